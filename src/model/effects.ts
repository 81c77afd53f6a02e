import type { types as t } from "@babel/core";
import { declarationOf, isMember, unwrap } from "../syntax/nodes";
import type { Statement } from "./summary";

const INERT_CONSTRUCTORS = new Set(["Map", "Set", "WeakMap", "WeakSet", "Symbol", "RegExp", "Error"]);

export function statementKind(statement: t.Node): Statement["kind"] {
  const node = declarationOf(statement);
  if ("declare" in node && node.declare) return "hoisted";
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
      return "module";
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TypeAlias":
    case "InterfaceDeclaration":
    case "EmptyStatement":
      return "hoisted";
    case "VariableDeclaration": {
      const isPlain = ({ id, init }: t.VariableDeclarator): boolean => id.type === "Identifier" && isInert(init);
      return !node.kind.includes("using") && node.declarations.every(isPlain) ? "inert" : "effects";
    }
    case "TSEnumDeclaration":
      return "inert";
    default:
      return isInert(node) ? "inert" : "effects";
  }
}

function isInert(expression: t.Node | null | undefined): boolean {
  if (!expression) return true;
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return true;
    case "TemplateLiteral":
      return node.expressions.every(isInert);
    case "ArrayExpression":
      return node.elements.every(isInert);
    case "ObjectExpression":
      return node.properties.every(isInert);
    case "ObjectProperty":
      return isInert(node.key) && isInert(node.value);
    case "ObjectMethod":
      return isInert(node.key);
    case "UnaryExpression":
      return node.operator !== "delete" && isInert(node.argument);
    case "BinaryExpression":
    case "LogicalExpression":
      return isInert(node.left) && isInert(node.right);
    case "ConditionalExpression":
      return isInert(node.test) && isInert(node.consequent) && isInert(node.alternate);
    case "CallExpression":
    case "NewExpression":
      return (
        isInertBuiltIn(node.callee) && node.arguments.every((value) => value.type !== "Identifier" && isInert(value))
      );
    case "ClassDeclaration":
    case "ClassExpression":
      return !node.decorators?.length && isInert(node.superClass) && node.body.body.every(isInertMember);
    default:
      return isMember(node) ? !node.computed && node.object.type === "Identifier" : node.type.endsWith("Literal");
  }
}

function isInertBuiltIn(callee: t.Node): boolean {
  if (callee.type === "Identifier") return INERT_CONSTRUCTORS.has(callee.name);
  const isNamed = (node: t.Node, name: string): boolean => node.type === "Identifier" && node.name === name;
  return isMember(callee) && isNamed(callee.object, "Object") && isNamed(callee.property, "freeze");
}

function isInertMember(member: t.ClassBody["body"][number]): boolean {
  if (member.type === "TSIndexSignature") return true;
  if (member.type === "StaticBlock" || member.decorators?.length) return false;
  const hasInertKey = member.key.type === "PrivateName" || isInert(member.key);
  return hasInertKey && (!member.static || !("value" in member) || isInert(member.value));
}
