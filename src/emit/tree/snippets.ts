// Turns the plan's snippets into nodes of the host's Babel. They have no position, since no file holds them.
import type { ParserOptions, types as t } from "@babel/core";
import { HOLE } from "../../plan/edits";
import type { Babel } from "../../syntax/babel";
import { forEachChild } from "../../syntax/nodes";

const NAMES_TYPES = /^import type /m;

export class Snippets {
  private readonly expressions = new Map<string, t.Expression>();

  constructor(private readonly babel: Babel) {}

  program(code: string): t.Program {
    const plugins: ParserOptions["plugins"] = this.babel.version.startsWith("7.") ? ["importAttributes"] : [];
    // A JavaScript build that never uses the TypeScript parser parses all its files faster.
    if (NAMES_TYPES.test(code)) plugins.push("typescript");
    const { program, comments } = this.babel.parse(code, {
      sourceType: "module",
      allowUndeclaredExports: true,
      errorRecovery: true,
      plugins,
    });
    const erasePosition = (node: t.Node | t.Comment): void => void (node.start = node.end = node.loc = undefined);
    this.babel.types.traverseFast(program, erasePosition);
    comments?.forEach(erasePosition);
    return program;
  }

  statements(code: string): t.Statement[] {
    return this.program(code).body;
  }

  /** Returns a snippet as an expression. `original` takes the place of its hole, if it has one. */
  expression(code: string, original?: t.Node): t.Expression {
    if (!this.expressions.has(code)) {
      const { expression } = this.statements(`(${code})`)[0] as t.ExpressionStatement;
      delete expression.extra;
      this.expressions.set(code, expression);
    }
    const expression = this.babel.types.cloneNode(this.expressions.get(code)!, true, true);
    if (original) this.fillHole(expression, original);
    return expression;
  }

  private fillHole(node: t.Node, original: t.Node): void {
    const isHole = (child: t.Node): boolean => child.type === "Identifier" && child.name === HOLE;
    if (node.type === "ObjectProperty" && isHole(node.value)) node.value = original as t.Expression;
    else if (node.type === "MemberExpression" && isHole(node.object)) node.object = original as t.Expression;
    else if (node.type === "CallExpression" && node.arguments.some(isHole)) node.arguments = [original as t.Expression];
    else forEachChild(this.babel, node, (child) => this.fillHole(child, original));
  }
}
