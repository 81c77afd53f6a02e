// A replaced constructor becomes an arrow function in the one that replaces it, where it may still call `super`.
//
//     constructor(id) { const originalConstructor = (id) => { super(id); }; originalConstructor(id + 1); }
import type { types as t } from "@babel/core";
import type { Member } from "../../model/summary";
import type { InlinedConstructor } from "../../plan/layout";
import type { Babel } from "../../syntax/babel";
import { forEachChild } from "../../syntax/nodes";
import { takeDecorators } from "./parameters";

export function inlineConstructor(
  babel: Babel,
  node: t.ClassMethod,
  original: t.ClassMethod,
  plan: InlinedConstructor,
): void {
  const { types } = babel;
  const { variable, argumentsVariable } = plan;
  original.params.forEach(takeDecorators);
  let arrow = types.arrowFunctionExpression(original.params as t.Identifier[], original.body);
  arrow.loc = original.loc;
  if (argumentsVariable) {
    const call = types.callExpression(arrow, [types.spreadElement(types.identifier(argumentsVariable))]);
    arrow = types.arrowFunctionExpression([types.restElement(types.identifier(argumentsVariable))], call);
  }
  node.body.body.unshift(
    types.variableDeclaration("const", [types.variableDeclarator(types.identifier(variable), arrow)]),
  );
}

/** Turns `constructor(public id)` into `this.id = id`, as soon as there is a `this`. */
export function spellOutProperties(babel: Babel, node: t.ClassMethod, member: Member): void {
  const { types } = babel;
  const assignments: t.Expression[] = [];
  node.params = node.params.map((parameter, index) => {
    if (parameter.type !== "TSParameterProperty") return parameter;
    const plain = Object.assign(parameter.parameter, {
      decorators: parameter.decorators ?? parameter.parameter.decorators,
    });
    const { name } = (plain.type === "AssignmentPattern" ? plain.left : plain) as t.Identifier;
    const property = types.memberExpression(types.thisExpression(), types.identifier(member.parameters[index]!.name!));
    assignments.push(types.assignmentExpression("=", property, types.identifier(name)));
    return plain;
  });
  if (assignments.length === 0) return;

  const copies = (): t.Expression[] => assignments.map((assignment) => types.cloneNode(assignment));
  const statements = (): t.Statement[] => copies().map((assignment) => types.expressionStatement(assignment));
  let callsSuper = false;
  const isSuperCall = (each: t.Node): boolean => each.type === "CallExpression" && each.callee.type === "Super";
  const isSuperStatement = (each: t.Node): boolean =>
    each.type === "ExpressionStatement" && isSuperCall(each.expression);

  function visit(each: t.Node): void {
    if (each.type === "ClassBody") return;
    callsSuper ||= isSuperCall(each);
    if (isSuperCall(each)) {
      const call = { ...each } as t.Expression;
      Object.assign(each, types.sequenceExpression([call, ...copies(), types.thisExpression()]));
    } else if (each.type === "BlockStatement") {
      each.body = each.body.flatMap((statement) => {
        if (!isSuperStatement(statement)) visit(statement);
        callsSuper ||= isSuperStatement(statement);
        return isSuperStatement(statement) ? [statement, ...statements()] : [statement];
      });
    } else forEachChild(babel, each, visit);
  }

  visit(node.body);
  if (!callsSuper) node.body.body.unshift(...statements());
}
