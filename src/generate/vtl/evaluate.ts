// Evaluates expressions.
import { listOf, objectOf } from "../values/collections";
import { Spelled } from "../values/spelled";
import type { Context } from "./context";
import { withinSize } from "./limits";
import { References, type Use } from "./references";
import { Block } from "./scope";
import type { Expression, Node, Reference } from "./syntax/nodes";

type Binary = Expression & { type: "binary" };

/** What expressions need of the renderer, since strings and blocks hold statements. */
export interface Rendering {
  render(nodes: Node[]): string;
  renderBlock(block: Block): string;
}

export class Evaluator {
  readonly #context: Context;
  readonly #rendering: Rendering;
  readonly #references: References;

  constructor(context: Context, rendering: Rendering) {
    this.#context = context;
    this.#rendering = rendering;
    this.#references = new References(context, {
      evaluate: (expression, use) => this.evaluate(expression, use),
      renderBlock: (block) => rendering.renderBlock(block),
    });
  }

  evaluate(expression: Expression, use: Use): unknown {
    const { semantics } = this.#context;
    switch (expression.type) {
      case "literal":
        return expression.value;
      case "reference":
        return this.#reference(expression, use);
      case "string":
        return this.#interpolate(expression);
      case "list":
        return listOf(expression.items.map((item) => this.evaluate(item, use)));
      case "map":
        return objectOf(expression.entries.map(([key, value]) => [this.#key(key), this.evaluate(value, use)]));
      case "range": {
        const range = semantics.range(this.evaluate(expression.from, use), this.evaluate(expression.to, use));
        this.#context.countSteps(range?.length ?? 0);
        return range;
      }
      case "not":
        return !this.test(expression.operand);
      case "negate":
        return semantics.negate(this.evaluate(expression.operand, use));
      case "binary":
        return this.#binary(expression, use);
    }
  }

  /** Evaluates what a variable or a parameter is given. Velocity passes a block on without rendering it. */
  evaluateForVariable(expression: Expression): unknown {
    return expression.type === "reference"
      ? this.#reference(expression, "value", true)
      : this.evaluate(expression, "value");
  }

  test(condition: Expression): boolean {
    const value =
      condition.type === "reference" ? this.#reference(condition, "test", true) : this.evaluate(condition, "operand");
    this.#context.ambiguity.tested(value);
    return value instanceof Block || this.#context.semantics.isTrue(value);
  }

  #reference(reference: Reference, use: Use, mayStayBlock = false): unknown {
    const { isJava, semantics } = this.#context;
    if (!reference.alternate) return this.#references.valueOf(reference, use, mayStayBlock && isJava);
    const value = this.#references.valueOf(reference, "alternate");
    return semantics.isTrue(value) ? value : this.evaluate(reference.alternate, reference.isQuiet ? "alternate" : use);
  }

  #interpolate(string: Expression & { type: "string" }): string {
    const { at, parser } = this.#context;
    const text = this.#rendering.render((string.body ??= parser.parseValue(string.text, "string", at)));
    this.#context.at = at;
    return text;
  }

  #key(key: Expression): unknown {
    if (key.type !== "string" || this.#context.isJava) return this.evaluate(key, "helper");
    if (/\$!?[{A-Za-z_]/.test(key.text))
      this.#context.warnings.differs("puts the values of references into a map's key");
    return key.text;
  }

  #binary({ operator, left, right }: Binary, use: Use): unknown {
    if (operator === "&&") return this.test(left) && this.test(right);
    if (operator === "||") return this.test(left) || this.test(right);

    const { semantics, ambiguity, isJava } = this.#context;
    const isEquality = operator === "==" || operator === "!=";
    const operandUse = !isEquality ? use : isNull(left) || isNull(right) ? "test" : "operand";
    const a = this.evaluate(left, operandUse);
    const b = this.evaluate(right, operandUse);
    const joinsText = operator === "+" && (typeof a === "string" || typeof b === "string");
    if (!isJava && !joinsText && a != null && b != null) {
      ambiguity.handedToJavaScript(a);
      ambiguity.handedToJavaScript(b);
    }

    if (isEquality) {
      const areEqual = semantics.areEqual(a, b);
      ambiguity.compared("==", a, b, areEqual);
      return areEqual === (operator === "==");
    }
    if (operator === "<" || operator === "<=" || operator === ">" || operator === ">=") {
      const holds = semantics.compare(operator, a, b);
      ambiguity.compared(operator, a, b, holds);
      return holds;
    }
    const result = withinSize(semantics.calculate(operator, a, b));
    if (joinsText) for (const operand of [a, b]) if (operand instanceof Spelled) ambiguity.printed(operand);
    return result;
  }
}

function isNull(expression: Expression): boolean {
  return expression.type === "literal"
    ? expression.value === null
    : expression.type === "reference" && expression.name === "null";
}
