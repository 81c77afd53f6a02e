// Adds statements to the top of a method's body.
import type { Member } from "../../../model/summary";
import { withBlanks } from "../tokens";
import type { Patch, Writer } from "../writer";
import { hasLineBreak, indentAt, indentInside } from "./lines";

export type WriteLine = () => void;

/** `shift` is how much further the body is indented than it was written. */
export function bodyPatches({ part: { file }, body }: Member, lines: WriteLine[], shift: string, out: Writer): Patch[] {
  if (lines.length === 0) return [];
  const { start, end } = body!;
  const indent = shift + indentInside(file, body!);
  const brace = { start, end: start + 1 };
  const isOneLine = !hasLineBreak(file, body!);
  const inside = { start: withBlanks(file, brace).end, end: end - 1 };
  while (inside.end > inside.start && /\s/.test(file.text[inside.end - 1]!)) inside.end--;

  const writeOpening = (): void => {
    out.verbatim(file, brace);
    for (const write of lines) {
      out.scaffold(`\n${indent}`);
      write();
    }
    if (isOneLine && inside.start < inside.end) out.scaffold(`\n${indent.slice(inside.start - brace.end)}`);
  };
  const closing = { start: end - 1, end };
  const writeClosing = (): void => {
    out.trimEnd();
    out.scaffold(`\n${shift}${indentAt(file, start)}`);
    out.verbatim(file, closing);
  };
  return [{ ...brace, write: writeOpening }, ...(isOneLine ? [{ ...closing, write: writeClosing }] : [])];
}
