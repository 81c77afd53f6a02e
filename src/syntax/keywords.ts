// Babel's parser cannot be taught a keyword, so `partial` is hidden from it without moving any other token.
// The patterns here only propose candidates: the parser and the tree decide which of them are keywords.
import type { Span } from "../diagnostics/diagnostic";
import { lowerBound } from "../diagnostics/lines";
import { bodylessSignatureEnd, endOfMatch } from "./signature";

export interface Candidate extends Span {
  /** Where the token after the word starts. */
  next: number;
  /** Whether it is hidden on the first try. The others are hidden only if the parser stumbles on them. */
  likely: boolean;
  /** In JavaScript, the end of the signature of a method that has no body. */
  signatureEnd?: number;
  /** Whether a `;` takes its place, to end a field before it that has none. */
  separates?: boolean;
}

/** How far a bodyless signature moves left to make room for `{}`. */
export const SIGNATURE_SHIFT = 2;

const GAP = String.raw`(?:[^\S\r\n\u2028\u2029]|/\*(?:(?!\*/).)*\*/)`;
const NAME = String.raw`#?[\p{ID_Start}$_\\][\p{ID_Continue}$\\]*`;
const MODIFIER = "export|default|declare|abstract|const|static|public|private|protected|override|readonly|async|accessor|get|set"; // prettier-ignore
const WORD = new RegExp(String.raw`(?<![\p{ID_Continue}$.#@\\-])partial(?![\p{ID_Continue}$\\])${GAP}*(?=[\p{ID_Start}$_#*["'\d@\\])`, "gu"); // prettier-ignore
const TYPE_HEAD = new RegExp(String.raw`(?:(?:${MODIFIER})\s+|${GAP})*(?:class|interface|enum)(?:\s|/|\{)`, "uy");
const MEMBER_HEAD = new RegExp(String.raw`(?:(?:${MODIFIER})\s+|\*|${GAP})*(?:${NAME}|"[^"\n]*"|'[^'\n]*')\s*[?!]?\s*[(<=:;]`, "uy"); // prettier-ignore
/** What may follow `partial` where it is an ordinary name. */
const OPERATOR = /(?:in|of|as|is|from|instanceof|satisfies|extends|implements)(?![\w$])|[*["']/y;
/** Without semicolons, `x = 1` and then `partial *items() {}` would turn into a product. */
const CONTINUATION = /[*[]|in(?:stanceof)?(?![\w$])/y;

function matchesAt(pattern: RegExp, text: string, position: number): boolean {
  return endOfMatch(pattern, text, position) !== undefined;
}

/** Finds each `partial` that may be a keyword. `needsBodies` is for JavaScript, which has no method without a body. */
export function findCandidates(text: string, needsBodies: boolean): Candidate[] {
  const candidates: Candidate[] = [];
  if (!text.includes("partial")) return candidates;
  for (const match of text.matchAll(WORD)) {
    const start = match.index;
    const next = start + match[0].length;
    const isType = matchesAt(TYPE_HEAD, text, next);
    const isMember = !isType && matchesAt(MEMBER_HEAD, text, next);
    const likely = (isType || isMember) && !matchesAt(OPERATOR, text, next) && text[start - 1] !== "<";
    const signatureEnd = needsBodies && likely && isMember ? bodylessSignatureEnd(text, next) : undefined;
    candidates.push({ start, end: start + "partial".length, next, likely, signatureEnd });
  }
  return candidates;
}

/** Whether hiding the word could join what follows it to the line before. */
export function mayNeedSeparator(text: string, word: Candidate): boolean {
  return !word.separates && matchesAt(CONTINUATION, text, word.next);
}

/** Leaves out the words inside another's signature, which is moved as a whole. */
export function outermost(candidates: Candidate[]): Candidate[] {
  let covered = 0;
  return candidates.filter(({ start, end, signatureEnd }) => start >= covered && (covered = signatureEnd ?? end));
}

/**
 * Text of the same length and lines, in standard syntax.
 *
 *     partial class A { partial onX(id); }
 *             class A {       onX(id){}; }
 */
export function hideCandidates(text: string, candidates: Candidate[]): string {
  let hidden = "";
  let copied = 0;
  for (const { start, end, signatureEnd, separates } of outermost(candidates)) {
    const blank = (separates ? ";" : " ").padEnd(end - start);
    hidden += text.slice(copied, start);
    hidden += signatureEnd ? `${blank.slice(0, -SIGNATURE_SHIFT)}${text.slice(end, signatureEnd)}{}` : blank;
    copied = signatureEnd ?? end;
  }
  return hidden + text.slice(copied);
}

/** Where a position in the text that `hideCandidates` returned is in the text as written. */
export function writtenPosition({ start, signatureEnd }: Candidate, position: number): number {
  const hasMoved = signatureEnd !== undefined && start + 1 < position && position < signatureEnd;
  return hasMoved ? Math.min(position + SIGNATURE_SHIFT, signatureEnd) : position;
}

/** Finds the last keyword that starts before a position. */
export function keywordBefore(keywords: Candidate[], position: number): Candidate | undefined {
  return keywords[lowerBound(keywords, position, (keyword) => keyword.start) - 1];
}
