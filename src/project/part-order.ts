// Which file comes first, and which is the home. Neither may depend on the machine, or on the file being compiled.
import path from "node:path";
import type { FileText } from "../diagnostics/diagnostic";
import { withSlashes } from "../diagnostics/paths";
import { writesToExportsIn } from "../model/commonjs";
import { isStamped } from "../generate/stamp";
import type { FileSummary } from "../model/summary";
import type { Package } from "./package";
import type { Source } from "./source";
import { withoutExtension } from "./specifiers";

const GENERATED_NAME = /\.(?:generated|gen|g|designer)\./i;

type Key = (number | string)[];

export function hasGeneratedName(file: string): boolean {
  return GENERATED_NAME.test(path.basename(file));
}

export function withoutGeneratedSegment(file: string): string {
  return path.join(path.dirname(file), path.basename(file).replace(GENERATED_NAME, "."));
}

/** Whether a file is a generator's: by its name, by `unmarked`, or as the output of a template. */
export function isGenerated({ path: file, text, output }: Source, { unmarked }: Package): boolean {
  return output !== undefined || hasGeneratedName(file) || unmarked.matches(file) || isStamped(text);
}

export function inPartOrder<File extends FileText>(files: File[], comesFirst: (file: File) => boolean): File[] {
  return sortBy(files, (file) => [
    Number(!comesFirst(file)),
    withoutExtension(path.basename(file.path)),
    withSlashes(file.path),
  ]);
}

export function chooseHome(files: FileSummary[], isHandWritten: (file: FileSummary) => boolean): FileSummary {
  return sortBy(files, (file) => [
    Number(!isHandWritten(file)),
    Number(!file.path.endsWith("x")),
    Number(!servesBothFormats(file)),
    // Node's ES modules would read the rest of such a name as a fragment, a query or an escape.
    Number(/[#?%]/.test(path.basename(file.path))),
    -countClasses(file),
    [...path.basename(file.path)].length,
    withSlashes(file.path),
  ])[0]!;
}

/**
 * Whether a file is an ES module that also assigns to `module.exports`. It means its own, and only the home keeps that.
 */
function servesBothFormats(file: FileSummary): boolean {
  return file.exports.length > 0 && writesToExportsIn(file).length > 0;
}

function countClasses({ top }: FileSummary): number {
  return [...top.bindings.values()].filter((binding) => binding.kind === "class").length;
}

function sortBy<T>(items: T[], keyOf: (item: T) => Key): T[] {
  // UTF-8 sorts in code-point order, and JavaScript's strings do not. macOS may decompose accents.
  const comparable = (value: number | string): number | string =>
    typeof value === "string" && /[^ -~]/.test(value) ? Buffer.from(value.normalize()).toString("latin1") : value;
  const keyed = items.map((item) => ({ item, key: keyOf(item).map(comparable) }));
  keyed.sort((a, b) => {
    for (const [index, left] of a.key.entries()) {
      const right = b.key[index]!;
      if (left !== right) return left < right ? -1 : 1;
    }
    return 0;
  });
  return keyed.map(({ item }) => item);
}
