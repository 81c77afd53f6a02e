// mocha. It adds the `require` of package.json to that of its other configs, so the line can always go there.
import { stringOf } from "../config/values";
import { REGISTER } from "../packages";
import { PACKAGE_JSON, type Setup } from "../setup";
import { REPLACE_TS_NODE } from "./node";

export function setUpMocha(setup: Setup): void {
  const commands = setup.commands("mocha", "_mocha");
  const names = [PACKAGE_JSON, ...setup.files.named(/^\.mocharc\./)];
  if (commands.length === 0 && !setup.declares("mocha")) return;
  const loads = (text: string): boolean =>
    names.some((name) => setup.mentions(name, "mocha", text)) ||
    (commands.length > 0 && commands.every((command) => command.text.includes(text)));

  if (loads("ts-node")) return setup.leaveToUser({ tool: "mocha", harm: "fails", advice: REPLACE_TS_NODE });
  setup.need({ tool: "mocha", place: PACKAGE_JSON, harm: "skips", advice: `mocha --require ${REGISTER} …` }, () => {
    if (loads(REGISTER) || loads("@babel/register")) return;
    setup.editObjects(PACKAGE_JSON, "mocha", undefined, (config, object) => {
      const single = stringOf(config.get(object, "require"));
      if (single) config.set(object, ["require"], [REGISTER, single]);
      else config.append(object, ["require"], REGISTER, "first");
    });
  });
}
