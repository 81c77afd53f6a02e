// In code with no semicolons, a statement runs on from the one before if it starts with `(` or the like.
import type { Written } from "../mapped-text";
import type { Writer } from "../writer";

/** Whether code that starts with this character could continue an expression on the line before. */
export function mayRunOn(character: string | undefined): boolean {
  return character !== undefined && "([`+-/<".includes(character);
}

/** Writes code in place of `source`, after a semicolon if it would otherwise run on. */
export function writeCode(code: string, source: Written, out: Writer): void {
  if (mayRunOn(code[0]) && source.file.afterNoSemicolon.has(source.start)) out.scaffold(";");
  out.synthesize(code, source);
}
