import type { Diagnostic } from "../diagnostics/diagnostic";
import type { FileSummary, Part } from "../model/summary";
import type { Value } from "../model/values";
import { discover } from "./discover";
import type { Package } from "./package";
import { chooseHome, inPartOrder, isGenerated as isGeneratedSource } from "./part-order";
import type { Reads } from "./reads";
import type { Source } from "./source";
import type { View } from "./view";

/** Files that share a type or a replaced value, directly or through another file. They compile to one module. */
export interface Group {
  /** In part order. Empty if the file that was asked about is itself broken, or is left alone. */
  files: FileSummary[];
  home: FileSummary | undefined;
  /** The parts of each top-level type, in part order. */
  types: Part[][];
  /** Each replaced function or constant, followed by its replacements in part order. */
  values: Value[][];
  /** Files or options that could not be read or parsed. With any of these, the group is not known in full. */
  failures: Diagnostic[];
  /** What is wrong with who is, and is not, in the group. */
  diagnostics: Diagnostic[];
  reads: Reads;
  /** Looks at the rest of the project on the group's behalf. */
  view: View;
  /** Whether the file is a generator's: by its name, by `unmarked`, or as the output of a template. */
  isGenerated(file: FileSummary): boolean;
  /** Whether a template made the file and nothing wrote it, so that it has no output of its own. */
  isInMemory(file: FileSummary): boolean;
}

export function formGroup(start: Source, view: View, joinsOthers: boolean): Group {
  const packageOf = (file: string): Package => view.packageOf(file);
  const { sources, types, values, failures, diagnostics } = discover(start, view, joinsOthers);
  if (start.problem) failures.push(start.problem);
  const onePerPackage = new Map(sources.map((source) => [packageOf(source.path), source.path]));
  for (const [found, file] of onePerPackage)
    failures.push(...found.diagnostics, ...(joinsOthers ? view.generationFailures(file) : []));

  const outputs = new Map(sources.map((source) => [source.path, source.output]));
  const isOutput = (file: FileSummary): boolean => outputs.get(file.path) !== undefined;
  const generated = new Set(
    sources.flatMap((each) => (isGeneratedSource(each, packageOf(each.path)) ? each.path : [])),
  );
  const isGenerated = (file: FileSummary): boolean => generated.has(file.path);
  const files = inPartOrder(
    sources.flatMap((source) => source.summary() ?? []),
    isGenerated,
  );
  const rank = new Map(files.map((file, index) => [file, index]));
  const inOrder = (a: Part, b: Part): number => rank.get(a.file)! - rank.get(b.file)! || a.start - b.start;
  for (const parts of types) parts.sort(inOrder);
  types.sort((a, b) => inOrder(a[0]!, b[0]!));
  values.sort(([a], [b]) => rank.get(a!.file)! - rank.get(b!.file)! || a!.nameSpan.start - b!.nameSpan.start);

  let reads: Reads | undefined;
  return {
    files,
    home: chooseHome(files, (file) => !isOutput(file)),
    types,
    values,
    failures: inPlaceOrder([...new Set(failures)]),
    diagnostics: inPlaceOrder(diagnostics),
    get reads() {
      return (reads ??= view.reads());
    },
    view,
    isGenerated,
    isInMemory: (file) => outputs.get(file.path)?.isWritten === false,
  };
}

/** Stands for a file that is left alone, and knows what could change that. */
export function emptyGroup(view: View): Group {
  const nothing = { files: [], home: undefined, types: [], values: [], failures: [], diagnostics: [] };
  return { ...nothing, reads: view.reads(), view, isGenerated: () => false, isInMemory: () => false };
}

/**
 * Whether a group has anything to merge or report. A file that only mentions a marker has not, nor has one under
 * `unmarked` that nobody extends.
 */
export function hasParts({ files, types, failures, diagnostics }: Group): boolean {
  return (
    types.length + failures.length + diagnostics.length > 0 ||
    files.some((file) => file.hasMarker || file.deferredErrors.length > 0)
  );
}

/**
 * Sorts diagnostics by place. They are found in an order that depends on the file that was asked about first, and a
 * cache key must not.
 */
function inPlaceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const pathOf = ({ places }: Diagnostic): string => places[0]?.file.path ?? "";
  const startOf = ({ places }: Diagnostic): number => places[0]?.start ?? 0;
  return diagnostics.toSorted((a, b) =>
    pathOf(a) === pathOf(b) ? startOf(a) - startOf(b) : pathOf(a) < pathOf(b) ? -1 : 1,
  );
}
