// Follows a reference such as `$field.type.toUpperCase()` to its value. Where Velocity would print a name as it stands,
// this reports the place.
import { dollarKey, noMethod, undefinedName } from "../../diagnostics/template-catalogue";
import { js, sql } from "../escaping";
import { Fault } from "../fault";
import { isPromise, read } from "../values/collections";
import { Spelled, plain } from "../values/spelled";
import type { Context } from "./context";
import { withinSize } from "./limits";
import { NO_METHOD, Refusal, unawaited } from "./refusal";
import { Block, type Variable } from "./scope";
import type { Present } from "./semantics";
import { lastRefKey } from "./syntax/dollar-keys";
import type { Expression, Reference } from "./syntax/nodes";

/**
 * What a value is for. That decides what may be absent:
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
    const { semantics } = this.#context;
    const { accesses, args } = reference;
    const variable = this.#variable(reference);
    let value = variable?.value;
    if (value === undefined) return this.#absentVariable(reference, use, variable !== undefined);
    if (value instanceof Block && !(keepsBlock && isBare(reference))) value = this.#evaluation.renderBlock(value);
    if (args && typeof value !== "function") throw this.#absence(`$${reference.name}`, "not a function");
    if (args) value = this.#callHelper(value as Helper, undefined, args);

    const isInCondition = use === "operand" || use === "test";
    /** The value of each index so far, for the name in an error. */
    const keys: unknown[] = [];
    for (let taken = 0; taken < accesses.length; taken++) {
      const holder = value;
      if (holder === null || holder === undefined) {
        if (isInCondition || this.#mayBeAbsent(reference, use)) return undefined;
        throw this.#absence(nameOf(reference, keys, taken), String(holder));
      }
      const access = accesses[taken]!;
      if (access.type === "method") {
        value = this.#callMethod(holder, access.name, access.args);
        if (value !== NO_METHOD) continue;
        const name = `${nameOf(reference, keys, taken)}.${access.name}`;
        throw new Fault(noMethod(this.#context.at, name, this.#context.isJava ? access.args.length : undefined));
      }
      if (access.type === "index") keys.push(this.#evaluation.evaluate(access.key, "value"));
      value = access.type === "index" ? semantics.index(holder, keys.at(-1)) : semantics.property(holder, access.name);
      if (value !== undefined) continue;
      if (isPromise(holder)) throw unawaited(`\`${nameOf(reference, keys, taken)}\``);
      if (isInCondition || this.#mayBeAbsent(reference, use)) return undefined;
      throw this.#absence(nameOf(reference, keys, taken + 1), "not defined", namesIn(holder));
    }

    if (use !== "print" && !isInCondition) return value;
    if (typeof value === "function")
      throw new Refusal(`\`${nameOf(reference, keys)}\` is a function`, "Call it, with parentheses.");
    if (isPromise(value)) throw unawaited(`\`${nameOf(reference, keys)}\``);
    if (isInCondition) return value;
    if (value == null && !reference.isQuiet) throw this.#absence(nameOf(reference, keys), String(value));
    return value ?? undefined;
  }

  #variable({ name, accesses }: Reference): Variable | undefined {
    const { scope, warnings, environment, isJava } = this.#context;
    const variable = scope.get(name);
    const replacement = name[0] === "v" && REMOVED_IN_VELOCITY_2.get(name);
    if (variable && replacement && !environment.variables.has(name))
      warnings.differs(`has \`${replacement}\`, and no \`$${name}\``);
    if (variable?.differences) warnings.release(variable.differences);
    if (variable?.madeFrom && scope.hasChangedSince(variable.madeFrom))
      warnings.differs(`renders \`$${name}\` only here, where its variables have other values`);
    if (variable) return variable;

    if (isJava && replacement) throw new Refusal(`Velocity 2 has no \`$${name}\``, `Write \`${replacement}\`.`);
    if (name === "null") return { value: null };
    const builtIn = environment.builtIns.get(name);
    return builtIn && accesses[0]?.type === "method" && accesses[0].name in builtIn ? { value: builtIn } : undefined;
  }

  /** Calls a function of the object's own, or else a method. Returns `NO_METHOD` if there is neither. */
  #callMethod(receiver: Present, name: string, args: Expression[]): unknown {
    const own = ownFunction(receiver, name);
    if (own) return this.#callHelper(own, receiver, args);

    const { semantics, java, ambiguity } = this.#context;
    const values = args.map((argument) => this.#evaluation.evaluate(argument, "value"));
    let result = semantics.call(receiver, name, values);
    if (result === NO_METHOD) result = java.call(receiver, name, values);
    if (name === "toString" && receiver instanceof Spelled) ambiguity.printed(receiver);
    if (Array.isArray(receiver) && name === "add") withinSize(receiver);
    return withinSize(result);
  }

  #callHelper(helper: Helper, receiver: unknown, args: Expression[]): unknown {
    const takesText = receiver === js || receiver === sql;
    const values = args.map((argument) => {
      const value = this.#evaluation.evaluate(argument, "helper");
      if (takesText && value instanceof Spelled) return this.#context.print(value);
      this.#context.ambiguity.handedToJavaScript(value);
      return plain(value);
    });
    return helper.apply(receiver, values);
  }

  #mayBeAbsent({ isQuiet }: Reference, use: Use, isNullInJava = this.#context.isJava): boolean {
    return isQuiet || use === "alternate" || (isNullInJava && use !== "print" && use !== "helper");
  }

  /** Returns undefined if the variable may be absent, and throws otherwise. A parameter is declared, given or not. */
  #absentVariable(reference: Reference, use: Use, isDeclared: boolean): undefined {
    const { at, scope, environment, isJava, isWhere } = this.#context;
    const { name, args, accesses, isQuiet } = reference;
    const isTolerated = isDeclared
      ? (isBare(reference) && use !== "print") || use === "operand" || use === "test"
      : isBare(reference) && use === "test";
    // A misspelt variable in `where` would leave out every item, and so delete the outputs.
    if (args ? isQuiet : isTolerated || this.#mayBeAbsent(reference, use, isJava && !isWhere)) return undefined;

    const builtIn = environment.builtIns.get(name);
    if (builtIn && accesses[0]?.type === "method")
      throw this.#absence(`$${name}.${accesses[0].name}`, "not defined", Object.keys(builtIn));
    const line = at.file.text.slice(at.file.text.lastIndexOf("\n", at.start) + 1, at.end);
    const key = name === "ref" && lastRefKey(line);
    throw key
      ? new Fault(dollarKey("undefined-name", at, key))
      : this.#absence(`$${name}`, "not defined", scope.names());
  }

  #absence(name: string, state: string, known: string[] = []): Fault {
    return new Fault(undefinedName(this.#context.at, name, state, known.slice(0, MOST_NAMES_LISTED)));
  }
}

type Helper = (...args: unknown[]) => unknown;

function isBare({ accesses, args }: Reference): boolean {
  return accesses.length === 0 && !args;
}

/** Writes a reference up to a number of its accesses, with `keys` as its indexes. */
function nameOf({ name, accesses }: Reference, keys: unknown[], count = accesses.length): string {
  let next = 0;
  const written = accesses.slice(0, count).map((access) => {
    if (access.type === "index") return `[${JSON.stringify(plain(keys[next++]))}]`;
    return access.type === "method" ? `.${access.name}()` : `.${access.name}`;
  });
  return `$${name}${written.join("")}`;
}

/** Returns a function that the model or the helpers put on an object. The methods of a text or a list are not. */
function ownFunction(receiver: Present, name: string): Helper | undefined {
  if ((typeof receiver !== "object" && typeof receiver !== "function") || receiver instanceof Spelled) return undefined;
  if (Array.isArray(receiver) ? name in Array.prototype : name === "toString" && !Object.hasOwn(receiver, name))
    return undefined;
  const member = read(receiver, name);
  return typeof member === "function" ? (member as Helper) : undefined;
}

function namesIn(holder: Present): string[] {
  return typeof plain(holder) === "object" && !Array.isArray(holder) ? Object.keys(holder) : [];
}
