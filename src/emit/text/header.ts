// The comments that TypeScript heeds only at the top of a file.
import type { Span } from "../../diagnostics/diagnostic";
import { textOf, within } from "../../model/spans";
import type { FileSummary } from "../../model/summary";
import { rebase } from "../../plan/locations";
import { skipTrivia } from "../../syntax/signature";
import { headerText } from "../module-text";
import type { Emission } from "./emission";
import { at } from "./mapped-text";
import { omit, type Patch } from "./writer";

const CHECKING = /^\/\/\/?\s*@ts-(no)?check\b/i;
const REFERENCE = /^\/\/\/\s*<(?:reference|amd-)/;
const REFERENCED_PATH = /(?<=\spath\s*=\s*["'])[^"']+/;

function topComments(file: FileSummary): Span[] {
  return within(file.comments, { start: 0, end: skipTrivia(file.text, file.shebang?.end ?? 0) });
}

/** What the file's last `@ts-check` or `@ts-nocheck` says, if it has one. */
export function asksForChecking(file: FileSummary): boolean | undefined {
  const pragma = topComments(file).flatMap((comment) => CHECKING.exec(textOf(file, comment))?.[0] ?? []);
  return pragma.length > 0 ? !/nocheck/i.test(pragma.at(-1)!) : undefined;
}

/** The home is checked if any part is; the errors of the others are dropped afterwards. */
export function writeHeader({ out, layout }: Emission): void {
  const { files, home } = layout.linked;
  if (files.some(asksForChecking)) out.scaffold("// @ts-check\n");
  else if (files.every((file) => asksForChecking(file) === false)) out.scaffold("// @ts-nocheck\n");

  for (const file of files) {
    const pragmas = new Set(Array.from(file.pragmas.values(), ({ start }) => start));
    for (const comment of topComments(file)) {
      const text = textOf(file, comment);
      if (REFERENCE.test(text) || pragmas.has(comment.start)) {
        const path = REFERENCE.test(text) && file !== home ? REFERENCED_PATH.exec(text) : null;
        const span = path && { start: comment.start + path.index, end: comment.start + path.index + path[0].length };
        const rebased: Patch[] = span
          ? [{ ...span, write: () => out.name(rebase(path[0], file, home), at(file, span)) }]
          : [];
        out.copy(file, comment, rebased);
        out.newLine();
      } else if (!CHECKING.test(text)) continue;
      out.patch(file, omit(comment));
    }
    for (const { start, end } of [file.shebang ?? [], file.directives].flat()) out.patch(file, omit({ start, end }));
  }
  out.scaffold(headerText(undefined, layout));
}
