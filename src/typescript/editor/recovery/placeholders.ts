// Valid code of the same length, to take the place of a broken statement, member or heading.
import type * as ts from "typescript";
import type { Span } from "../../../diagnostics/diagnostic";
import { codeOnly, isType, nodesAround, type Syntax, type TypeDeclaration } from "../syntax";

/** How many members on each side of a fault are given up one by one, before all the rest of the body is. */
const LONGEST_RUN = 2;

export type Placeholder = Span & { code: string };

/** Yields what to try for an error of Babel's, from the smallest piece to the largest. */
export function* placeholdersAt(syntax: Syntax, tree: ts.SourceFile, errorAt: number): Generator<Placeholder> {
  const { text } = tree;
  // Babel may stumble well after the fault, as on the line that follows `this.`.
  const fault = syntax.errorsOf(tree).find(({ start }) => start <= errorAt)?.start ?? errorAt;
  const position = Math.min(fault, text.trimEnd().length - 1);
  const lineStart = text.lastIndexOf("\n", position) + 1;
  const lineEnd = position + /.*/.exec(text.slice(position))![0].trimEnd().length;
  const lastBefore = (end: number): number => text.slice(0, end).trimEnd().length - 1;

  const piecesAt = (at: number): ts.Node[] => nodesAround(tree, at).filter((node) => isPiece(syntax, node));
  const hasFaultInBody = (node: ts.Node): node is TypeDeclaration =>
    isType(syntax, node) && text[node.members.pos - 1] === "{" && node.members.pos <= position;
  const upTo = (end: number, at: number): Placeholder[] =>
    piecesAt(at)
      .slice(0, 2)
      .filter((node) => node.end >= end && !/[\r\n]/.test(text.slice(node.getStart(), end)) && !hasFaultInBody(node))
      .flatMap((node) => placeholderFor(syntax, node, end));
  const initializerAt = (at: number, limit: number): Placeholder[] =>
    piecesAt(at)
      .slice(0, 1)
      .flatMap((node) => initializerOf(syntax, node, at, limit));
  const isUnfinishedAt = (at: number): boolean =>
    text[at] === "}" ? piecesAt(at).some(syntax.isImportDeclaration) : /[^;{]/.test(text[at] ?? ";");

  // A line that is unfinished shows only on the next, which it runs on into.
  const above = lastBefore(lineStart);
  if (isUnfinishedAt(above)) yield* [...initializerAt(above, above + 1), ...upTo(above + 1, above)];

  const before = lastBefore(position);
  yield* [...initializerAt(before, lineEnd), ...initializerAt(before, Infinity)];

  const pieces = piecesAt(position);
  const isStray = /[^\w{}\s]/.test(text[position]!) && (!pieces[0] || pieces[0].getStart() > position);
  if (isStray) yield* blank({ start: position, end: position + 1 });

  const [previous] = /[;}]/.test(text[before] ?? "") ? [] : piecesAt(before);
  if (previous && !pieces.includes(previous)) {
    pieces.unshift(previous);
    // In `{ this. }` the fault shows at the brace, which is the member's.
    if (text[position] === "}") yield* placeholderFor(syntax, previous, previous.end);
  }
  yield* upTo(lineEnd, position);

  const type = nodesAround(tree, before).find(hasFaultInBody);
  const holdsType = (node: ts.Node): boolean => type !== undefined && node.pos <= type.pos && type.end <= node.end;
  const asWhole = (node: ts.Node): Placeholder[] => [
    ...headingOf(syntax, node, position),
    ...placeholderFor(syntax, node, node.end),
  ];
  for (const piece of pieces) if (!holdsType(piece)) yield* asWhole(piece);
  if (type) yield* runsOfMembers(syntax, type, position);
  for (const piece of pieces) if (holdsType(piece)) yield* asWhole(piece);
  yield* blank({ start: lineStart, end: lineEnd });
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
  const { text } = node.getSourceFile();
  const brace = text.indexOf("{", node.name.end);
  // A line that is not indented starts the next declaration.
  const isOwnBrace = !/\n\S/.test(text.slice(node.name.end, brace));
  return position <= brace && isOwnBrace ? blank({ start: node.name.end, end: brace }) : [];
}

