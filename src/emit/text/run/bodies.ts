// Adds statements to the top of a method's body.
import { indentAt } from "../../../diagnostics/lines";
import type { Member } from "../../../model/summary";
import { spaceAt } from "../tokens";
import type { Patch, Writer } from "../writer";
import { hasLineBreak, indentInside } from "./lines";

export type WriteLine = () => void;

/**
 * Adds lines to the top of a body, and spreads one that was on one line. `shift` is how much further it is indented
 * than it was written.
 */
export function bodyPatches({ part: { file }, body }: Member, lines: WriteLine[], shift: string, out: Writer): Patch[] {
  const { start, end } = body!;
  const indent = shift + indentInside(file, body!);
  const [opening, closing] = [
    { start, end: start + 1 },
    { start: end - 1, end },
  ];
  const space = spaceAt(file, opening.end);
  if (lines.length === 0 && space.end === closing.start) return [];

  const writeOpening = (): void => {
    out.verbatim(file, opening);
    for (const write of lines) {
      out.scaffold(`\n${indent}`);
      write();
    }
    if (!hasLineBreak(file, space)) out.scaffold(`\n${indent.slice(space.end - space.start)}`);
  };
  const writeClosing = (): void => {
    out.trimEnd();
    out.scaffold(`\n${shift}${indentAt(file, start)}`);
    out.verbatim(file, closing);
  };
  const closed = hasLineBreak(file, body!) ? [] : [{ ...closing, write: writeClosing }];
  return [{ ...opening, write: writeOpening }, ...closed];
}
