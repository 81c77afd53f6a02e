// A part's code runs in the home, so the home reports its coverage, and the part's own output reports none.
import type { BabelFile, types as t } from "@babel/core";
import { IGNORE_FILE } from "../../emit/coverage";
import type { FileSummary } from "../../model/summary";
import type { Group } from "../../project/group";
import { isBundler, type AdapterCaller } from "./callers";

/** Leaves a facade out of coverage. Its report, of no code at all, would take the place of its part's. */
export function leaveCoverageToHome(file: BabelFile): void {
  file.ast.comments = [{ type: "CommentBlock", value: " istanbul ignore file " }];
  // V8's coverage counts every line of a source as run until it hears otherwise. A bundler needs the content, though:
  // of two sources with one name it keeps the first.
  if (isBundler(file.opts.caller?.name)) return;
  const sources = [file.opts.generatorOpts!.sourceFileName];
  const sourcemap = { version: 3, sources, sourcesContent: [null], names: [], mappings: "" };
  Object.assign(file, { inputMap: { sourcemap, toObject: () => sourcemap } });
}

/**
 * Returns the files that coverage leaves out. Unless every file asks to be ignored, their comments are taken away,
 * since one would hide the whole group.
 */
export function unmeasuredFiles(
  file: BabelFile,
  group: Group,
  trees: Map<FileSummary, { ast: t.File }>,
): Set<FileSummary> {
  const listed = (file.opts.caller as AdapterCaller | undefined)?.partialClassesUnmeasured?.split("\n") ?? [];
  const hints = Array.from(trees, ([part, { ast }]) => ({
    part,
    comments: ast.comments?.filter(({ value }) => IGNORE_FILE.test(value)) ?? [],
  }));
  if (hints.some(({ comments }) => comments.length === 0)) {
    for (const comment of hints.flatMap(({ comments }) => comments))
      Object.assign(comment, { value: "", ignore: true });
  }
  // A report reads each file from the disk, where a template's output is not.
  const isLeftOut = (part: FileSummary): boolean => listed.includes(part.path) || group.isInMemory(part);
  return new Set(hints.flatMap(({ part, comments }) => (comments.length > 0 || isLeftOut(part) ? [part] : [])));
}
