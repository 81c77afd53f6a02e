import type * as ts from "typescript";

/** The host's own compiler, which is never one that this package loads. */
export type TypeScript = typeof ts;

export function parseAlone(typescript: TypeScript, path: string, text: string): ts.SourceFile {
  return typescript.createSourceFile(path.replaceAll("\\", "/"), text, typescript.ScriptTarget.Latest, true);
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

export function syntaxErrorsOf(tree: ts.SourceFile): ts.DiagnosticWithLocation[] {
  return (tree as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

export type TypeDeclaration = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.EnumDeclaration;

export function isType(typescript: TypeScript, node: ts.Node): node is TypeDeclaration {
  return typescript.isClassLike(node) || typescript.isInterfaceDeclaration(node) || typescript.isEnumDeclaration(node);
}

/** The text with blanks for its literals and comments. Only a parser can tell where a regular expression starts. */
export function codeOnly(typescript: TypeScript, tree: ts.SourceFile): string {
  let code = "";
  const visit = (node: ts.Node): void => {
    const isText = typescript.isLiteralExpression(node) || typescript.isTemplateLiteralToken(node);
    if (isText || typescript.isJsxText(node))
      code = (code + tree.text.slice(code.length, node.getStart(tree))).padEnd(node.end);
    else node.forEachChild(visit);
  };
  visit(tree);
  code += tree.text.slice(code.length);
  return code.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (comment) => " ".repeat(comment.length));
}
