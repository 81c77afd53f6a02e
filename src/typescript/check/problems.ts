// Carries the compiler's problems back to the parts, and prints both kinds of diagnostic the way `tsc` does.
import type { Diagnostic, FileText } from "../../diagnostics/diagnostic";
import { lineAndColumn, lineStartsOf } from "../../diagnostics/lines";
import { displayPath, printDiagnostics } from "../../diagnostics/print";
import { withoutSecondComplaints } from "../../emit/text/check/free-hooks";
import { NAME, writtenNameOf } from "../../emit/text/check/text";
import type { Files } from "../../project/files";
import type { Problem } from "./compiler";
import type { CheckerTexts } from "./checker-texts";

/** Tools that read `tsc`'s output expect a number. The diagnostic's name follows it. */
const LANGUAGE_CODE = 90000;

type Severity = "error" | "warning";

export function positionIn(file: FileText, offset: number): NonNullable<Problem["at"]> {
  return { path: file.path, ...lineAndColumn(lineStartsOf(file), offset) };
}

/** Moves problems to where their code was written. Without `keepsAll`, it leaves out those that are not the user's. */
export function asWritten(
  problems: Problem[],
  { mapped }: CheckerTexts,
  options: { checkJs?: boolean; keepsAll?: boolean },
): Problem[] {
  if (problems.length === 0) return [];
  // A renamed class shows in the messages about any file that uses it.
  const groups = new Set(Array.from(mapped.values(), ({ group }) => group));
  const writtenNames = new Map([...groups].flatMap((group) => [...group.writtenNames]));
  const restore = (message: string): string => message.replace(NAME, (name) => writtenNameOf(name, writtenNames));

  const relevant = withoutSecondComplaints(
    problems,
    () => Array.from(groups, ({ layout }) => layout),
    ({ at, message }) => ({ message, line: `${at?.path}:${at?.line}` }),
  );

  return relevant.flatMap(({ at, code, message }): Problem[] => {
    const merged = at && mapped.get(at.path);
    if (!merged) return [{ at, code, message: restore(message) }];
    const { text, group } = merged;
    const start = lineStartsOf(text)[at.line - 1]! + at.column;
    const complaint = { code, start, end: start + 1 };
    const origin = options.keepsAll ? text.toSource(complaint) : group.place(text, complaint, options);
    if (!origin) return [];
    const restored = restore(group.restoreNames(message, origin));
    return [
      { at: positionIn(origin.file, origin.start), ...group.withoutForeignSuggestion(code, restored, origin.file) },
    ];
  });
}

/** Prints problems in `tsc`'s order, each once. */
export function printProblems(problems: Problem[], files: Files): string[] {
  const compare = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);
  const sorted = problems.toSorted(
    ({ at: a, ...first }, { at: b, ...second }) =>
      compare(a?.path ?? "", b?.path ?? "") ||
      compare(a?.line, b?.line) ||
      compare(a?.column, b?.column) ||
      compare(first.code, second.code),
  );
  return [...new Set(sorted.map((problem) => [print(problem), ...generatedLine(problem, files)].join("\n")))];
}

/** Prints one of this language's diagnostics, with the start that `tsc` gives its own. */
export function printLanguageDiagnostic(diagnostic: Diagnostic, severity: Severity, color: boolean): string {
  const [first] = diagnostic.places;
  const at = first && positionIn(first.file, first.start);
  return print({ at, code: LANGUAGE_CODE, message: printDiagnostics([diagnostic], { color }) }, severity);
}

function print({ at, code, message }: Problem, severity: Severity = "error"): string {
  const where = at ? `${displayPath(at.path, process.cwd())}(${at.line},${at.column + 1}): ` : "";
  return `${where}${severity} TS${code}: ${message}`;
}

/** Quotes the line of a problem in a part that a template made, since nobody can open that. */
function generatedLine({ at }: Problem, files: Files): string[] {
  const source = at && files.output(at.path);
  if (!source?.output) return [];
  const lines = lineStartsOf(source);
  return [
    `  ${at!.line} | ${source.text.slice(lines[at!.line - 1], lines[at!.line]).trimEnd()}`,
    `  ${source.output.origin}`,
  ];
}
