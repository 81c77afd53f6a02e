// The compiler's parser, which unlike Babel's makes a tree of any text, and helpers for those trees.
import type * as ts from "typescript";
import type { Span } from "../../diagnostics/diagnostic";

export interface SyntaxFault extends Span {
  code: number;
  message: string;
}

/** What the parsers of TypeScript 5, 6 and 7 have in common. Their trees have the same shape. */
export interface Syntax extends Pick<
  typeof ts,
  | "identifierToKeywordKind"
  | "isBindingElement"
  | "isClassDeclaration"
  | "isClassLike"
  | "isConstructorDeclaration"
  | "isDecorator"
  | "isEnumDeclaration"
  | "isExportDeclaration"
  | "isIdentifier"
  | "isImportDeclaration"
  | "isImportEqualsDeclaration"
  | "isInterfaceDeclaration"
  | "isJsxText"
  | "isLiteralExpression"
  | "isNamespaceImport"
  | "isPropertyAccessExpression"
  | "isQualifiedName"
  | "isShorthandPropertyAssignment"
  | "isTemplateLiteralToken"
  | "isTypeParameterDeclaration"
> {
  /** Parses one file on its own. */
  parse(path: string, text: string): ts.SourceFile;
  errorsOf(tree: ts.SourceFile): SyntaxFault[];
}

/** The nodes that a position is in, or in the trivia of, innermost first. */
export function nodesAround(tree: ts.SourceFile, position: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  for (let node: ts.Node | undefined = tree; node;) {
    node = node.forEachChild((child) => (child.pos <= position && position < child.end ? child : undefined));
    if (node) nodes.unshift(node);
  }
  return nodes;
}

export type TypeDeclaration = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.EnumDeclaration;

export function isType(syntax: Syntax, node: ts.Node): node is TypeDeclaration {
  return syntax.isClassLike(node) || syntax.isInterfaceDeclaration(node) || syntax.isEnumDeclaration(node);
}

/** The text with blanks for its literals and comments. Only a parser can tell where a regular expression starts. */
export function codeOnly(syntax: Syntax, tree: ts.SourceFile): string {
  let code = "";
  const visit = (node: ts.Node): void => {
    const isText = syntax.isLiteralExpression(node) || syntax.isTemplateLiteralToken(node);
    if (isText || syntax.isJsxText(node))
      code = (code + tree.text.slice(code.length, node.getStart(tree))).padEnd(node.end);
    else node.forEachChild(visit);
  };
  visit(tree);
  code += tree.text.slice(code.length);
  return code.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (comment) => " ".repeat(comment.length));
}
