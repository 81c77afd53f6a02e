// Node, tsx, mocha and Bun, which run the sources themselves.
import { isTypeScriptFile, SOURCE_FILE } from "../../syntax/dialect";
import { hasFlag, operandsOf, type ScriptCommand } from "../commands";
import { CannotEdit, stringOf } from "../config/values";
import { isForeign } from "../pending-files";
import { NEEDED_IN_PRODUCTION, PACKAGE } from "../packages";
import { MANIFEST, placeOf, type Setup } from "../setup";
import { outputTest } from "../own-code";
import { bundlerCalledBy } from "./esbuild";

export const REGISTER = `${PACKAGE}/register`;
export const REPLACE_TS_NODE = `ts-node checks types against the parts as they are saved. Use tsx in its place, with:
--require ${REGISTER}`;

const TAKES_VALUE =
  /^(?:-[rC]|--(?:require|import|loader|env-file|conditions|watch-path|tsconfig|ignore|test-(?:reporter|name-pattern)))$/;
const NODEMON_TAKES_VALUE = /^(?:-[rwie]|--(?:require|watch|ignore|ext|delay|config))$/;
/** Folders of programs that work on the project, and are no part of it. */
const TOOLING = /^(?:\.\/)?(?:scripts?|tools)\//;
/** These scripts also run for those who install the project, and who have none of its dev dependencies. */
const ON_INSTALL = /^(?:pre|post)?install$/;

export function setUpNode(setup: Setup): void {
  const isOutput = outputTest(setup);
  for (const command of setup.commands("node", "tsx", "nodemon")) {
    const { program, args, programEnd, script, text } = command;
    const entry = entryOf(setup, command);
    if (entry === undefined || isOutput(entry) || isForeign(entry) || TOOLING.test(entry)) continue;
    if (bundlerCalledBy(setup, entry) || ON_INSTALL.test(script) || text.includes("@babel/register")) continue;

    const need = { tool: program, place: placeOf(command), harm: "skips" } as const;
    // nodemon runs TypeScript with ts-node.
    if (text.includes("ts-node") || (program === "nodemon" && isTypeScriptFile(entry))) {
      setup.need({ ...need, harm: "fails", advice: REPLACE_TS_NODE });
      continue;
    }
    const option = `${program === "node" ? "--import" : "--require"} ${REGISTER}`;
    const note = script === "start" ? NEEDED_IN_PRODUCTION : undefined;
    const end = args[0]?.text === "watch" ? args[0].end : programEnd;
    setup.need({ ...need, advice: `${program} ${option} …`, note }, () => {
      if (!text.includes(REGISTER)) setup.rewrite(command, { start: end, end }, ` ${option}`);
    });
  }
}

/** Returns the file that a command runs, which is "" if it finds its own tests. */
function entryOf(setup: Setup, command: ScriptCommand): string | undefined {
  const { program } = command;
  const runsNoFile = program === "nodemon" ? ["-x", "--exec"] : ["-e", "--eval", "-p", "--print", "--run"];
  const operands = operandsOf(command, program === "nodemon" ? NODEMON_TAKES_VALUE : TAKES_VALUE);
  const [entry] = operands.filter((operand) => operand !== "watch");
  // What follows the file is the program's own.
  const index = command.args.findIndex(({ text }) => text === entry);
  const own = program === "nodemon" || index === -1 ? command : { ...command, args: command.args.slice(0, index) };
  if (hasFlag(own, ...runsNoFile)) return undefined;
  if (entry === ".") return setup.manifest.main ?? "index.js";
  return entry ?? (hasFlag(command, "--test") ? "" : undefined);
}

/**
 * Sets up mocha. It adds the `require` of package.json to that of its other configs, so the line can always go there.
 */
export function setUpMocha(setup: Setup): void {
  const commands = setup.commands("mocha", "_mocha");
  const names = [MANIFEST, ...setup.files.named(/^\.mocharc\./)];
  if (commands.length === 0 && !setup.declares("mocha")) return;
  const loads = (text: string): boolean =>
    names.some((name) => setup.mentions(name, "mocha", text)) ||
    (commands.length > 0 && commands.every((command) => command.text.includes(text)));

  if (loads("ts-node")) return setup.need({ tool: "mocha", harm: "fails", advice: REPLACE_TS_NODE });
  setup.need({ tool: "mocha", place: MANIFEST, harm: "skips", advice: `mocha --require ${REGISTER} …` }, () => {
    if (loads(REGISTER) || loads("@babel/register")) return;
    setup.editObjects(MANIFEST, "mocha", (config, object) => {
      const single = stringOf(config.get(object, "require"));
      if (single) config.set(object, ["require"], [REGISTER, single]);
      else config.append(object, ["require"], REGISTER, "first");
    });
  });
}

export function setUpBun(setup: Setup): void {
  const place = "bunfig.toml";
  const runsSources = ({ args }: ScriptCommand): boolean =>
    args[0]?.text !== "build" &&
    args.some(({ text }) => text === "test" || (SOURCE_FILE.test(text) && !TOOLING.test(text)));
  const commands = setup.commands("bun").filter(runsSources);
  if (commands.length === 0 && !setup.declares("@types/bun", "bun-types")) return;

  const preload = `preload = ["${REGISTER}"]`;
  const note = "Bun's --watch and --hot do not see a change to a part.";
  setup.need({ tool: "Bun", place, harm: "skips", advice: `${preload}\n[test]\n${preload}`, note }, () => {
    const isInScripts = commands.length > 0 && commands.every(({ text }) => text.includes(REGISTER));
    if (isInScripts || setup.mentions(place, "bun", REGISTER)) return;
    if (/^\s*(?:preload\b|\[test\b|test\b)/m.test(setup.files.read(place) ?? ""))
      throw new CannotEdit("it has `preload` or `[test]` already");
    setup.addLines(place, [preload], "first");
    setup.addLines(place, ["", "[test]", preload]);
  });
}
