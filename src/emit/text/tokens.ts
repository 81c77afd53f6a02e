// The few places that a summary does not hold, found between those that it does.
import type { Span } from "../../diagnostics/diagnostic";
import { endOfTokenBefore, within } from "../../model/spans";
import type { Block, FileSummary, Member, Parameter, Part, Statement } from "../../model/summary";
import { endOfMatch, skipTrivia } from "../../syntax/signature";

const WORD = /#?[\p{ID_Continue}$]+|[^]/uy;
const SPACE = /\s*/y;
const BLANKS = /[ \t]*/y;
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

/** The white space that starts at a position. It may be empty. */
export function spaceAt({ text }: FileSummary, start: number): Span {
  return { start, end: endOfMatch(SPACE, text, start)! };
}

/** A span with the spaces and tabs that follow it. */
export function withBlanks({ text }: FileSummary, { start, end }: Span): Span {
  return { start, end: endOfMatch(BLANKS, text, end)! };
}

export function tokensIn(file: { text: string }, span: Span): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(file, span.start); token.start < span.end; token = tokenAt(file, token.end))
    tokens.push(token);
  return tokens;
}

/** The comments and space that go with an item of a list: those before it, and those that end its line. */
export interface Trivia {
  before: Span;
  after: Span;
}

function triviaOf(file: FileSummary, list: Span[], index: number, from: number): Trivia {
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

export function triviaOfMember({ part, index }: Member): Trivia {
  return triviaOf(part.file, part.members, index, openingOf(part));
}

/**
 * Finds a statement's comments and space. `block` is one that is laid out where it stands, whose opening comments
 * belong to no statement.
 */
export function triviaOfStatement({ file, index, start, end, enclosing, whole }: Statement, block?: Block): Trivia {
  if (block) return triviaOf(file, block.statements, index, block.statements[0]!.start);
  if (whole || enclosing?.isImplied) {
    // The first declarator and the last have what stands around the statement that they were split from.
    const [first, last] = [whole?.declarators![0], whole?.declarators!.at(-1)];
    return {
      before: first?.start === start ? triviaOfStatement(whole!).before : { start, end: start },
      after: last?.end === end ? triviaOfStatement(whole!).after : { start: end, end },
    };
  }
  return triviaOf(file, (enclosing ?? file.top).statements, index, enclosing ? enclosing.start + 1 : 0);
}

/** The comments and space between a part's last member and its closing brace. */
export function tailOf(part: Part): Span {
  const last = part.members.at(-1);
  return { start: last ? triviaOfMember(last).after.end : openingOf(part), end: part.body.end - 1 };
}

/** The comments and space after a file's last statement. */
export function tailOfFile({ top, text }: FileSummary): Span {
  const last = top.statements.at(-1);
  return { start: last ? triviaOfStatement(last).after.end : 0, end: text.length };
}

/** The position of a member's first token after its decorators. */
export function afterDecorators({ part, decorators, start }: Member): number {
  return skipTrivia(part.file.text, decorators.at(-1)?.end ?? start);
}

/** The position just after a part's opening brace. */
export function openingOf({ file, kind, nameSpan, body }: Part): number {
  return kind === "enum" ? tokenAt(file, nameSpan.end).end : body.start + 1;
}

export function openingBraceOf({ start }: Span): Span {
  return { start, end: start + 1 };
}

export function docCommentIn(file: FileSummary, span: Span): Span | undefined {
  return within(file.comments, span).findLast(({ start }) => file.text.startsWith("/**", start));
}

/** The pieces of a member that has a key. */
export interface Head {
  /** The words before the key, and `*`. */
  modifiers: string[];
  /** The key, with its brackets if it is computed. */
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

/** The words such as `private readonly` that make a parameter a property, with the space up to its name. */
export function modifiersOf(parameter: Parameter, file: FileSummary): Span {
  const start = skipTrivia(file.text, parameter.decorators.at(-1)?.end ?? parameter.start);
  let name = tokenAt(file, start);
  while (parameter.isProperty && /^[\p{ID_Start}$_\\]/u.test(tokenAt(file, name.end).text))
    name = tokenAt(file, name.end);
  return { start, end: name.start };
}

/** A method's parameter list with its parentheses, and its type parameters. */
export function parameterListOf(member: Member): Span {
  const { rest } = headOf(member);
  return { start: rest.start, end: endOfTokenBefore(member.part.file, rest.end) };
}
