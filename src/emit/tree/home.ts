// Builds the home's program out of the trees of all the files of its group.
import type { types as t } from "@babel/core";
import type { Span } from "../../diagnostics/diagnostic";
import { replacementsIn } from "../../link/values";
import { noticesOf } from "../../model/notices";
import type { FileSummary, Part, Statement } from "../../model/summary";
import type { Edit, ImportItem, Item, Layout, NamespacePlan, StatementItem } from "../../plan/layout";
import { namedExpression } from "../../plan/renames";
import type { Babel } from "../../syntax/babel";
import { commentAt } from "../../syntax/markers";
import { declarationOf, type TypeNode } from "../../syntax/nodes";
import { strippedTagsOf } from "../markers";
import { addedImportText, headerText } from "../module-text";
import { gatherComments, putAtTop, stripTags } from "./comments";
import { exportNodes } from "./module-nodes";
import { namespaceNode, withNamespaceStatements, type NodeOf } from "./namespaces";
import { Rewriter } from "./rewrite";
import { Snippets } from "./snippets";
import { buildType } from "./types";

export interface Tree {
  ast: t.File;
  /** The position, in the tree, of the file's first character. */
  offset: number;
}

type Program = Pick<t.Program, "body" | "directives" | "interpreter">;

/** Returns the home's own `File`, with the whole group in it. The trees are used up. */
export function emitHome(babel: Babel, layout: Layout, trees: ReadonlyMap<FileSummary, Tree>): t.File {
  const { files, home, types, values } = layout.linked;
  const emitter = new HomeEmitter(babel);
  for (const part of types.flatMap((type) => type.parts)) stripMarkers(part, trees.get(part.file)!);
  for (const { file, tagComments } of replacementsIn(values))
    for (const span of tagComments) stripTags(commentOf(span, trees.get(file)!), ["replace"]);
  const homeFirst = [home, ...files.filter((file) => file !== home)];
  const notices = homeFirst.flatMap((file) => noticesOf(file).map((span) => commentOf(span, trees.get(file)!)));

  const written = new Map(files.map((file) => [file, emitter.rewrite(trees.get(file)!, layout.edits.of(file))]));
  const withCasts = home.path.endsWith(".tsx") ? files.filter(({ path }) => !path.endsWith(".tsx")) : [];
  for (const node of withCasts.flatMap((file) => written.get(file)!))
    if (node) babel.types.traverseFast(node, avoidAngleBrackets);
  const nodeOf = withNamespaceStatements(({ file, index }) => written.get(file)![index]!);
  const { ast } = trees.get(home)!;
  Object.assign(ast.program, emitter.header(layout, ast.program), {
    body: [
      ...layout.imports.flatMap((item) => emitter.import(item, nodeOf)),
      ...withoutRepeatedAmbients(emitter.items(layout.body, nodeOf)),
      ...exportNodes(layout.exports),
    ],
  });
  putAtTop(ast.program, notices);
  // Other plugins look here for pragmas.
  ast.comments = homeFirst.flatMap((file) => trees.get(file)!.ast.comments ?? []);
  return ast;
}

/** Turns `<T>x` into `x as T`, for a tool that reads the output as TSX. */
function avoidAngleBrackets(node: t.Node): void {
  if (node.type === "TSTypeAssertion") Object.assign(node, { type: "TSAsExpression" });
}

/** Drops what another file has declared, such as `declare const VERSION`. Babel would take it for a clash. */
function withoutRepeatedAmbients(statements: t.Statement[]): t.Statement[] {
  const declared = new Set<string>();
  const isFirst = (id: t.Node | null | undefined): boolean =>
    id?.type !== "Identifier" || (!declared.has(id.name) && Boolean(declared.add(id.name)));
  return statements.filter((node) => {
    if (!("declare" in node && node.declare)) return true;
    if (node.type !== "VariableDeclaration") return node.type !== "ClassDeclaration" || isFirst(node.id);
    node.declarations = node.declarations.filter(({ id }) => isFirst(id));
    return node.declarations.length > 0;
  });
}

/** Makes a statement of one declarator. The first and the last get the comments around the whole. */
function declaratorNode({ whole, start }: Statement, written: t.Node): t.Statement {
  const { kind, declarations } = declarationOf(written) as t.VariableDeclaration;
  const index = whole!.declarators!.findIndex((each) => each.start === start);
  return {
    type: "VariableDeclaration",
    kind,
    declarations: [declarations[index]!],
    loc: declarations[index]!.loc,
    leadingComments: index === 0 ? written.leadingComments : null,
    trailingComments: index === declarations.length - 1 ? written.trailingComments : null,
  };
}

function commentOf({ start }: Span, { ast, offset }: Tree): t.Comment {
  return commentAt(ast.comments!, start + offset)!;
}

