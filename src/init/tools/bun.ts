// Bun, where it runs the sources or their tests. `Bun.build` is set up with esbuild.
import path from "node:path";
import { SOURCE_FILE } from "../../syntax/dialect";
import { hasFlag, type ScriptCommand } from "../commands";
import { CannotEdit } from "../config/values";
import { REGISTER } from "../packages";
import { placeOf, type Setup } from "../setup";
import { reachesSources } from "./node";

export function setUpBun(setup: Setup): void {
  const isTest = ({ args }: ScriptCommand): boolean => args[0]?.text === "test";
  const runsFile = ({ args }: ScriptCommand): boolean =>
    args[0]?.text !== "build" &&
    args.some(({ text }) => SOURCE_FILE.test(text) && reachesSources(setup, path.posix.normalize(text)));
  const commands = setup.commands("bun").filter((command) => isTest(command) || runsFile(command));
  if (commands.length === 0 && !setup.declares("@types/bun", "bun-types")) return;

  const place = "bunfig.toml";
  const preload = `preload = ["${REGISTER}"]`;
  setup.need({ tool: "Bun", place, harm: "skips", advice: `${preload}\n[test]\n${preload}` }, () => {
    const text = (setup.files.read(place) ?? "").replace(/#.*/g, "");
    // `bun test` has a `preload` of its own.
    const [top, ...tables] = `\n${text}`.split(/^(?=\s*\[[\w.]+\]\s*$)/m);
    const ofTests = tables.find((table) => /^\s*\[test\]/.test(table)) ?? "";
    const isSetUp = (command: ScriptCommand): boolean =>
      (command.text + (isTest(command) ? ofTests : top!)).includes(REGISTER);
    if (commands.length > 0 ? commands.every(isSetUp) : text.includes(REGISTER)) return;
    if (/^\s*(?:preload\b|\[test\b|test\b)/m.test(text)) throw new CannotEdit("it has `preload` or `[test]` already");
    setup.addLines(place, [preload], "first");
    setup.addLines(place, ["", "[test]", preload]);
  });

  const advice =
    "Its --watch and --hot do not see a change to a part. Have a watcher such as nodemon restart it instead.";
  for (const command of commands.filter((each) => hasFlag(each, "--watch", "--hot")))
    setup.leaveToUser({ tool: "Bun", place: placeOf(command), harm: "stale", advice });
}
