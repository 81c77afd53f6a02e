// Functions and classes: the nodes that change what `this` is, and when code runs.
import type { types as t } from "@babel/core";
import { superTypeArguments } from "../syntax/babel";
import { decoratorsOf, isCall, isMember, isWrapper, keyName, spanOf } from "../syntax/nodes";
import { noteBlockFunction } from "./anchors";
import { deferred, inNewScope, type Collector, type Context, type Visitors } from "./collector";
import { DEFAULT_BINDING, MODULE_LOAD, type Binding, type Member, type Part, type ThisOwner } from "./summary";
import { describeCallable } from "./values";
import { visitPattern } from "./visit-patterns";
import { visitBlock } from "./visit-statements";

type FunctionNode = t.Function | t.TSDeclareFunction | t.TSDeclareMethod;

/** Returns the parameters and the outermost variables. */
function visitFunction(node: FunctionNode, outer: Context, collector: Collector, thisOwner: ThisOwner): Binding[] {
  const certainty = certaintyOfCall(node, collector.ancestors);
  const timed = certainty
    ? { ...outer, runner: { ...outer.runner }, conditions: outer.conditions + Number(certainty === "maybe") }
    : deferred(outer, node);
  if (node.generator) timed.runner.exits++;
  const context = inNewScope({ ...timed, thisOwner });
  const bodyContext = inNewScope(context, true);

  collector.ancestors.push(node);
  collector.visit(node.typeParameters, context);
  for (const parameter of node.params) {
    // A parameter's decorators run with the class, and do not see the parameters.
    for (const decorator of decoratorsOf(parameter)) collector.visit(decorator, outer);
    visitPattern(parameter, context, collector, { declares: "lexical" });
  }
  collector.visit(node.returnType, context);
  const body = "body" in node ? node.body : undefined;
  if (body?.type === "BlockStatement") visitBlock(body, body.body, bodyContext, collector);
  else collector.visit(body, bodyContext);
  collector.ancestors.pop();

  for (const [name, variable] of bodyContext.scope.bindings) variable.isReassigned ||= context.scope.bindings.has(name);
  const isConstructor = "kind" in node && node.kind === "constructor";
  return isConstructor ? [...context.scope.bindings.values(), ...bodyContext.scope.bindings.values()] : [];
}

const ITERATION = /^(?:map|flatMap|forEach|filter|reduce(?:Right)?|find\w*|some|every|sort|toSorted|from)$/;

/** Whether a function runs right where it stands: called at once, or for each item of a list. */
function certaintyOfCall(node: t.Node, ancestors: t.Node[]): "certain" | "maybe" | undefined {
  const parent = ancestors.findLast((ancestor) => !isWrapper(ancestor))!;
  if (!isCall(parent)) return undefined;
  const { callee } = parent;
  if (node.end! <= callee.end!) return "certain";
  return isMember(callee) && ITERATION.test(keyName(callee.property, callee.computed) ?? "") ? "maybe" : undefined;
}

function visitFunctionDeclaration(
  node: t.FunctionDeclaration | t.TSDeclareFunction,
  context: Context,
  collector: Collector,
): void {
  const binding = node.id
    ? collector.declare(node.id, context, "function", Boolean(node.declare)).binding!
    : collector.declareName(DEFAULT_BINDING, node, context, "function");
  if (node.type === "FunctionDeclaration") binding.callable = describeCallable(node);
  if (context.runner.start === MODULE_LOAD && binding.statements.length === 0) noteBlockFunction(binding, collector);
  visitFunction(node, context, collector, ownerOfFunction(context));
}

function ownerOfFunction({ thisOwner }: Context): ThisOwner {
  return thisOwner === "module" ? "outermost function" : "other";
}

function visitClass(node: t.Class, outer: Context, collector: Collector): void {
  const part = collector.parts.get(node);
  const context = inNewScope(outer);
  if (node.type === "ClassExpression") {
    if (node.id) collector.declare(node.id, context, "class").binding!.nestedPart = part;
  } else if (node.id) collector.declare(node.id, outer, "class", Boolean(node.declare));
  else collector.declareName(DEFAULT_BINDING, node, outer, "class");
  noteStrayMarkers(node, part, collector);

  collector.visitIn(node, node.decorators, outer);
  collector.visitIn(
    node,
    [node.typeParameters, node.superClass, superTypeArguments(node), ...(node.implements ?? [])],
    context,
  );

  const privateNames = new Set<string>();
  const inside = { ...context, enclosingClass: { part, privateNames, outer: outer.enclosingClass } };
  collector.ancestors.push(node);
  for (const [index, member] of node.body.body.entries()) {
    if ("key" in member && member.key.type === "PrivateName") privateNames.add(keyName(member.key, false)!);
    visitMember(member, part?.members[index], inside, collector);
  }
  collector.ancestors.pop();
}

function visitMember(
  node: t.ClassBody["body"][number],
  member: Member | undefined,
  context: Context,
  collector: Collector,
): void {
  const thisOwner = member ?? "other";
  if (node.type === "TSIndexSignature") return collector.visit(node, context);
  if (node.type === "StaticBlock")
    return visitBlock(node, node.body, inNewScope({ ...context, thisOwner }, true), collector);

  collector.visitIn(node, [...(node.decorators ?? []), "computed" in node && node.computed ? node.key : null], context);
  if ("params" in node) {
    const locals = visitFunction(node, context, collector, thisOwner);
    if (member) member.locals = locals;
    return;
  }
  if (node.type === "ClassAccessorProperty") collector.file.hasDecorators = true;
  if (member?.nested) collector.parts.set(node.value!, member.nested);
  const timed = node.static ? context : deferred(context, node);
  collector.visitIn(node, [node.typeAnnotation, node.value], { ...timed, thisOwner });
}

function noteStrayMarkers(node: t.Class, part: Part | undefined, { file, markers }: Collector): void {
  if (!part && markers.get(node)?.tags.has("partial")) {
    const kind = node.type === "ClassExpression" ? "class-expression" : "anonymous-class";
    file.strayMarkers.push({ ...spanOf(node), kind, name: "" });
    return;
  }
  // Whether an unmarked top-level class is a part depends on the options, so the rules judge its members.
  if (part && (part.tags.has("partial") || file.parts.at(-1) === part)) return;
  for (const member of node.body.body) {
    const marker = markers.get(member);
    if (!marker?.tags.has("partial") || !("key" in member) || !(marker.keyword || "params" in member)) continue;
    const name = keyName(member.key, false) ?? "This member";
    file.strayMarkers.push({ ...spanOf(member.key), kind: "member-of-plain-class", name });
  }
}

export const classVisitors: Visitors = {
  Decorator(node, context, collector) {
    collector.file.hasDecorators = true;
    collector.visitChildren(node, context);
  },
  ClassDeclaration: visitClass,
  ClassExpression: visitClass,
  FunctionDeclaration: visitFunctionDeclaration,
  TSDeclareFunction: visitFunctionDeclaration,
  ArrowFunctionExpression: (node, context, collector) =>
    void visitFunction(node, context, collector, context.thisOwner),
  FunctionExpression(node, outer, collector) {
    const context = node.id ? inNewScope(outer) : outer;
    if (node.id) collector.declare(node.id, context, "function");
    visitFunction(node, context, collector, ownerOfFunction(context));
  },
  ObjectMethod(node, context, collector) {
    if (node.computed) collector.visitIn(node, [node.key], context);
    visitFunction(node, context, collector, "other");
  },
};
