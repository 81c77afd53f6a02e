// Builds one field out of a field that uses `original` and those that it replaces.
import type { types as t } from "@babel/core";
import type { Member } from "../../model/summary";
import { fieldsIn, initializingField, nameGivenBy } from "../../plan/fields";
import type { FieldPlan } from "../../plan/layout";
import type { Babel } from "../../syntax/babel";
import { gatherComments } from "./comments";

type NodeOf = (field: Member) => t.ClassProperty;

/** Gives the node of the latest field the type, modifiers, comments and initialiser of the whole. */
export function mergeField(babel: Babel, plan: FieldPlan, nodeOf: NodeOf): void {
  const { member, modifiers, accessibility, typedBy } = plan;
  const node = nodeOf(member);
  Object.assign(node, {
    type: modifiers.includes("accessor") ? "ClassAccessorProperty" : node.type,
    accessibility,
    declare: modifiers.includes("declare"),
    override: modifiers.includes("override"),
    readonly: modifiers.includes("readonly"),
    optional: modifiers.includes("?"),
    definite: modifiers.includes("!"),
    typeAnnotation: typedBy && nodeOf(typedBy).typeAnnotation,
    value: initializerOf(babel, plan, nodeOf),
  });
  gatherComments(node, fieldsIn(plan).reverse().map(nodeOf));
}

/** Returns the whole initialiser, or nothing if there is none. It changes no node. */
export function initializerOf(babel: Babel, plan: FieldPlan, nodeOf: NodeOf): t.Expression | null | undefined {
  const { types } = babel;
  const { member, original } = initializingField(plan);
  const { value } = nodeOf(member);
  if (!original) return value;

  const { form, earlier, variable, thisVariable } = original;
  const parameters = [variable, thisVariable].flatMap((name) => (name ? types.identifier(name) : []));
  const source = initializingField(earlier);
  let argument = initializerOf(babel, earlier, nodeOf) ?? types.unaryExpression("void", types.numericLiteral(0));
  // A function that is only called shows its name to nobody.
  if (form === "value" && !source.original) argument = named(babel, argument, source.member);
  return types.callExpression(
    types.arrowFunctionExpression(parameters, named(babel, value!, member)),
    thisVariable ? [argument, types.thisExpression()] : [argument],
  );
}

/** Writes `({ send: value }).send`, since a function or class takes its name from a property. */
function named({ types }: Babel, value: t.Expression, field: Member): t.Expression {
  const name = nameGivenBy(field);
  if (name === undefined) return value;
  const isPlain = types.isValidIdentifier(name, false);
  const key = (): t.Expression => (isPlain ? types.identifier(name) : types.stringLiteral(name));
  return types.memberExpression(types.objectExpression([types.objectProperty(key(), value)]), key(), !isPlain);
}
