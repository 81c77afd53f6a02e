// What is done with an expression, judging by the nodes around it. `ancestors` runs from the root to its parent.
import type { types as t } from "@babel/core";
import { isCall, isMember, isWrapper, keyName, spanOf, unwrap } from "../syntax/nodes";
import type { Access, Call, Reference } from "./summary";

/** Those of arrays, maps and sets. */
const MUTATING_METHODS = new Set<string | undefined>([
  "add",
  "clear",
  "delete",
  "pop",
  "push",
  "set",
  "shift",
  "splice",
  "unshift",
]);

/** A node with the wrappers around it, and where its parent is among the ancestors. */
interface Site {
  node: t.Node;
  parent: t.Node;
  depth: number;
}

function siteOf(node: t.Node, ancestors: t.Node[], depth = ancestors.length - 1): Site {
  while (isWrapper(ancestors[depth]!)) node = ancestors[depth--]!;
  return { node, parent: ancestors[depth]!, depth };
}

function above({ parent, depth }: Site, ancestors: t.Node[]): Site {
  return siteOf(parent, ancestors, depth - 1);
}

/** Whether a node is called. A decorator is called too, as its class is defined. */
function isCallee({ node, parent }: Site): boolean {
  if (parent.type === "Decorator") return true;
  return (isCall(parent) || parent.type === "NewExpression") && parent.callee === node;
}

function isAssigned({ node, parent }: Site): boolean {
  if (parent.type === "AssignmentExpression") return parent.left === node;
  return parent.type === "UpdateExpression" || (parent.type === "UnaryExpression" && parent.operator === "delete");
}

function isCoerced({ node, parent }: Site): boolean {
  if (parent.type === "BinaryExpression") return parent.operator !== "===" && parent.operator !== "!==";
  if (parent.type === "UnaryExpression") return "+-~".includes(parent.operator);
  return parent.type === "TemplateLiteral" || ("key" in parent && parent.key === node);
}

/** Fills in how an identifier is used. */
export function noteUse(reference: Reference, identifier: t.Node, ancestors: t.Node[]): void {
  const site = siteOf(identifier, ancestors);
  const { node, parent } = site;
  if (isCallee(site)) {
    reference.call = spanOf(parent);
  } else if (isMember(parent) && parent.object === node) {
    const name = keyName(parent.property, parent.computed);
    const outer = above(site, ancestors);
    const isCalled = isCallee(outer);
    if (isCalled ? MUTATING_METHODS.has(name) : isAssigned(outer)) reference.effect = "mutates";
    if (name !== undefined) reference.member = { start: parent.start!, end: parent.end!, name, isCalled };
  } else if (isCoerced(site)) {
    reference.effect = "coerces";
  } else if (parent.type === "TSQualifiedName" || parent.type === "JSXMemberExpression") {
    const { name } = parent.type === "TSQualifiedName" ? parent.right : parent.property;
    reference.member = { start: parent.start!, end: parent.end!, name, isCalled: false };
  }
}

export function useOf(member: t.Node, ancestors: t.Node[]): Access["use"] {
  const site = siteOf(member, ancestors);
  if (isCall(site.parent) && site.parent.callee === site.node) return describeCall(site, ancestors);
  return isTested(site, ancestors) ? "test" : "value";
}

function describeCall(callee: Site, ancestors: t.Node[]): Call {
  const call = callee.parent;
  let chain = call;
  let site = above(callee, ancestors);
  for (; continuesChain(site); site = above(site, ancestors)) chain = site.parent;
  const { parent } = site;
  if (parent.type === "AwaitExpression" || (parent.type === "UnaryExpression" && parent.operator === "void")) {
    site = above(site, ancestors);
  }
  return {
    start: call.start!,
    end: call.end!,
    isOptional: call.type === "OptionalCallExpression" && call.optional,
    mayBeSkipped: mayShortCircuit(callee.node),
    chain: spanOf(chain),
    statement: site.parent.type === "ExpressionStatement" ? spanOf(site.parent) : undefined,
    isSoleBody: site.parent.type === "ExpressionStatement" && !holdsStatements(ancestors[site.depth - 1]!),
  };
}

const STATEMENT_LISTS = new Set(["Program", "BlockStatement", "StaticBlock", "SwitchCase", "TSModuleBlock"]);

export function holdsStatements({ type }: t.Node): boolean {
  return STATEMENT_LISTS.has(type);
}

function continuesChain({ node, parent }: Site): boolean {
  if (node.extra?.parenthesized || node.type === "ParenthesizedExpression") return false;
  if (parent.type === "OptionalMemberExpression") return parent.object === node;
  return parent.type === "OptionalCallExpression" && parent.callee === node;
}

/** Whether a `?.` in the callee may skip the call. That of `this?.x` cannot, in practice. */
function mayShortCircuit(callee: t.Node): boolean {
  const member = unwrap(callee);
  return member.type === "OptionalMemberExpression" && unwrap(member.object).type !== "ThisExpression";
}

function isTested(site: Site, ancestors: t.Node[]): boolean {
  const { node, parent } = site;
  switch (parent.type) {
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ConditionalExpression":
      return parent.test === node;
    case "UnaryExpression":
      return parent.operator === "!" || parent.operator === "typeof";
    case "LogicalExpression":
      return (parent.operator === "&&" && parent.left === node) || isTested(above(site, ancestors), ancestors);
    case "BinaryExpression":
      if (parent.operator === "instanceof") return parent.left === node;
      return /^[=!]==?$/.test(parent.operator) && isNothing(parent.left === node ? parent.right : parent.left);
    case "CallExpression":
      return parent.callee.type === "Identifier" && parent.callee.name === "Boolean";
    default:
      return false;
  }
}

function isNothing(node: t.Node): boolean {
  if (node.type === "UnaryExpression") return node.operator === "void";
  return node.type === "NullLiteral" || (node.type === "Identifier" && node.name === "undefined");
}

/** The value, if it is a function or class that is named after what it is assigned to. */
export function anonymousValue(value: t.Node | null | undefined): t.Node | undefined {
  const node = value && unwrap(value);
  if (node?.type === "ArrowFunctionExpression") return node;
  return (node?.type === "FunctionExpression" || node?.type === "ClassExpression") && !node.id ? node : undefined;
}
