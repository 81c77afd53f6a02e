import type { types as t } from "@babel/core";
import { contains } from "../diagnostics/diagnostic";
import { keyName, spanOf } from "../syntax/nodes";
import { noteCallAnchors, noteGlobalAnchors, noteImportMeta } from "./anchors";
import { conditionally, type Collector, type Context, type Visitors } from "./collector";
import { endOfTokenBefore } from "./spans";
import { holdsStatements, useOf } from "./uses";
import { visitPattern } from "./visit-patterns";

function visitMember(
  node: t.MemberExpression | t.OptionalMemberExpression,
  context: Context,
  collector: Collector,
): void {
  collector.visitIn(node, [node.object], context);
  const name = keyName(node.property, node.computed);
  if (name === undefined) return collector.visitIn(node, [node.property], context);
  collector.file.accesses.push({
    runner: context.runner.start,
    start: node.start!,
    end: node.end!,
    name,
    receiver: collector.receiverOf(node.object, context),
    use: useOf(node, collector.ancestors),
    enclosingClass: context.enclosingClass,
  });
}

function visitCall(node: t.Node, context: Context, collector: Collector): void {
  collector.visitChildren(node, node.type === "OptionalCallExpression" ? conditionally(context) : context);
  noteCallAnchors(node, collector);
  if (node.type !== "CallExpression" || node.callee.type !== "Super" || typeof context.thisOwner !== "object") return;
  const [holder, parent] = collector.ancestors.slice(-2) as [t.Node, t.Node];
  const isListed = parent.type === "ExpressionStatement" && holdsStatements(holder) && !node.extra?.parenthesized;
  context.thisOwner.superCalls.push({ ...spanOf(node), statement: isListed ? spanOf(parent) : undefined });
}

function visitStatement(node: t.ExpressionStatement, context: Context, collector: Collector): void {
  const { file, ancestors } = collector;
  const before = file.text[endOfTokenBefore(file, node.start!) - 1] ?? ";";
  if (!";{:".includes(before) && holdsStatements(ancestors.at(-1)!)) file.afterNoSemicolon.add(node.start!);
  collector.visitIn(node, [node.expression], context);

  const { thisOwner } = context;
  if (typeof thisOwner !== "object" || thisOwner.kind !== "constructor") return;
  const call = node.expression;
  const callsOriginal =
    call.type === "CallExpression" && call.callee.type === "Identifier" && call.callee.name === "original";
  if (callsOriginal && ancestors.at(-1)!.type === "BlockStatement")
    thisOwner.callStatements.push({ ...spanOf(node), arguments: call.arguments.map(spanOf) });
}

function visitTag(node: t.JSXOpeningElement | t.JSXClosingElement, context: Context, collector: Collector): void {
  collector.file.hasJsx = true;
  const depth = collector.ancestors.length;
  collector.ancestors.push(node);
  let root: t.Node = node.name;
  for (; root.type === "JSXMemberExpression"; root = root.object) collector.ancestors.push(root);
  const isElementName = root === node.name && root.type === "JSXIdentifier" && /^[a-z]|-/.test(root.name);
  if (root.type === "JSXIdentifier" && !isElementName && root.name !== "this") {
    collector.refer(root, context, "read").form = "jsx-tag";
  }
  collector.ancestors.length = depth;
  if (node.type === "JSXOpeningElement") noteOriginalElement(node.name, collector);
  collector.visitChildren(node, context, node.name);
}

/** In a replacement, `<original />` looks like the replaced component, and JSX takes it for an HTML element. */
function noteOriginalElement(name: t.Node, { file, markers }: Collector): void {
  if (name.type !== "JSXIdentifier" || name.name !== "original") return;
  if (Array.from(markers).some(([node, { tags }]) => tags.has("replace") && contains(spanOf(node), name.start!)))
    file.strayMarkers.push({ ...spanOf(name), kind: "original-element", name: name.name });
}

export const expressionVisitors: Visitors = {
  Identifier: (node, context, collector) => noteGlobalAnchors(collector.refer(node, context, "read"), collector),
  ExpressionStatement: visitStatement,
  PrivateName: () => {},
  MetaProperty: (node, _context, collector) => noteImportMeta(node, collector),
  ThisExpression(node, context, collector) {
    if (context.thisOwner === "module") collector.file.anchors.push({ ...spanOf(node), kind: "module-this" });
  },

  MemberExpression: visitMember,
  OptionalMemberExpression: visitMember,
  BinaryExpression(node, context, collector) {
    collector.visitChildren(node, context);
    if (node.left.type !== "PrivateName") return;
    const { enclosingClass } = context;
    const name = keyName(node.left, false)!;
    collector.file.accesses.push({
      runner: context.runner.start,
      ...spanOf(node),
      name,
      receiver: { kind: "other" },
      use: "brand-check",
      enclosingClass,
    });
  },

  CallExpression: visitCall,
  OptionalCallExpression: visitCall,
  NewExpression: visitCall,
  ImportExpression: visitCall,

  ObjectProperty(node, context, collector) {
    collector.visitIn(node, [node.computed ? node.key : null, node.value], context);
    if (node.shorthand) collector.referenceTo(node.value)!.form = "shorthand";
  },
  AssignmentExpression(node, context, collector) {
    collector.visitIn(node, [node.right], /^(?:&&|\|\||\?\?)=$/.test(node.operator) ? conditionally(context) : context);
    const receiver = node.left.type === "ObjectPattern" ? collector.receiverOf(node.right, context) : undefined;
    collector.ancestors.push(node);
    visitPattern(node.left, context, collector, { value: node.right, receiver });
    collector.ancestors.pop();
  },
  UpdateExpression(node, context, collector) {
    collector.ancestors.push(node);
    visitPattern(node.argument, context, collector, {});
    collector.ancestors.pop();
  },
  LogicalExpression(node, context, collector) {
    collector.visitIn(node, [node.left], context);
    collector.visitIn(node, [node.right], conditionally(context));
  },
  ConditionalExpression(node, context, collector) {
    collector.visitIn(node, [node.test], context);
    collector.visitIn(node, [node.consequent, node.alternate], conditionally(context));
  },

  JSXOpeningElement: visitTag,
  JSXClosingElement: visitTag,
  JSXOpeningFragment: (_node, _context, collector) => void (collector.file.hasJsx = true),
};
