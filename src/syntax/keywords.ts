// Babel's parser cannot be taught a keyword, so `partial` is hidden from it without moving any other token.
// The patterns here only propose candidates: the parser and the tree decide which of them are keywords.
import type { Span } from "../diagnostics/diagnostic";

export interface Candidate extends Span {
  /** Where the token after the word starts. */
  next: number;
  /** Whether it is hidden on the first try. The others are hidden only if the parser stumbles on them. */
  likely: boolean;
  /** In JavaScript, the end of the parameters of a method that has no body. */
  signatureEnd?: number;
}

/** How far a bodyless signature moves left to make room for `{}`. */
export const SIGNATURE_SHIFT = 2;

const GAP = String.raw`(?:[^\S\r\n\u2028\u2029]|/\*(?:(?!\*/).)*\*/)`;
const NAME = String.raw`#?[\p{ID_Start}$_\\][\p{ID_Continue}$\\]*`;
const MODIFIER = "export|default|declare|abstract|const|static|public|private|protected|override|readonly|async|accessor|get|set"; // prettier-ignore
const WORD = new RegExp(String.raw`(?<![\p{ID_Continue}$.#@-])partial(?![\p{ID_Continue}$])${GAP}*(?=[\p{ID_Start}$_#*["'\d@])`, "gu"); // prettier-ignore
const TYPE_HEAD = new RegExp(String.raw`(?:(?:${MODIFIER})\s+|${GAP})*(?:class|interface|enum)(?:\s|/|\{)`, "uy");
const MEMBER_HEAD = new RegExp(String.raw`(?:(?:${MODIFIER})\s+|\*|${GAP})*(?:${NAME}|"[^"\n]*"|'[^'\n]*')\s*[?!]?\s*[(<=:;]`, "uy"); // prettier-ignore
/** What may follow `partial` where it is an ordinary name. */
const OPERATOR = /(?:in|of|as|is|from|instanceof|satisfies|extends|implements)(?![\w$])|[*["']/y;
const PARAMETER_TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|(?<=[=(,:]\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\/|[()]/g;
const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

function matchesAt(pattern: RegExp, text: string, position: number): boolean {
  pattern.lastIndex = position;
  return pattern.test(text);
}

/** The position of the first token at or after `position`. */
export function skipTrivia(text: string, position: number): number {
  return matchesAt(TRIVIA, text, position) ? TRIVIA.lastIndex : position;
}

/** `needsBodies` is for JavaScript, which has no method without a body. */
export function findCandidates(text: string, needsBodies: boolean): Candidate[] {
  const candidates: Candidate[] = [];
  if (!text.includes("partial")) return candidates;
  for (const match of text.matchAll(WORD)) {
    const start = match.index;
    const next = start + match[0].length;
    const isType = matchesAt(TYPE_HEAD, text, next);
    const isMember = !isType && matchesAt(MEMBER_HEAD, text, next);
    const likely = (isType || isMember) && !matchesAt(OPERATOR, text, next) && text[start - 1] !== "<";
    const mayBeMethod = isMember ? text[MEMBER_HEAD.lastIndex - 1] === "(" : text[next] === "[";
    const signatureEnd = needsBodies && mayBeMethod ? bodylessSignatureEnd(text, next) : undefined;
    candidates.push({ start, end: start + "partial".length, next, likely, signatureEnd });
  }
  return candidates;
}

function bodylessSignatureEnd(text: string, from: number): number | undefined {
  let depth = 0;
  PARAMETER_TOKEN.lastIndex = from;
  for (let token; (token = PARAMETER_TOKEN.exec(text));) {
    if (token[0] === "(") depth++;
    if (token[0] !== ")" || --depth > 0) continue;
    const end = token.index + 1;
    const following = text[skipTrivia(text, end)];
    return following === "{" || following === ":" ? undefined : end;
  }
  return undefined;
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
  for (const { start, end, next, signatureEnd } of candidates) {
    if (start < copied) continue;
    const blank = (wouldJoinPreviousLine(text, start, next) ? ";" : " ").padEnd(end - start);
    hidden += text.slice(copied, start);
    hidden += signatureEnd ? `${blank.slice(0, -SIGNATURE_SHIFT)}${text.slice(end, signatureEnd)}{}` : blank;
    copied = signatureEnd ?? end;
  }
  return hidden + text.slice(copied);
}

/** Without semicolons, `x = 1` and then `partial *items() {}` would turn into a product. */
function wouldJoinPreviousLine(text: string, start: number, next: number): boolean {
  if (!matchesAt(/[*[]|in(?:stanceof)?\b/y, text, next)) return false;
  const lines = text.slice(Math.max(0, start - 500), start).split("\n");
  return lines.pop()!.trim() === "" && !/^\s*(?:@|\/?\*)|[;{}]\s*$/.test(lines.at(-1) ?? "");
}
