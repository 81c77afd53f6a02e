// Follows a reference such as `$field.type.toUpperCase()` to its value. Where Velocity would print a name as it stands,
// this reports the place.
import { dollarKey, templateFailed, undefinedName } from "../../diagnostics/template-catalogue";
import { js, sql } from "../escaping";
import { Fault } from "../fault";
import { read } from "../values/collections";
import { Spelled, plain } from "../values/spelled";
import type { Context } from "./context";
import { withinSize } from "./limits";
import { NO_METHOD, Refusal } from "./refusal";
import { Block } from "./scope";
import type { Present } from "./semantics";
import type { Expression, Reference, Step } from "./syntax/nodes";

/**
 * What a value is for. That decides what may be absent, as in the table of the manual:
 * - `print`, and `helper` for an argument of a JavaScript function: nothing.
 * - `value`, for `#set`, `#foreach` and arguments: under Java's semantics anything, and otherwise nothing.
 * - `operand`, in a condition: the same, or any property.
 * - `test`, for what is tested on its own or against null: the same, or the variable itself.
 * - `alternate`, before the bar of `${name|default}`: anything.
 */
export type Use = "print" | "helper" | "value" | "operand" | "test" | "alternate";

/** The rest of the interpreter. */
export interface Evaluation {
  evaluate(expression: Expression, use: Use): unknown;
  renderBlock(block: Block): string;
}

const MOST_NAMES_LISTED = 20;
const REMOVED_IN_VELOCITY_2 = new Map([
  ["velocityCount", "$foreach.count"],
  ["velocityHasNext", "$foreach.hasNext"],
]);

export class References {
  readonly #context: Context;
  readonly #evaluation: Evaluation;

  constructor(context: Context, evaluation: Evaluation) {
    this.#context = context;
    this.#evaluation = evaluation;
  }

