import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline/promises";
import { foldersUpFrom } from "../diagnostics/paths";
import { CannotEdit } from "../init/config/values";
import { extendGenerated, generatedFolders } from "../init/generated-folders";
import { printDiff, printFaults, printReady, printRemainder } from "../init/report";
import { PACKAGE_JSON, type Setup } from "../init/setup";
import { setUpAllTools } from "../init/all-tools";
import { SOURCE_FILE } from "../syntax/dialect";
import { ERRORS_FOUND, SUCCESS, UsageError, type Command } from "./command";

export const command: Command = {
  help: `Usage: partial-classes init [--yes] [--check]

Sets up the package in the current folder: its build and test tools, 'tsc' in its scripts, the editor,
ESLint and Prettier. It shows the changes and asks before it makes them. It prints what it cannot
change safely, and what has to be installed. With no terminal and no --yes, it changes nothing.

Options:
  -y, --yes    Make the changes without asking
      --check  Change nothing, and exit with 1 if a tool would fail on parts, go stale, or skip them`,
  options: { yes: { type: "boolean", short: "y" }, check: { type: "boolean" } },

  async run({ values, positionals }) {
    if (positionals.length > 0) throw new UsageError("'init' takes no folder. Run it in the one to set up.");
    if (values.yes && values.check) throw new UsageError("--yes and --check rule each other out.");
    try {
      const setup = setUpAllTools(packageFolder());
      return values.check ? check(setup) : await apply(setup, values.yes === true);
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      console.error(`partial-classes: The project cannot be set up, because ${error.message}.`);
      return ERRORS_FOUND;
    }
  },
};

/**
 * Returns the folder to set up. A new package.json among the sources of a package would cut them off from its
 * namespaces.
 */
function packageFolder(): string {
  const cwd = process.cwd();
  const nearest = foldersUpFrom(cwd).find((folder) => fs.existsSync(path.join(folder, PACKAGE_JSON))) ?? cwd;
  if (nearest !== cwd && fs.readdirSync(cwd).some((name) => SOURCE_FILE.test(name)))
    throw new UsageError(`This folder belongs to the package in ${nearest}. Run 'init' there.`);
  return cwd;
}

function check(setup: Setup): number {
  const faults = printFaults(setup);
  say(faults.length > 0 ? faults : printReady(setup));
  return faults.length > 0 ? ERRORS_FOUND : SUCCESS;
}

async function apply(setup: Setup, yes: boolean): Promise<number> {
  const asks = !yes && process.stdin.isTTY && process.stdout.isTTY;
  const folders = generatedFolders(setup);
  const offer = `The code in ${folders.join(", ")} looks generated. Let parts extend it?`;
  if (folders.length > 0 && (!asks || (await confirm(offer)))) extendGenerated(setup, folders);

  const { changes } = setup.files;
  say(changes.map(printDiff));
  if (changes.length === 0)
    say([
      setup.verdicts.some(({ state }) => state === "manual")
        ? "There is nothing that 'init' can change."
        : "There is nothing to change.",
      ...printReady(setup),
    ]);
  else if (yes || (asks && (await confirm("Make these changes?")))) {
    setup.files.save();
    say([`Changed ${changes.map(({ name }) => name).join(", ")}.`]);
  } else say([`Nothing was changed.${asks ? "" : " To make these changes, run it in a terminal, or with --yes."}`]);
  say(printRemainder(setup));
  return SUCCESS;
}

function say(paragraphs: string[]): void {
  for (const paragraph of paragraphs) console.log(`${paragraph}\n`);
}

/** Asks a question on the terminal. Only "y" or "yes" is consent. The end of the input, or Ctrl-C, is none. */
async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
  const answer = await Promise.race([terminal.question(`${question} [y/N] `).catch(() => ""), closed]);
  terminal.close();
  return /^y(?:es)?$/i.test(answer.trim());
}