function stripMarkers(part: Part, tree: Tree): void {
  for (const marked of [part, ...part.members])
    for (const span of marked.tagComments) stripTags(commentOf(span, tree), strippedTagsOf(marked));
}

class HomeEmitter {
  private readonly snippets: Snippets;

  constructor(private readonly babel: Babel) {
    this.snippets = new Snippets(babel);
  }

  rewrite({ ast, offset }: Tree, edits: Edit[]): (t.Node | null)[] {
    const assembleBlock = (items: Item[], written: (t.Node | null)[]): t.Statement[] =>
      this.items(items, ({ index }) => written[index]!);
    return new Rewriter(this.babel, this.snippets, edits, offset, assembleBlock).rewriteProgram(ast.program);
  }

  header(layout: Layout, own: t.Program): Partial<Program> {
    const isUnchanged = own.directives.length === layout.directives.length && own.interpreter?.value === layout.shebang;
    if (isUnchanged) return {};
    const { directives, interpreter } = this.snippets.program(headerText(layout.shebang, layout));
    return { directives, interpreter };
  }

  import(item: ImportItem, nodeOf: NodeOf): t.Statement[] {
    if (item.kind === "added") return this.snippets.statements(addedImportText(item));
    const node = nodeOf(item.request.statement) as t.Statement;
    if (node.type !== "ImportDeclaration") return [node];
    const names = new Map(Array.from(item.bindings, ([binding, name]) => [binding.name, name]));
    node.specifiers = node.specifiers.filter(({ local }) => names.has(local.name));
    for (const { local } of node.specifiers) local.name = names.get(local.name)!;
    return [node];
  }

  items(items: Item[], nodeOf: NodeOf): t.Statement[] {
    return items.flatMap((item) =>
      item.kind === "code" ? this.snippets.statements(item.code) : this.statement(item, nodeOf),
    );
  }

  private namespace({ name, blocks, items }: NamespacePlan, form: StatementItem["exportForm"], nodeOf: NodeOf): t.Node {
    const written = blocks.flatMap(({ statement }) => (statement.enclosing?.isImplied ? [] : nodeOf(statement)!));
    const result = this.exported(namespaceNode(name, withoutRepeatedAmbients(this.items(items, nodeOf))), form);
    result.loc = nodeOf(blocks[0]!.statement)!.loc;
    gatherComments(result, written);
    return result;
  }

  private statement(
    { statement, type, namespace, exportForm, variable }: StatementItem,
    nodeOf: NodeOf,
  ): t.Statement[] {
    if (namespace) return [this.namespace(namespace, exportForm, nodeOf) as t.Statement];
    const written = nodeOf(statement);
    if (!written) return [];
    if (statement.whole) return [declaratorNode(statement, written)];
    const isAsWritten = !type && !variable && exportForm === statement.exportForm;
    if (isAsWritten) return [written as t.Statement];

    const sources = type ? type.type.parts.map((part) => nodeOf(part.statement!)!) : [written];
    const nodeOfPart = (part: Part): TypeNode => declarationOf(nodeOf(part.statement!)!) as TypeNode;
    const declaration = type ? buildType(this.babel, type, nodeOfPart) : declarationOf(written);
    const result = this.exported(
      variable ? this.inVariable(declaration, variable, statement.file) : declaration,
      exportForm,
    );
    result.loc ??= written.loc;
    gatherComments(result, [...new Set(sources.flatMap((source) => [source, declarationOf(source)]))]);
    return [result as t.Statement];
  }

  private exported(node: t.Node, form: StatementItem["exportForm"]): t.Node {
    if (form === "default") return { type: "ExportDefaultDeclaration", declaration: node as t.ClassDeclaration };
    if (form !== "named") return node;
    const exportKind =
      node.type === "TSInterfaceDeclaration" || (node as t.ClassDeclaration).declare ? "type" : "value";
    return Object.assign(this.babel.types.exportNamedDeclaration(node as t.Declaration), { exportKind });
  }

  /**
   *     class Row {}           let Row$1 = class Row {};
   *     export default 1;      const _default = 1;
   */
  private inVariable(node: t.Node, name: string, file: FileSummary): t.Node {
    const { types } = this.babel;
    if (node.type === "FunctionDeclaration" || node.type === "TSDeclareFunction")
      return Object.assign(node, { id: types.identifier(name) });
    let value = node as t.Expression;
    if (node.type === "ClassDeclaration") {
      value = {
        ...node,
        type: "ClassExpression",
        abstract: false,
        leadingComments: null,
        trailingComments: null,
      } as t.ClassExpression;
      if (!node.id) value = this.snippets.expression(namedExpression("default", file), value);
    }
    return types.variableDeclaration(node.type === "ClassDeclaration" ? "let" : "const", [
      types.variableDeclarator(types.identifier(name), value),
    ]);
  }
}
