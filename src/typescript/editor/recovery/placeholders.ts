// Valid code of the same length, to take the place of a broken statement, member or heading.
import type * as ts from "typescript";
import type { Span } from "../../../diagnostics/diagnostic";
import { isType, nodesAround, type Syntax } from "../syntax";

export type Placeholder = Span & { code: string };

/** What to try for an error of Babel's, from the smallest piece to the largest. */
export function placeholdersAt(syntax: Syntax, tree: ts.SourceFile, errorAt: number): Placeholder[] {
  const { text } = tree;
  // Babel may stumble well after the fault, as on the line that follows `this.`.
  const fault = syntax.errorsOf(tree).find(({ start }) => start <= errorAt)?.start ?? errorAt;
  const position = Math.min(fault, text.length - 1);
  // A line that is unfinished shows only on the next, which it runs on into.
  const endOfLineBefore = text.slice(0, text.lastIndexOf("\n", position) + 1).trimEnd().length;
  const endOfLine = position + /.*/.exec(text.slice(position))![0].trimEnd().length;
  const isUnfinished = /[^;{}]/.test(text[endOfLineBefore - 1] ?? ";");

  const piecesAt = (at: number): ts.Node[] => nodesAround(tree, at).filter((node) => isPiece(syntax, node));
  const upTo = (end: number, at: number): Placeholder[] =>
    piecesAt(at)
      .slice(0, 2)
      .flatMap((node) =>
        node.end >= end && !/[\r\n]/.test(text.slice(node.getStart(), end)) ? placeholderFor(syntax, node, end) : [],
      );
  const pieces = piecesAt(position);
  const [previous] = piecesAt(text.slice(0, position).trimEnd().length - 1);
  const whole = previous && !pieces.includes(previous) ? [previous, ...pieces] : pieces;

  return [
    ...whole.slice(0, 2).flatMap((node) => initializerOf(syntax, node, position)),
    ...(isUnfinished ? upTo(endOfLineBefore, endOfLineBefore - 1) : []),
    ...blank({ start: position, end: position + (/[^\w{}\s]/.test(text[position]!) ? 1 : 0) }).filter(
      () => !pieces[0] || pieces[0].getStart() > position,
    ),
    // In `{ this. }` the fault shows at the brace, which is the member's.
    ...(text[position] === "}" && whole[0] !== pieces[0] ? placeholderFor(syntax, previous!, previous!.end) : []),
    ...upTo(endOfLine, position),
    ...whole.flatMap((node) => [...headingOf(syntax, node, position), ...placeholderFor(syntax, node, node.end)]),
    ...blank({ start: text.lastIndexOf("\n", position) + 1, end: endOfLine }),
  ];
}

/** A statement in a list of them, or a member. */
function isPiece(syntax: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  const list = isType(syntax, parent) ? parent.members : (parent as { statements?: ts.Node[] }).statements;
  return (list as readonly ts.Node[] | undefined)?.includes(node) ?? false;
}

function blank({ start, end }: Span): Placeholder[] {
  return start < end ? [{ start, end, code: " ".repeat(end - start) }] : [];
}

/** Blanks a type's heading, so that a part stays a part whatever is being typed after its name. */
function headingOf(syntax: Syntax, node: ts.Node, position: number): Placeholder[] {
  if (!isType(syntax, node) || !node.name || position < node.name.end) return [];
  const brace = node.getSourceFile().text.indexOf("{", node.name.end);
  return position <= brace ? blank({ start: node.name.end, end: brace }) : [];
}

/**
 * Makes a placeholder for an initialiser. A field that uses `original` stays such a field, and one that holds an arrow
 * function stays that too.
 */
function initializerOf(syntax: Syntax, node: ts.Node, position: number): Placeholder[] {
  const { initializer } = node as Partial<ts.PropertyDeclaration>;
  if (!initializer || !isType(syntax, node.parent)) return [];
  const expression = (initializer as Partial<ts.ArrowFunction>).body ?? initializer;
  const span = { start: expression.getStart(), end: expression.end };
  const names = namesIn(syntax, expression, span.end);
  const isBlock = "statements" in expression;
  if (isBlock || position < span.start || !names.some(({ text }) => text === "original")) return [];
  const code = inPlace(names, span.start, "+");
  const room = span.end - span.start - "+0".length;
  return code.length <= room ? [{ ...span, code: `${code.padEnd(room)}+0` }] : [];
}

function placeholderFor(syntax: Syntax, node: ts.Node, end: number): Placeholder[] {
  const start = node.getStart();
  if (start >= end) return [];
  if (!isType(syntax, node.parent)) return [{ start, end, code: namesOnly(syntax, node, { start, end }) }];
  const ending = syntax.isEnumMember(node) || end - start < 2 ? "" : ";";
  const name = `$${start}`.padEnd(end - start, "$").slice(0, end - start - ending.length);
  return [{ start, end, code: name + ending }];
}

/** A statement that keeps the names where they are, so that the plan still says what each of them means. */
function namesOnly(syntax: Syntax, statement: ts.Node, { start, end }: Span): string {
  const code = inPlace(syntax.isImportDeclaration(statement) ? [] : namesIn(syntax, statement, end), start, ",");
  return code.length < end - start ? `${code.padEnd(end - start - 1)};` : code.slice(0, end - start);
}

/** The names that a node uses before `end`, leaving out those of properties. */
function namesIn(syntax: Syntax, root: ts.Node, end: number): ts.Identifier[] {
  const names: ts.Identifier[] = [];
  const visit = (node: ts.Node): void => {
    if (!syntax.isIdentifier(node)) return node.forEachChild(visit);
    const { name, right } = node.parent as { name?: ts.Node; right?: ts.Node };
    const isProperty = name === node || (syntax.isQualifiedName(node.parent) && right === node);
    const isName = node.text && node.end <= end && syntax.identifierToKeywordKind(node) === undefined;
    if (isName && !isProperty) names.push(node);
  };
  visit(root);
  return names;
}

/** An expression that begins at `start` and has each name where it stood. */
function inPlace(names: ts.Identifier[], start: number, operator: string): string {
  let code = names[0] ? (names[0].getStart() > start ? "!" : "") : "0";
  for (const name of names) {
    code = code.padEnd(name.getStart() - start) + name.getText() + (name === names.at(-1) ? "" : operator);
  }
  return code;
}
