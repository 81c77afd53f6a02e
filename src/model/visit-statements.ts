import type { types as t } from "@babel/core";
import { declarationOf, isTypeDeclaration, spanOf, unwrap } from "../syntax/nodes";
import { missingName } from "../syntax/parse";
import {
  conditionally,
  inNewScope,
  OTHER_RECEIVER,
  guardsOf,
  type Collector,
  type Context,
  type Visitors,
} from "./collector";
import { statementKind } from "./effects";
import { describePart } from "./parts";
import { MODULE_LOAD, type Block, type NamespaceBlock, type Statement } from "./summary";
import { declaratorsOf, describeCallable, describeDeclarator, valueFormOf } from "./values";
import { visitPattern } from "./visit-patterns";

/** Visits a list of statements, and summarises it too if it is the top level, a `namespace` given here, or holds a part. */
export function visitBlock(
  node: t.Node,
  statements: t.Node[],
  context: Context,
  collector: Collector,
  namespace?: NamespaceBlock,
): void {
  const { file, markers } = collector;
  rejectHoles(node, statements);
  const isTop = node.type === "Program";
  const isMarked = (statement: t.Node): boolean => markers.get(declarationOf(statement))?.tags.has("partial") ?? false;
  if (!isTop && !namespace && !statements.some(isMarked)) return collector.visitIn(node, statements, context);

  const block: Block = namespace ?? {
    start: node.start!,
    end: node.end!,
    statements: [],
    bindings: context.scope.bindings,
  };
  if (isTop) file.top = block;
  else file.localBlocks.push(block);

  for (const [index, statement] of statements.entries()) {
    const declaration = declarationOf(statement);
    const summary: Statement = {
      start: Math.min(statement.start!, declaration.start!),
      end: statement.end!,
      runner: context.runner.start,
      guards: guardsOf(context),
      file,
      index,
      kind: statementKind(statement),
      declaration: spanOf(declaration),
      declares: [],
      exportForm: undefined,
      part: undefined,
      valueForm: valueFormOf(declaration),
      declarators: declaratorsOf(declaration),
      namespace: undefined,
      enclosing: namespace,
    };
    if (declaration !== statement)
      summary.exportForm = statement.type === "ExportNamedDeclaration" ? "named" : "default";
    block.statements.push(summary);

    if (isTypeDeclaration(declaration) && declaration.id) {
      summary.part = describePart(file, declaration, declaration.id, markers);
      summary.part.statement = summary;
      collector.parts.set(declaration, summary.part);
      if (isTop || namespace || isMarked(statement)) file.parts.push(summary.part);
    }
    collector.visitIn(node, [statement], { ...context, statement: { summary, scope: context.scope } });
    if (summary.part) summary.part.binding = context.scope.bindings.get(summary.part.name);
    if (!isTop) for (const binding of summary.declares) file.innerNames.add(binding.name);
  }
}

/** Throws for `namespace const x`, where Babel's parser reports nothing and leaves a hole among the statements. */
function rejectHoles(block: t.Node, statements: (t.Node | undefined)[]): void {
  const hole = statements.indexOf(undefined);
  if (hole === -1) return;
  throw missingName(statements.slice(hole).find(Boolean)?.start ?? block.start!);
}

function visitLoop(node: t.ForInStatement | t.ForOfStatement, outer: Context, collector: Collector): void {
  const context = inNewScope(outer);
  collector.visitIn(node, [node.right], context);
  collector.ancestors.push(node);
  if (node.left.type === "VariableDeclaration") collector.visit(node.left, context);
  else visitPattern(node.left, context, collector, {});
  collector.visit(node.body, conditionally(context));
  collector.ancestors.pop();
}

function visitExit(node: t.Node, context: Context, collector: Collector): void {
  collector.visitChildren(node, context);
  context.runner.exits++;
  const { thisOwner, runner } = context;
  if (node.type === "ReturnStatement" && typeof thisOwner === "object" && runner.start === thisOwner.start)
    thisOwner.hasReturn = true;
}

const skip = (): void => {};

export const statementVisitors: Visitors = {
  Program: (node, context, collector) => visitBlock(node, node.body, context, collector),
  BlockStatement: (node, context, collector) => visitBlock(node, node.body, inNewScope(context), collector),

  VariableDeclaration(node, context, collector) {
    const declares = node.kind === "var" ? "var" : "lexical";
    for (const declarator of node.declarations) {
      const { id, init } = declarator;
      collector.visitIn(declarator, [init], context);
      const receiver = init ? collector.receiverOf(init, context) : undefined;
      const use = { declares, isAmbient: Boolean(node.declare), value: init, receiver } as const;
      const binding = visitPattern(id, context, collector, use)?.binding;
      if (binding?.statements.length && id.type === "Identifier")
        binding.declarator = describeDeclarator(declarator, id);
      if (!binding || !init) continue;
      binding.initializer = spanOf(unwrap(init));
      if (receiver !== OTHER_RECEIVER) binding.aliasOf = receiver;
      const value = unwrap(init);
      if (value.type === "FunctionExpression" || value.type === "ArrowFunctionExpression")
        binding.callable = describeCallable(value);
    }
  },

  IfStatement(node, context, collector) {
    collector.visitIn(node, [node.test], context);
    collector.visitIn(node, [node.consequent, node.alternate], conditionally(context));
  },
  SwitchStatement(node, context, collector) {
    collector.visitIn(node, [node.discriminant], context);
    collector.visitIn(node, node.cases, conditionally(inNewScope(context)));
  },
  SwitchCase(node, context, collector) {
    collector.visitIn(node, [node.test], context);
    visitBlock(node, node.consequent, context, collector);
  },
  ForStatement: (node, context, collector) => collector.visitChildren(node, conditionally(inNewScope(context))),
  ForInStatement: visitLoop,
  ForOfStatement: visitLoop,
  WhileStatement: (node, context, collector) => collector.visitChildren(node, conditionally(context)),
  TryStatement: (node, context, collector) => collector.visitChildren(node, conditionally(context)),
  CatchClause(node, outer, collector) {
    const context = inNewScope(outer);
    if (node.param) visitPattern(node.param, context, collector, { declares: "lexical" });
    collector.visitIn(node, [node.body], context);
  },

  ThrowStatement: visitExit,
  ReturnStatement(node, context, collector) {
    visitExit(node, context, collector);
    const isInFunction =
      context.runner.start !== MODULE_LOAD || collector.ancestors.some((ancestor) => "params" in ancestor);
    if (isInFunction) return;
    collector.file.anchors.push({
      ...spanOf(node),
      kind: "immovable",
      what: "A top-level `return`",
      breaksWhen: "merged",
    });
  },
  AwaitExpression(node, context, collector) {
    collector.visitChildren(node, context);
    if (context.runner.start >= 0) context.runner.exits++;
  },

  LabeledStatement: (node, context, collector) => collector.visitIn(node, [node.body], context),
  BreakStatement: skip,
  ContinueStatement: skip,
};