/**
 * Replaces ever longer runs of members around a fault, so that a part stays a part. The compiler's parser cannot be
 * trusted with where a broken member ends, so the braces and semicolons say.
 */
function runsOfMembers(syntax: Syntax, type: TypeDeclaration, fault: number): Placeholder[] {
  const code = codeOnly(syntax, type.getSourceFile());
  const edges = [type.members.pos];
  let depth = 0;
  for (const { 0: mark, index } of code.slice(type.members.pos).matchAll(/[{};]/g)) {
    if (mark !== ";") depth += mark === "{" ? 1 : -1;
    if (depth <= 0) edges.push(type.members.pos + index + Number(depth === 0));
    if (depth < 0) break;
  }
  const members: readonly ts.Node[] = type.members;
  const starts = [...edges, ...members.map(({ pos }) => pos)].filter((start) => start <= fault).sort((a, b) => b - a);
  const ends = [...edges.filter((end) => end >= fault).slice(0, LONGEST_RUN), edges.at(-1)!];
  return [...new Set([...starts.slice(0, 2 * LONGEST_RUN), type.members.pos])].flatMap((start) =>
    [...new Set(ends)].flatMap((end) => {
      const run = code.slice(start, end);
      return memberOf(syntax, type, { start: end - run.trimStart().length, end: start + run.trimEnd().length });
    }),
  );
}

/**
 * Replaces the initialiser of a field or a variable that has `position` in it, up to `limit`. The declaration keeps its
 * name and its markers. One that uses `original` goes on doing so, and one that holds an arrow function stays that.
 */
function initializerOf(syntax: Syntax, node: ts.Node, position: number, limit: number): Placeholder[] {
  const declaration = (node as Partial<ts.VariableStatement>).declarationList?.declarations.at(-1) ?? node;
  const { initializer } = declaration as Partial<ts.PropertyDeclaration>;
  const isTopOrMember = node.parent === node.getSourceFile() || isType(syntax, node.parent);
  if (!initializer || !isTopOrMember) return [];
  const expression = (initializer as Partial<ts.ArrowFunction>).body ?? initializer;
  const span = { start: expression.getStart(), end: Math.min(expression.end, limit) };
  const { statements, members } = expression as Partial<ts.Block & ts.ClassExpression>;
  if (statements || members || position < span.start || position >= span.end) return [];
  const names = namesIn(syntax, expression, span.end);
  const { text } = node.getSourceFile();
  // In a constant, `original()` as a whole stands for the earlier value.
  const wordOf = (name: ts.Identifier): string =>
    declaration !== node && text.startsWith("original()", name.getStart()) ? "original()" : name.getText();
  const code = inPlace(names, span.start, "+", wordOf);
  // A sum takes the expression to the end of what was typed, and keeps it from being `original` alone.
  const ending = ["+0", ";"].find(({ length }) => code.length + length <= span.end - span.start);
  return ending ? [{ ...span, code: code.padEnd(span.end - span.start - ending.length) + ending }] : [];
}

function placeholderFor(syntax: Syntax, node: ts.Node, end: number): Placeholder[] {
  const span = { start: node.getStart(), end };
  if (isType(syntax, node.parent)) return memberOf(syntax, node.parent, span);
  return span.start < end ? [{ ...span, code: namesOnly(syntax, node, span) }] : [];
}

/** Fills a span with a member whose name no other has. */
function memberOf(syntax: Syntax, type: TypeDeclaration, { start, end }: Span): Placeholder[] {
  const ending = syntax.isEnumDeclaration(type) || end - start < 2 ? "" : ";";
  const name = `$${start}`.padEnd(end - start, "$").slice(0, end - start - ending.length);
  return start < end ? [{ start, end, code: name + ending }] : [];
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
function inPlace(
  names: ts.Identifier[],
  start: number,
  operator: string,
  wordOf = (name: ts.Identifier): string => name.getText(),
): string {
  let code = names[0] ? (names[0].getStart() > start ? "!" : "") : "0";
  for (const name of names) {
    code = code.padEnd(name.getStart() - start) + wordOf(name) + (name === names.at(-1) ? "" : operator);
  }
  return code;
}
