// What a file may import or declare, going by its text alone. That spares parsing most files, and must miss nothing.
import type { Span } from "../diagnostics/diagnostic";
import { endOfMatch, skipOpenings, skipTrivia } from "./signature";

/** It runs from the keyword to the end of the specifier. */
export interface Mention extends Span {
  specifier: string;
}

const IMPORT_KEYWORD = /\b(?:from|import|require)\b/g;
const QUOTED = /(["'`]).+?\1/y;
/** A comment or an escape may hide a relative specifier. */
const MAY_HAVE_BARE_IMPORT = /\b(?:import|require)[\s(]*(?:\/[/*]|["'`][.\\])/;
const TYPE_KEYWORD = /\b(?:class|interface|enum)\b/g;
const ESCAPE = /\\u(?:([\da-f]{4})|\{0*((?:10|[\da-f])?[\da-f]{1,4})\})/gi;
const NAME = /(?:[\p{ID_Continue}$\u200c\u200d]|\\u(?:\{\w+\})?)+/uy;
const VALUE_MODIFIER = /(?:export|default|declare|async)\b/y;
const VALUE_KEYWORD = /(?:function|const|let|var)\b/y;

/** Every import of the text, and some that it only seems to have. */
export function mentionsIn(text: string): Mention[] {
  const mentions: Mention[] = [];
  for (const { index, 0: keyword } of text.matchAll(IMPORT_KEYWORD)) {
    const quote = skipOpenings(text, index + keyword.length);
    const end = endOfMatch(QUOTED, text, quote);
    if (end) mentions.push({ start: index, end, specifier: text.slice(quote + 1, end - 1) });
  }
  return mentions;
}

/** Whether the text may have a bare relative import. False means certainly not. */
export function mayHaveLink(text: string): boolean {
  return MAY_HAVE_BARE_IMPORT.test(text);
}

/** Whether the text may have a class with a base. False means certainly not. */
export function mayHaveSubclass(text: string): boolean {
  return /\bclass\b[^]*\bextends\b/.test(text);
}

/** The name of every type in the text, and some words that are none. */
export function typeNamesIn(text: string): Set<string> {
  const names = new Set<string>();
  for (const { index, 0: keyword } of text.matchAll(TYPE_KEYWORD)) {
    const name = nameAfter(text, index + keyword.length);
    if (name) names.add(name);
  }
  return names;
}

/** The name of every function or variable that is tagged `@replace`, and some that only seem to be. A pattern gives "". */
export function replacedNamesIn(text: string): string[] {
  const names: string[] = [];
  for (let tag = text.indexOf("@replace"); tag !== -1; tag = text.indexOf("@replace", tag + 1)) {
    const commentEnd = text.indexOf("*/", tag);
    if (commentEnd === -1) break;
    let start = skipTrivia(text, commentEnd + "*/".length);
    for (let end; (end = endOfMatch(VALUE_MODIFIER, text, start));) start = skipTrivia(text, end);
    const keywordEnd = endOfMatch(VALUE_KEYWORD, text, start);
    if (!keywordEnd) continue;
    const next = skipTrivia(text, keywordEnd);
    names.push(nameAfter(text, text[next] === "*" ? next + 1 : next) ?? "");
  }
  return names;
}

/** Whether an identifier in the text may have this name. False means certainly not. */
export function mayName(text: string, name: string): boolean {
  const word = new RegExp(String.raw`(?<![\w$])${name.replaceAll("$", "\\$")}(?![\w$])`);
  return word.test(text.includes("\\u") ? text.replace(ESCAPE, unescaped) : text);
}

function nameAfter(text: string, position: number): string | undefined {
  const start = skipTrivia(text, position);
  const end = endOfMatch(NAME, text, start);
  return end ? text.slice(start, end).replace(ESCAPE, unescaped) : undefined;
}

function unescaped(_escape: string, short: string | undefined, long: string): string {
  return String.fromCodePoint(parseInt(short ?? long, 16));
}
