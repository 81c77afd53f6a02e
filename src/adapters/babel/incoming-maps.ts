// Babel finds the source map of the file that it compiles. Those of the other parts are found here.
import type { BabelFile, types as t } from "@babel/core";
import type { SourceMapInput } from "@jridgewell/trace-mapping";
import type { FileText } from "../../diagnostics/diagnostic";
import type { IncomingMap } from "../../emit/concatenation";
import { decodeMap, MAP_COMMENT, readMapOf } from "../../emit/incoming-maps";
import type { Disk } from "../../project/disk";

/** The map that Babel was given for the file, or found for it. */
export function ownMapOf(file: BabelFile): IncomingMap | undefined {
  const { inputMap } = file as { inputMap?: { toObject(): SourceMapInput } };
  return inputMap ? decodeMap(inputMap.toObject()) : undefined;
}

/** Reads a part's map, and drops the comment that names it: in the home's output it would describe the wrong text. */
export function takeMapOf(part: FileText, ast: t.File, disk: Disk): IncomingMap | undefined {
  const comments = ast.comments?.filter(({ value }) => MAP_COMMENT.test(`/*${value}*/`)) ?? [];
  for (const comment of comments) comment.ignore = true;
  const last = comments.at(-1);
  return last && readMapOf(part, `/*${last.value}*/`, disk);
}
