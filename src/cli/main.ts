#!/usr/bin/env node
import { parseArgs } from "node:util";
import { PartialClassesError } from "../diagnostics/print";
import { nearestName } from "../diagnostics/nearest-name";
import { BAD_USAGE, report, SUCCESS, UsageError, type Arguments, type Command } from "./command";

/** Each is the `command` of the file of that name, loaded only when it is run. */
const SUMMARIES: Record<string, string> = {
  build: "Compile the project, in place of `tsc`",
  check: "Type-check the project, in place of `tsc --noEmit`",
  generate: "Run the templates, and start the hand-written parts",
  init: "Set up the tools of this project for parts",
  list: "Show each partial type with its parts and hooks",
  lsp: "Serve an editor, in front of the language server of TypeScript 7",
  merge: "Write a copy of a folder with its parts merged, for any other compiler",
  show: "Print the merged source that a file ends up in",
};

const HELP = `Usage: partial-classes <command> [options]

Commands:
${Object.entries(SUMMARIES)
  .map(([name, summary]) => `  ${name.padEnd(15)}${summary}`)
  .join("\n")}

Options:
  -h, --help     Show this text, or after a command, that command's
  -v, --version  Show the version

Exit codes: 0 success, 1 errors in the project, 2 wrong usage.`;

function print(text: string): number {
  console.log(text);
  return SUCCESS;
}

async function run([name, ...args]: string[]): Promise<number> {
  if (name === "help" && args.length > 0) return run([args[0]!, "--help"]);
  if (name === "--help" || name === "-h" || name === "help") return print(HELP);
  if (name === "--version" || name === "-v")
    return print((require("../../package.json") as { version: string }).version);
  if (name === undefined) throw new UsageError("Name a command.");
  if (name.startsWith("-")) throw new UsageError(`Unknown option '${name}'.`);
  if (!Object.hasOwn(SUMMARIES, name)) {
    throw new UsageError(`Unknown command '${name}'. Did you mean '${nearestName(name, Object.keys(SUMMARIES))}'?`);
  }

  const { command } = require(`./${name}`) as { command: Command };
  const parsed = parse(command, args);
  return parsed.values.help ? print(command.help) : command.run(parsed);
}

function parse({ options }: Command, args: string[]): Arguments {
  try {
    return parseArgs({
      args,
      options: { ...options, help: { type: "boolean", short: "h" } },
      allowPositionals: true,
    }) as Arguments;
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". ")[0]}.`);
  }
}

function exitCodeOf(error: unknown): number {
  if (error instanceof PartialClassesError) return report(error.diagnostics);
  if (!(error instanceof UsageError)) throw error;
  console.error(`partial-classes: ${error.message}\nRun 'partial-classes --help' for usage.`);
  return BAD_USAGE;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
void run(process.argv.slice(2))
  .catch(exitCodeOf)
  .then((code) => (process.exitCode = code));
