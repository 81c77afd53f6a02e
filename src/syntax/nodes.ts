import type { types as t } from "@babel/core";
import type { Span } from "../diagnostics/diagnostic";
import type { Babel } from "./babel";

export type TypeNode = t.Class | t.TSInterfaceDeclaration | t.TSEnumDeclaration;

export function spanOf(node: t.Node | t.Comment): Span {
  return { start: node.start!, end: node.end! };
}

export function forEachChild(babel: Babel, node: t.Node, visit: (child: t.Node) => void): void {
  for (const key of babel.childKeysOf(node)) {
    const child = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>)[key];
    if (Array.isArray(child)) {
      for (const item of child) if (item) visit(item);
    } else if (child) visit(child);
  }
}

export function isTypeDeclaration(node: t.Node): node is Exclude<TypeNode, t.ClassExpression> {
  return (
    node.type === "ClassDeclaration" || node.type === "TSInterfaceDeclaration" || node.type === "TSEnumDeclaration"
  );
}

/** What a statement declares, with any `export` taken off. */
export function declarationOf(statement: t.Node): t.Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

type Wrapper = t.ParenthesizedExpression | t.TSNonNullExpression | t.TSAsExpression | t.TSSatisfiesExpression;

/** Whether the node is syntax around an expression that does nothing at run time. */
export function isWrapper(node: t.Node): node is Wrapper {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSNonNullExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      return true;
    default:
      return false;
  }
}

export function unwrap(node: t.Node): t.Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function isMember(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isCall(node: t.Node): node is t.CallExpression | t.OptionalCallExpression {
  return node.type === "CallExpression" || node.type === "OptionalCallExpression";
}

export function stringValue(node: t.Node | null | undefined): string | undefined {
  if (node?.type === "StringLiteral") return node.value;
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0]!.value.cooked;
  return undefined;
}

/** The name that a key spells out (`#x` for a private one), or undefined if only running it would tell. */
export function keyName(key: t.Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === "PrivateName") return `#${key.id.name}`;
  if (key.type === "Identifier") return computed ? undefined : key.name;
  if (key.type === "NumericLiteral") return String(key.value);
  const name = stringValue(key);
  // The quotes keep the ordinary property "#x" apart from the private name.
  return name?.startsWith("#") ? JSON.stringify(name) : name;
}

export type Decorated = t.Node & { decorators?: t.Decorator[] | null };

/** Lists the nodes that may hold a parameter's decorators: itself, and the name inside its default or its property. */
export function layersOf(node: t.Node): Decorated[] {
  const inner = node.type === "TSParameterProperty" ? node.parameter : node.type === "AssignmentPattern" && node.left;
  return inner ? [node, ...layersOf(inner)] : [node];
}

export function decoratorsOf(parameter: t.Node): t.Decorator[] {
  return layersOf(parameter).flatMap(({ decorators }) => decorators ?? []);
}
