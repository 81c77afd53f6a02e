// A file's own text, as the compiler can read it: a comment stands in for each keyword. Unlike blanks, a comment
// survives formatting, and travels with the code that a refactoring moves.
import type { Span } from "../../diagnostics/diagnostic";

const KEYWORD = "partial";
const STAND_IN = "/*\u2e17p\u2e17*/";

export function overwrite(text: string, start: number, code: string): string {
  return text.slice(0, start) + code + text.slice(start + code.length);
}

export function withoutKeywords(text: string, keywords: Span[], standIn = STAND_IN): string {
  let result = "";
  for (const { start } of keywords.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(result.length, start) + standIn;
  }
  return result + text.slice(result.length);
}

export function withKeywords(text: string): string {
  return text.replaceAll(STAND_IN, KEYWORD);
}

export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", position - 1) + 1))![0];
}

export function newLineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}
