// JavaScript has no method without a body, so the end of such a signature must be found before it can be parsed.

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const TOKEN = /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|[\p{ID_Continue}$]+|=>|[^]/uy;
const REGULAR_EXPRESSION = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!\{)|[^`\\$])*/y;
const BEFORE_OPERAND = /^(?:[=([{,:;?!&|+*%~^-]|=>|return|typeof)$/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}", "<": ">" }));

/** Where a sticky pattern's match at `position` ends. */
export function endOfMatch(pattern: RegExp, text: string, position: number): number | undefined {
  pattern.lastIndex = position;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The position of the first token at or after `position`. */
export function skipTrivia(text: string, position: number): number {
  return endOfMatch(TRIVIA, text, position) ?? position;
}

/** The position of the first token at or after `position` that is not an opening parenthesis. */
export function skipOpenings(text: string, position: number): number {
  let start = skipTrivia(text, position);
  while (text[start] === "(") start = skipTrivia(text, start + 1);
  return start;
}

/** The end of the signature that starts at `from`, or undefined if it has a body, or is not a method's. */
export function bodylessSignatureEnd(text: string, from: number): number | undefined {
  let end = from;
  let start: number;
  do {
    start = skipTrivia(text, end);
    if (!startsHeadItem(text, start)) return undefined;
    end = skipItem(text, start, text[start] === "<");
    if (end > text.length) return undefined;
  } while (text[start] !== "(");

  if (text[skipTrivia(text, end)] === ":") end = skipReturnType(text, end);
  if (end > text.length) return undefined;
  const next = skipTrivia(text, end);
  const endsMember = ";}".includes(text[next] ?? ";") || LINE_BREAK.test(text.slice(end, next));
  return endsMember && text[next] !== "{" ? end : undefined;
}

/** A modifier, a key, type parameters or parameters. */
function startsHeadItem(text: string, position: number): boolean {
  return endOfMatch(/[\p{ID_Continue}$#*\\"'[<(]/uy, text, position) !== undefined;
}

/** Skips a Flow return type, from before its colon. It runs on for as long as operators join its operands. */
function skipReturnType(text: string, end: number): number {
  for (let needsOperand = false; end < text.length;) {
    const start = skipTrivia(text, end);
    const isOperator = endOfMatch(/[:|&?.]|=>|(?:typeof|keyof|is)\b/y, text, start) !== undefined;
    const isSuffix = "<[".includes(text[start] ?? ";") && !LINE_BREAK.test(text.slice(end, start));
    if (!needsOperand && !isOperator && !isSuffix) break;
    needsOperand = isOperator;
    end = skipItem(text, start, true);
  }
  return end;
}

/** Skips a token, a template or a pair of brackets. What is never closed ends beyond the text. */
function skipItem(text: string, start: number, isType: boolean): number {
  if (text[start] === "`") return skipTemplate(text, start);
  const closer = text[start] === "<" && !isType ? undefined : CLOSERS.get(text[start]!);
  if (!closer) return endOfMatch(TOKEN, text, start) ?? Infinity;

  let previous = "(";
  let position = skipTrivia(text, start + 1);
  while (position < text.length && text[position] !== closer) {
    const literalEnd = BEFORE_OPERAND.test(previous) ? endOfMatch(REGULAR_EXPRESSION, text, position) : undefined;
    const end = literalEnd ?? skipItem(text, position, isType);
    if (end > text.length) return Infinity;
    previous = text.slice(position, end);
    position = skipTrivia(text, end);
  }
  return position < text.length ? position + 1 : Infinity;
}

function skipTemplate(text: string, start: number): number {
  for (let position = start + 1; position < text.length;) {
    position = endOfMatch(TEMPLATE_TEXT, text, position)!;
    if (text[position] === "`") return position + 1;
    position = skipItem(text, position + 1, false);
  }
  return Infinity;
}
