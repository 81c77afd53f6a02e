// TypeScript's `namespace`, `declare module` and `declare global`.
import type { types as t } from "@babel/core";
import { namespaceBody, namespaceNames } from "../syntax/babel";
import { declarationOf, spanOf } from "../syntax/nodes";
import { noteSpecifier } from "./anchors";
import { inNewScope, type Collector, type Context, type Visitors } from "./collector";
import type { NamespaceBlock, Statement } from "./summary";
import { visitBlock } from "./visit-statements";

/** Whether a namespace holds only types, and so compiles to nothing. */
function holdsOnlyTypes(node: t.Node | null | undefined): boolean {
  if (node?.type === "TSModuleDeclaration") return holdsOnlyTypes(node.body);
  if (node?.type === "TSModuleBlock") return node.body.every((each) => each && holdsOnlyTypes(declarationOf(each)));
  return node?.type === "TSInterfaceDeclaration" || node?.type === "TSTypeAliasDeclaration";
}

function inNamespace(context: Context): Context {
  return inNewScope({ ...context, thisOwner: "other" }, true);
}

/** The statement that a namespace is, if its types may be reached from another file. */
function joinableStatementOf(node: t.TSModuleDeclaration, context: Context): Statement | undefined {
  const statement = context.statement?.summary;
  if (node.declare || !statement || statement.declaration.start !== node.start) return undefined;
  const isReachable = statement.enclosing ? statement.exportForm : !context.statement!.scope.parent;
  return isReachable ? statement : undefined;
}

/** Summarises a block for each of the names of `namespace a.b {}`. The first name has been declared. */
function visitJoinable(
  node: t.TSModuleDeclaration,
  [id, ...inner]: t.Identifier[],
  statement: Statement,
  outer: Context,
  collector: Collector,
): void {
  const context = inNamespace(outer);
  const body = namespaceBody(node);
  const [next] = inner;
  const block: NamespaceBlock = {
    start: (next ?? body).start!,
    end: body.end!,
    statements: [],
    bindings: context.scope.bindings,
    qualifiedName: statement.enclosing ? `${statement.enclosing.qualifiedName}.${id!.name}` : id!.name,
    nameSpan: spanOf(id!),
    statement,
    isImplied: next !== undefined,
  };
  statement.namespace = block;
  collector.file.namespaces.push(block);
  if (!next) return visitBlock(body, body.body, context, collector, block);

  const span = { start: block.start, end: block.end };
  const own = { ...span, declaration: span, index: 0, declares: [], namespace: undefined };
  const implied: Statement = { ...statement, ...own, exportForm: "named", enclosing: block };
  block.statements.push(implied);
  const inStatement = { ...context, statement: { summary: implied, scope: context.scope } };
  collector.declare(next, inStatement, holdsOnlyTypes(node) ? "type" : "namespace");
  collector.file.innerNames.add(next.name);
  visitJoinable(node, inner, implied, inStatement, collector);
}

export const namespaceVisitors: Visitors = {
  TSModuleDeclaration(node, context, collector) {
    const names = namespaceNames(node);
    const statement = joinableStatementOf(node, context);
    if (names[0])
      collector.declare(names[0], context, holdsOnlyTypes(node) ? "type" : "namespace", Boolean(node.declare));
    else if (node.id.type === "StringLiteral") noteSpecifier(node.id, collector);
    if (names[0] && statement) visitJoinable(node, names, statement, context, collector);
    else collector.visitIn(node, [node.body], inNamespace(context));
  },
  TSModuleBlock: (node, context, collector) => visitBlock(node, node.body, context, collector),
};
