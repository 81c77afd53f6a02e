// Babel names the file that it is compiling in every error. One about another part's code names that part as well.
import type { BabelFile, types as t } from "@babel/core";
import { displayPath } from "../../diagnostics/print";
import type { Concatenation } from "../../emit/concatenation";
import type { FileSummary } from "../../model/summary";
import type { Babel } from "../../syntax/babel";

type BuildError = (node: Pick<t.Node, "loc"> | undefined, message: string, kind?: ErrorConstructor) => Error;

export function frameErrorsInParts(babel: Babel, file: BabelFile, concatenation: Concatenation<FileSummary>): void {
  const { buildCodeFrameError: original } = file as unknown as { buildCodeFrameError: BuildError };

  const buildError: BuildError = (node, message, kind) => {
    let loc = node?.loc;
    if (!loc && node) babel.types.traverseFast(node as t.Node, (inner) => void (loc ??= inner.loc));
    if (!loc) return original.call(file, node, message, kind);

    const part = concatenation.fileAt(loc.start.line);
    const linesBefore = concatenation.origins.get(part)!.line - 1;
    const [start, end] = [loc.start, loc.end].map((at) => at && { ...at, line: at.line - linesBefore });
    const place = `${displayPath(part.path, file.opts.cwd!)}:${start!.line}:${start!.column + 1}`;
    const inPart = Object.create(file, { code: { value: part.text } }) as BabelFile;
    const located = { loc: { ...loc, start: start!, end: end! } };
    return original.call(inPart, located, linesBefore > 0 ? `${place}: ${message}` : message, kind);
  };

  Object.assign(file, { buildCodeFrameError: buildError });
  Object.assign(file.hub, { buildError });
}
