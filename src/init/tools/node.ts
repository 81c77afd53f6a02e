// Node, tsx and nodemon, which run the sources themselves.
import path from "node:path";
import { isTypeScriptFile } from "../../syntax/dialect";
import { commandsOf, hasFlag, isOperand, shellWord, valueOfFlag, type ScriptCommand, type Word } from "../commands";
import { CannotEdit, unlessBlocked } from "../config/values";
import { outputTest } from "../own-code";
import { NEEDED_IN_PRODUCTION, REGISTER } from "../packages";
import { isForeign } from "../pending-files";
import { placeOf, type Setup } from "../setup";
import { bundlerCalledBy } from "./esbuild";

export const REPLACE_TS_NODE = `ts-node checks types against the parts as they are saved. Use tsx in its place, with:
--require ${REGISTER}`;

const TAKES_VALUE =
  /^(?:-[rC]|--(?:require|import|loader|env-file|conditions|watch-path|tsconfig|ignore|include|exclude|test-(?:reporter(?:-destination)?|name-pattern)))$/;
const NODEMON_TAKES_VALUE = /^(?:-[rwiex]|--(?:exec|require|watch|ignore|ext|delay|config))$/;
/** Folders of programs that work on the project, and are no part of it. */
const TOOLING = /^(?:scripts?|tools)\//;
/** These scripts also run for those who install the project, and who have none of its dev dependencies. */
const ON_INSTALL = /^(?:pre|post)?install$/;

export function setUpNode(setup: Setup): void {
  for (const command of setup.commands("node", "tsx", "nodemon")) {
    const exec = command.program === "nodemon" ? execOf(setup, command) : undefined;
    if (exec !== undefined) noteExec(setup, command, exec);
    else if (runsSources(setup, command)) addRegister(setup, command);
  }
}

function addRegister(setup: Setup, command: ScriptCommand): void {
  const { program, args, programEnd, script, text } = command;
  const entry = entryOf(setup, command)!;
  const need = { tool: program, place: placeOf(command), harm: "skips" } as const;
  // nodemon runs TypeScript with ts-node.
  if (text.includes("ts-node") || (program === "nodemon" && isTypeScriptFile(entry)))
    return setup.leaveToUser({ ...need, harm: "fails", advice: REPLACE_TS_NODE });

  // tsx reads no option of its own after one of Node's that has a value.
  const end = (program === "tsx" ? optionsOf(command).at(-1)?.end : undefined) ?? programEnd;
  const note = script === "start" ? NEEDED_IN_PRODUCTION : undefined;
  setup.need({ ...need, advice: `${program} ${optionFor(program)} …`, note }, () => {
    if (!text.includes(REGISTER)) setup.rewrite(command, { start: end, end }, ` ${optionFor(program)}`);
  });
  if (program === "tsx" && args[0]?.text === "watch") watchParts(setup, command, entry);
}

/** Has `tsx watch` follow the whole folder of the sources. By itself it follows only the files that it has loaded. */
function watchParts(setup: Setup, command: ScriptCommand, entry: string): void {
  setup.need({ tool: "tsx", place: placeOf(command), harm: "stale", advice: "tsx watch --include FOLDER …" }, () => {
    if (hasFlag(command, "--include")) return;
    const top = /^[^/]+(?=\/)/.exec(entry)?.[0];
    const folder = top === undefined || TOOLING.test(entry) ? "src" : top;
    if (!setup.files.isFolder(folder)) throw new CannotEdit("the sources have no folder of their own");
    const { end } = command.args[0]!;
    setup.rewrite(command, { start: end, end }, ` --include ${shellWord(folder)}`);
  });
}

function optionFor(program: string): string {
  return `${program === "node" ? "--import" : "--require"} ${REGISTER}`;
}

/** Returns the command that nodemon is told to run in the place of Node. */
function execOf(setup: Setup, command: ScriptCommand): string | undefined {
  const config = valueOfFlag(command, "--config") ?? "nodemon.json";
  const settings = (unlessBlocked(() => setup.json(config).data) ?? setup.packageJson.nodemonConfig) as
    { exec?: unknown } | undefined;
  return valueOfFlag(command, "-x", "--exec") ?? (typeof settings?.exec === "string" ? settings.exec : undefined);
}

/** Notes what nodemon's `exec` lacks. One that is in the script and names its own file is set up like any command. */
function noteExec(setup: Setup, command: ScriptCommand, exec: string): void {
  const commandIn = (text: string): ScriptCommand | undefined =>
    commandsOf({ [command.script]: text }).find(({ program }) => /^(?:node|tsx|ts-node)$/.test(program));
  const alone = commandIn(exec);
  if (!alone || (hasFlag(command, "-x", "--exec") && entryOf(setup, alone) !== undefined)) return;
  const whole = commandIn(`${exec} ${shellWord(entryOf(setup, command)!)}`)!;
  if (!runsSources(setup, whole)) return;

  const advice = `In the command that it runs:\n${whole.program} ${optionFor(whole.program)} …`;
  const need = { tool: "nodemon", place: placeOf(command), harm: "skips", advice } as const;
  if (exec.includes("ts-node")) setup.leaveToUser({ ...need, harm: "fails", advice: REPLACE_TS_NODE });
  else setup.leaveToUser(need, (exec + command.text).includes(REGISTER));
}

/** Whether a command loads the project's own code, with nothing else to merge it. */
function runsSources(setup: Setup, command: ScriptCommand): boolean {
  const entry = entryOf(setup, command);
  if (entry === undefined || ON_INSTALL.test(command.script) || command.text.includes("@babel/register")) return false;
  return reachesSources(setup, entry);
}

/** Whether a file is a source, or is a tool of the project's own that imports one. */
export function reachesSources(setup: Setup, entry: string): boolean {
  const isOutput = outputTest(setup);
  const isSource = (name: string): boolean => !isOutput(name) && !isForeign(name) && !TOOLING.test(name);
  if (TOOLING.test(entry) ? !setup.importsOf(entry).some(isSource) : !isSource(entry)) return false;
  return !bundlerCalledBy(setup, entry);
}

/** Lists the arguments before the file that a command runs. What follows the file is that program's own. */
function optionsOf({ program, args }: ScriptCommand): Word[] {
  const takesValue = program === "nodemon" ? NODEMON_TAKES_VALUE : TAKES_VALUE;
  const file = args.findIndex(({ text }, index) => text !== "watch" && isOperand(args, index, takesValue));
  return file === -1 ? args : args.slice(0, file);
}

/** Returns the file that a command runs, which is "" if it finds its own tests. */
function entryOf(setup: Setup, command: ScriptCommand): string | undefined {
  const isNodemon = command.program === "nodemon";
  const args = optionsOf(command);
  if (!isNodemon && hasFlag({ ...command, args }, "-e", "--eval", "-p", "--print", "--run")) return undefined;
  const entry = command.args[args.length]?.text ?? (isNodemon ? "." : undefined);
  if (entry === undefined) return hasFlag(command, "--test") ? "" : undefined;
  return path.posix.normalize(entry === "." ? (setup.packageJson.main ?? "index.js") : entry);
}
