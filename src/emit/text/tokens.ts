// The few places that a summary does not hold, found between those that it does.
import type { Span } from "../../diagnostics/diagnostic";
import { within } from "../../model/spans";
import type { FileSummary, Member, Parameter, Part } from "../../model/summary";
import { endOfMatch, skipTrivia } from "../../syntax/signature";

const WORD = /#?[\p{ID_Continue}$]+|[^]/uy;
const REST_OF_LINE = /(?:[ \t;]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?:\r?\n|$)|[ \t]*;/y;

export interface Token extends Span {
  text: string;
}

/** The word or other character at or after a position. */
export function tokenAt({ text }: { text: string }, position: number): Token {
  const start = skipTrivia(text, position);
  const end = endOfMatch(WORD, text, start) ?? start;
  return { start, end, text: text.slice(start, end) };
}

export function tokensIn(file: { text: string }, span: Span): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(file, span.start); token.start < span.end; token = tokenAt(file, token.end))
    tokens.push(token);
  return tokens;
}

/** The comments and space that go with an item of a list: those before it, and those that end its line. */
export function triviaOf(file: FileSummary, list: Span[], index: number, from: number): { before: Span; after: Span } {
  const lineEnd = (item: Span): number => {
    const next = tokenAt(file, item.end);
    const { end } = next.text === "," ? next : item;
    return endOfMatch(REST_OF_LINE, file.text, end) ?? end;
  };
  const item = list[index]!;
  return {
    before: { start: index > 0 ? lineEnd(list[index - 1]!) : from, end: item.start },
    after: { start: item.end, end: lineEnd(item) },
  };
}

export function triviaOfMember({ part, index }: Member): { before: Span; after: Span } {
  return triviaOf(part.file, part.members, index, openingOf(part));
}

/** Just after the opening brace. */
export function openingOf({ file, kind, nameSpan, body }: Part): number {
  return kind === "enum" ? tokenAt(file, nameSpan.end).end : body.start + 1;
}

export function docCommentIn(file: FileSummary, span: Span): Span | undefined {
  return within(file.comments, span).findLast(({ start }) => file.text.startsWith("/**", start));
}

/** A member that has a key, cut up. */
export interface Head {
  /** `*` among them. */
  modifiers: string[];
  /** With its brackets, if it is computed. */
  key: Span;
  /** What follows the key and its `?` or `!`, up to the body or the closing `;`. */
  rest: Span;
}

export function headOf(member: Member): Head {
  const { file } = member.part;
  const tokens = tokensIn(file, { start: member.decorators.at(-1)?.end ?? member.start, end: member.key!.start });
  const bracket = tokens.find(({ text }) => text === "[");
  const key = { start: bracket?.start ?? member.key!.start, end: member.key!.end };
  if (bracket) key.end = file.text.indexOf("]", key.end) + 1;
  const mark = tokenAt(file, key.end);
  const start = /^[?!]$/.test(mark.text) && mark.start < member.end ? mark.end : key.end;
  const end = member.body?.start ?? member.end - (file.text[member.end - 1] === ";" ? 1 : 0);
  return { modifiers: tokens.map(({ text }) => text), key, rest: { start, end } };
}

/** The `?` of an optional parameter. */
export function optionalMarkOf(parameter: Parameter, file: FileSummary): Span | undefined {
  const end = parameter.type?.start ?? parameter.default?.start ?? parameter.end;
  return parameter.name ? tokensIn(file, { start: parameter.start, end }).find(({ text }) => text === "?") : undefined;
}
