// Finds the commands in the scripts of package.json.
import path from "node:path";
import type { Span } from "../diagnostics/diagnostic";

export interface Word extends Span {
  /** Without its quotes. */
  text: string;
}

/** Its span runs from the program's name to the last argument, in the script's text. */
export interface ScriptCommand extends Span {
  script: string;
  /** Where it runs, from the root. Only `cd` changes that. */
  folder: string;
  program: string;
  programEnd: number;
  args: Word[];
  /** The command as it is written, with the variables that it sets. */
  text: string;
  /** Whether it is the quoted argument of another command. */
  isQuoted: boolean;
  /** Whether Node is given the program's file, so that no other name can take its place. */
  isRunByNode: boolean;
}

const TOKEN = /[;|&()]|(?:"(?:\\.|[^"\\])*"|'[^']*'|[^\s;|&()"'])+/g;
/** Words that only lead up to the program. */
const LEAD_IN =
  /^(?:\w+=[^]*|-.*|cross-env|env|npx|bunx|pnpm|yarn|exec|c8|nyc|dotenvx?|env-cmd|time|if|then|else|do|[!{])$/;
/** What the next word belongs to, among those that lead up to the program. */
const LEAD_IN_TAKES_VALUE = /^(?:-[cefopr]|--(?:package|reporter)|dotenvx)$/;
/** The file of an installed program. It captures the program's name. */
const INSTALLED = /(?:^|\/)node_modules\/(?:.+\/)?\.?bin\/([\w-]+)(?:\.[cm]?js)?$/;
/** Programs whose quoted arguments are commands. */
const RUNS_COMMANDS = ["concurrently", "conc", "nodemon", "sh", "bash", "cross-env-shell"];

/** Lists the commands of all the scripts. A script's last comes first, so that rewriting one moves none that follows. */
export function commandsOf(scripts: Record<string, unknown>): ScriptCommand[] {
  // `yarn tsc` runs the script of that name if there is one, and a flag may send it to other packages.
  const runsElsewhere = ({ text, program }: ScriptCommand): boolean =>
    /(?:^|\s)(?:pnpm|yarn) -/.test(text) || (program in scripts && /(?:^|\s)(?:pnpm|yarn) (?!exec )/.test(text));
  return Object.entries(scripts)
    .flatMap(([script, text]) => (typeof text === "string" ? commandsIn(script, text).reverse() : []))
    .filter((command) => !runsElsewhere(command));
}

/** Lists the commands of a script, or of a quoted piece of it that starts at `offset`. */
function commandsIn(script: string, text: string, offset = 0, start = "."): ScriptCommand[] {
  const written = ({ start, end }: Span): string => text.slice(start - offset, end - offset);
  const commands: ScriptCommand[] = [];
  /** The current folder of each subshell, with the innermost last. */
  const folders = [start];
  for (const { words, depth } of wordsByCommand(text, offset)) {
    folders.splice(depth + 1);
    while (folders.length <= depth) folders.push(folders.at(-1)!);
    const folder = folders[depth]!;
    const first = indexOfProgram(words);
    const [program, ...args] = first === -1 ? [] : words.slice(first);
    if (!program) continue;
    if (program.text === "cd") folders[depth] = path.posix.join(folder, args[0]?.text ?? "~").replace(/\/$/, "");

    const { end } = words.at(-1)!;
    const name = INSTALLED.exec(program.text)?.[1] ?? program.text;
    commands.push({
      script,
      folder,
      program: name,
      programEnd: program.end,
      args,
      start: program.start,
      end,
      text: written({ start: words[0]!.start, end }),
      isQuoted: offset > 0,
      isRunByNode: words.slice(0, first).some((word) => word.text === "node"),
    });
    if (!RUNS_COMMANDS.includes(name)) continue;
    const quoted = args.filter((word) => word.end - word.start === word.text.length + 2 && /^["']/.test(written(word)));
    commands.push(...quoted.flatMap((word) => commandsIn(script, word.text, word.start + 1, folder)));
  }
  return commands;
}

export function hasFlag({ args }: ScriptCommand, ...flags: string[]): boolean {
  return args.some(({ text }) => flags.includes(text.split("=")[0]!));
}

/** Whether anything stands before the program's name, such as a variable or `npx`. */
export function hasLeadIn({ text, start, end }: ScriptCommand): boolean {
  return text.length > end - start;
}

/** Returns the value in `--flag value` or `--flag=value`. */
export function valueOfFlag({ args }: ScriptCommand, ...flags: string[]): string | undefined {
  const index = args.findIndex(({ text }) => flags.includes(text.split("=")[0]!));
  const value = index === -1 ? undefined : (/=(.*)/.exec(args[index]!.text)?.[1] ?? args[index + 1]?.text);
  return value?.startsWith("-") ? undefined : value;
}

/** Lists the arguments that are neither flags, nor the values of the flags that match `takesValue`. */
export function operandsOf({ args }: ScriptCommand, takesValue: RegExp): string[] {
  return args.filter((_word, index) => isOperand(args, index, takesValue)).map(({ text }) => text);
}

export function isOperand(args: Word[], index: number, takesValue: RegExp): boolean {
  return !args[index]!.text.startsWith("-") && !takesValue.test(args[index - 1]?.text ?? "");
}

/** Quotes a word that needs it, in the way that the shells of both Unix and Windows read. */
export function shellWord(text: string): string {
  return /^[\w@./=:-]+$/.test(text) ? text : `"${text}"`;
}

/** Splits a script into commands. `depth` counts the parentheses around one. */
function wordsByCommand(text: string, offset: number): { words: Word[]; depth: number }[] {
  const commands = [{ words: [] as Word[], depth: 0 }];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const { words, depth } = commands.at(-1)!;
    const start = offset + index;
    const step = token === "(" ? 1 : token === ")" ? -1 : 0;
    // A redirection is no argument.
    if (/^(?:[;|&()]|\d?[<>])/.test(token)) commands.push({ words: [], depth: Math.max(depth + step, 0) });
    else words.push({ start, end: start + token.length, text: token.replace(/(["'])(.*?)\1/g, "$2") });
  }
  return commands;
}

/** Finds the program among the words of a command, or returns -1. */
function indexOfProgram(words: Word[]): number {
  const texts = words.map(({ text }) => text);
  const leadsUp = (text: string, index: number): boolean =>
    LEAD_IN.test(text) ||
    LEAD_IN_TAKES_VALUE.test(texts[index - 1] ?? "") ||
    (text === "npm" && texts[index + 1] === "exec");
  const first = texts.findIndex((text, index) => !leadsUp(text, index));
  const installed = texts[first] === "node" ? texts.findIndex((text) => INSTALLED.test(text)) : -1;
  return installed === -1 ? first : installed;
}
