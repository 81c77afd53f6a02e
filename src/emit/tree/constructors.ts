// A replaced constructor becomes an arrow function in the one that replaces it, where it may still call `super`.
//
//     constructor(id) { const originalConstructor = (id) => { super(id); }; originalConstructor(id + 1); }
import type { types as t } from "@babel/core";
import type { KeptMember } from "../../plan/layout";
import type { Babel } from "../../syntax/babel";

export function inlineOriginalConstructor(
  babel: Babel,
  node: t.ClassMethod,
  kept: KeptMember,
  build: (kept: KeptMember) => t.Node,
): void {
  const { types } = babel;
  const { variable, constructor, argumentsVariable } = kept.original!;
  const original = build(constructor) as t.ClassMethod;
  lowerParameterProperties(babel, original, constructor);
  lowerParameterProperties(babel, node, kept);

  for (const parameter of original.params) {
    for (const each of [parameter, (parameter as t.AssignmentPattern).left ?? parameter])
      Object.assign(each, { decorators: null });
  }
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

/** Writes out `constructor(public id)`, which TypeScript cannot do for a `super` call inside an arrow function. */
function lowerParameterProperties(babel: Babel, node: t.ClassMethod, { member, original }: KeptMember): void {
  const { types } = babel;
  const assignments: t.Statement[] = [];
  node.params = node.params.map((parameter, index) => {
    if (parameter.type !== "TSParameterProperty") return parameter;
    const plain = Object.assign(parameter.parameter, {
      decorators: parameter.decorators ?? parameter.parameter.decorators,
    });
    const { name } = (plain.type === "AssignmentPattern" ? plain.left : plain) as t.Identifier;
    const property = types.memberExpression(types.thisExpression(), types.identifier(member.parameters[index]!.name!));
    assignments.push(types.expressionStatement(types.assignmentExpression("=", property, types.identifier(name))));
    return plain;
  });
  if (assignments.length === 0) return;

  const calls = (statement: t.Node, isCallee: (callee: t.Node) => boolean): boolean => {
    let found = false;
    types.traverseFast(statement, (each) => void (found ||= each.type === "CallExpression" && isCallee(each.callee)));
    return found;
  };
  const makesThis = (callee: t.Node): boolean =>
    callee.type === "Super" || types.isIdentifier(callee, { name: original?.variable ?? "" });
  const { body } = node.body;
  body.splice(body.findLastIndex((statement) => calls(statement, makesThis)) + 1, 0, ...assignments);
}
