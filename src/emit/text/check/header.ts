// Writes the top of the checker's home.
import { textOf } from "../../../model/spans";
import type { FileSummary } from "../../../model/summary";
import { headerText } from "../../module-text";
import { CHECKING, REFERENCE, referencePatches, topComments } from "../top-comments";
import { omit } from "../writer";
import type { Emission } from "./emission";

/** What the file's last `@ts-check` or `@ts-nocheck` says, if it has one. */
export function asksForChecking(file: FileSummary): boolean | undefined {
  const pragma = topComments(file).flatMap((comment) => CHECKING.exec(textOf(file, comment))?.[0] ?? []);
  return pragma.length > 0 ? !/nocheck/i.test(pragma.at(-1)!) : undefined;
}

/**
 * Writes the pragmas, references and directives. The home is checked if any part is, and the errors of the others are
 * dropped afterwards.
 */
export function writeHeader({ out, layout }: Emission): void {
  const { files, home } = layout.linked;
  if (files.some(asksForChecking)) out.scaffold("// @ts-check\n");
  else if (files.every((file) => asksForChecking(file) === false)) out.scaffold("// @ts-nocheck\n");

  for (const file of files) {
    const pragmas = new Set(Array.from(file.pragmas.values(), ({ start }) => start));
    for (const comment of topComments(file)) {
      const text = textOf(file, comment);
      if (REFERENCE.test(text) || pragmas.has(comment.start)) {
        out.copy(file, comment, referencePatches(file, comment, home, out));
        out.newLine();
      } else if (!CHECKING.test(text)) continue;
      out.patch(file, omit(comment));
    }
    for (const { start, end } of [file.shebang ?? [], file.directives].flat()) out.patch(file, omit({ start, end }));
  }
  out.scaffold(headerText(undefined, layout));
}