  /**
   * Evaluates a reference. Returns undefined for a value that is absent and may be. A block is rendered, unless
   * `keepsBlock`.
   */
  valueOf(reference: Reference, use: Use, keepsBlock = false): unknown {
    const { steps, args } = reference;
    const isBare = steps.length === 0 && !args;
    const variable = this.#variable(reference);
    let value = variable?.value;
    let name = `$${reference.name}`;

    if (value === undefined) {
      const isTolerated = variable
        ? (isBare && use !== "print") || use === "operand" || use === "test"
        : use === "test" && isBare;
      if (args && !reference.isQuiet) throw this.#absence(name, "not defined", this.#context.scope.names());
      return this.#absent(reference, use, isTolerated, () => this.#undefinedVariable(reference.name));
    }
    if (value instanceof Block && !(keepsBlock && isBare)) value = this.#evaluation.renderBlock(value);
    if (args) value = this.#callHelper(value, undefined, args, name);

    const mayLackProperty = use === "operand" || use === "test";
    for (const step of steps) {
      const holder = value;
      if (holder === null || holder === undefined)
        return this.#absent(reference, use, mayLackProperty, () => this.#absence(name, String(holder), []));
      [value, name] = this.#follow(holder, step, name);
      if (value === undefined && step.type !== "method")
        return this.#absent(reference, use, mayLackProperty, () => this.#absence(name, "not defined", namesIn(holder)));
    }

    if (typeof value === "function" && (use === "print" || mayLackProperty))
      throw new Fault(templateFailed([this.#context.at], `\`${name}\` is a function`, "Call it, with parentheses."));
    if (use !== "print") return value;
    if (typeof (value as Partial<Promise<unknown>> | undefined)?.then === "function")
      throw new Fault(templateFailed([this.#context.at], `\`${name}\` gave a promise`, "Make the helper synchronous."));
    return value ?? this.#absent(reference, use, false, () => this.#absence(name, String(value), []));
  }

  #variable({ name, steps: [first] }: Reference): { value: unknown } | undefined {
    const { scope, warnings, environment, isJava } = this.#context;
    const variable = scope.get(name);
    const replacement = REMOVED_IN_VELOCITY_2.get(name);
    if (variable && replacement && !environment.variables.has(name))
      warnings.differs(`has \`${replacement}\`, and no \`$${name}\``);
    if (variable?.differences) warnings.release(variable.differences);
    if (variable?.madeFrom && scope.hasChangedSince(variable.madeFrom))
      warnings.differs(`renders \`$${name}\` only here, where its variables have other values`);
    if (variable) return variable;

    if (isJava && replacement) throw new Refusal(`Velocity 2 has no \`$${name}\``, `Write \`${replacement}\`.`);
    if (name === "null") return { value: null };
    const builtIn = environment.builtIns.get(name);
    return builtIn && first?.type === "method" && first.name in builtIn ? { value: builtIn } : undefined;
  }

  #follow(holder: Present, step: Step, name: string): [value: unknown, name: string] {
    const { semantics } = this.#context;
    if (step.type === "property") return [semantics.property(holder, step.name), `${name}.${step.name}`];
    if (step.type === "method")
      return [this.#callMethod(holder, step, `${name}.${step.name}`), `${name}.${step.name}()`];
    const key = this.#evaluation.evaluate(step.key, "value");
    return [semantics.index(holder, key), `${name}[${JSON.stringify(plain(key))}]`];
  }

  #callMethod(receiver: Present, { name, args }: Step & { type: "method" }, written: string): unknown {
    const own = ownFunction(receiver, name);
    if (own) return this.#callHelper(own, receiver, args, written);

    const { semantics, java, ambiguity } = this.#context;
    const values = args.map((argument) => this.#evaluation.evaluate(argument, "value"));
    let result = semantics.call(receiver, name, values);
    if (result === NO_METHOD) result = java.call(receiver, name, values);
    if (result === NO_METHOD) throw this.#noMethod(written, values.length);
    if (name === "toString" && receiver instanceof Spelled) ambiguity.printed(receiver);
    return withinSize(result);
  }

  #callHelper(helper: unknown, receiver: unknown, args: Expression[], written: string): unknown {
    if (typeof helper !== "function") throw this.#absence(written, "not a function", []);
    const takesText = receiver === js || receiver === sql;
    const values = args.map((argument) => {
      const value = this.#evaluation.evaluate(argument, "helper");
      if (takesText && value instanceof Spelled) return this.#context.print(value);
      this.#context.ambiguity.handedToJavaScript(value);
      return plain(value);
    });
    return helper.apply(receiver, values);
  }

  #absent(reference: Reference, use: Use, isTolerated: boolean, fault: () => Fault): undefined {
    const isNullInJava = this.#context.isJava && use !== "print" && use !== "helper";
    if (reference.isQuiet || isTolerated || isNullInJava || use === "alternate") return undefined;
    throw fault();
  }

  #undefinedVariable(name: string): Fault {
    const { at, scope } = this.#context;
    if (name !== "ref") return this.#absence(`$${name}`, "not defined", scope.names());
    const line = at.file.text.slice(at.file.text.lastIndexOf("\n", at.start) + 1, at.end);
    const holder = [...line.matchAll(/(\$[\w.]+?)(?:\.|\["|\.\w+\(")\$ref/g)].at(-1)?.[1];
    return holder
      ? new Fault(dollarKey("undefined-name", at, holder, "$ref"))
      : this.#absence("$ref", "not defined", scope.names());
  }

  #noMethod(written: string, count: number): Fault {
    const asJava = `, or not one of Java's that is supported with ${count} argument${count === 1 ? "" : "s"}`;
    return this.#absence(written, `not a function${this.#context.isJava ? asJava : ""}`, []);
  }

  #absence(name: string, state: string, known: string[]): Fault {
    return new Fault(undefinedName(this.#context.at, name, state, known.slice(0, MOST_NAMES_LISTED)));
  }
}

/** Returns a function that the model or the helpers put on an object. The methods of a text or a list are not. */
function ownFunction(receiver: Present, name: string): unknown {
  if (Object(receiver) !== receiver || receiver instanceof Spelled) return undefined;
  if (Array.isArray(receiver) ? name in Array.prototype : name === "toString" && !Object.hasOwn(receiver, name))
    return undefined;
  const member = read(receiver, name);
  return typeof member === "function" ? member : undefined;
}

function namesIn(holder: Present): string[] {
  return typeof plain(holder) === "object" && !Array.isArray(holder) ? Object.keys(holder) : [];
}
