// A file's own text, as the compiler can read it: each keyword becomes a comment. Unlike blanks, a comment
// survives formatting, and travels with the code that a refactoring moves.
import type { Span } from "../../diagnostics/diagnostic";

const KEYWORD = "partial";
const KEYWORD_COMMENT = "/*\u2e17p\u2e17*/";

export function overwrite(text: string, start: number, code: string): string {
  return text.slice(0, start) + code + text.slice(start + code.length);
}

export function withoutKeywords(text: string, keywords: Span[], replacement = KEYWORD_COMMENT): string {
  let result = "";
  for (const { start } of keywords.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(result.length, start) + replacement;
  }
  return result + text.slice(result.length);
}

export function withKeywords(text: string): string {
  return text.replaceAll(KEYWORD_COMMENT, KEYWORD);
}
