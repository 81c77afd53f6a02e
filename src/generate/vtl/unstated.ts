// What a template gets when its entry states no semantics: JavaScript's results, each checked against Java's.
import { causeOf } from "../fault";
import { isPlainObject, itemsOf, listOf, objectOf, read } from "../values/collections";
import { Spelled, plain } from "../values/spelled";
import type { XmlShape } from "../values/xml-shape";
import { JavaSemantics } from "./java/semantics";
import { equals, textOf } from "./java/values";
import { JavaScriptSemantics } from "./javascript";
import { NO_METHOD, Refusal } from "./refusal";
import type { Present, Semantics } from "./semantics";
import type { Arithmetic, Comparison } from "./syntax/nodes";

/** Where a difference goes. Each problem completes "Apache Velocity …". */
export interface DifferenceListener {
  /** Notes a difference in a result, which matters only if it is used. */
  differs(problem: string): void;
  /** Notes a difference in a change to a list, which matters in any case. */
  differsInEffect(problem: string): void;
}

const CHANGING_METHODS = /^(?:add|addAll|put|putAll|putIfAbsent|replace|set|remove|removeAll|retainAll|clear)$/;
const LONGEST_SHOWN = 60;

export class UnstatedSemantics implements Semantics {
  readonly #javaScript: Semantics;
  readonly #java: Semantics;
  readonly #listener: DifferenceListener;

  constructor(xml: XmlShape | undefined, listener: DifferenceListener) {
    this.#javaScript = new JavaScriptSemantics(xml);
    this.#java = new JavaSemantics(xml);
    this.#listener = listener;
  }

  isTrue(value: unknown): boolean {
    if (typeof value === "boolean") return value;
    return this.#checked("for this condition", (semantics) => semantics.isTrue(value));
  }

  areEqual(left: unknown, right: unknown): boolean {
    return this.#checked("for the equality of these values", (semantics) => semantics.areEqual(left, right));
  }

  compare(operator: Comparison, left: unknown, right: unknown): boolean {
    return this.#checked(`for \`${operator}\``, (semantics) => semantics.compare(operator, left, right));
  }

  calculate(operator: Arithmetic, left: unknown, right: unknown): unknown {
    return this.#computed(`for \`${operator}\``, (semantics) => semantics.calculate(operator, left, right));
  }

  negate(value: unknown): unknown {
    return this.#computed("for `-`", (semantics) => semantics.negate(value));
  }

  range(from: unknown, to: unknown): unknown[] | null {
    return this.#checked("for this range", (semantics) => semantics.range(from, to));
  }

  print(value: Present): string {
    return typeof value === "string" ? value : this.#checked("as this text", (semantics) => semantics.print(value));
  }

  items(value: unknown): readonly unknown[] | undefined {
    if (Array.isArray(value)) return this.#javaScript.items(value);
    return this.#checked("as the items of this loop", (semantics) => semantics.items(value));
  }

  property(holder: Present, name: string): unknown {
    // Nearly every property is one that an object of the model has.
    if (isPlainObject(holder) && Object.hasOwn(holder, name)) return read(holder, name);
    return this.#checked(`for \`.${name}\``, (semantics) => semantics.property(holder, name));
  }

  index(holder: Present, key: unknown): unknown {
    return this.#checked("for this index", (semantics) => semantics.index(holder, key));
  }

  assign(holder: unknown, key: unknown, value: unknown): void {
    if (Array.isArray(holder) && !Object.hasOwn(holder, String(plain(key))))
      this.#listener.differsInEffect("sets only an item that the list has, and counts a negative index from its end");
    this.#javaScript.assign(holder, key, value);
  }

  call(receiver: Present, name: string, args: unknown[]): unknown {
    const trial = CHANGING_METHODS.test(name) ? copyToChange(receiver, name, args) : receiver;
    const java = outcomeOf(() => this.#java.call(trial, name, args));
    const result = this.#javaScript.call(receiver, name, args);
    if (result === NO_METHOD) return result;

    const isWholeCopy = Array.isArray(receiver) && trial !== receiver && !isAppending(name, args);
    if (isWholeCopy && outcomeOf(() => equals(trial, receiver)) === false)
      this.#listener.differsInEffect(`leaves the list as ${show(trial)} after \`${name}\`, not as ${show(receiver)}`);
    else if (java === NO_METHOD) this.#listener.differsInEffect(`has no method \`${name}\` with these arguments`);
    else this.#report(`for \`${name}\``, result, java);
    return result;
  }

  #checked<Result>(subject: string, operation: (semantics: Semantics) => Result): Result {
    const result = operation(this.#javaScript);
    const java = outcomeOf(() => operation(this.#java));
    this.#report(subject, result, java);
    return result;
  }

  /**
   * Calculates under both semantics. Java's `3.0` is JavaScript's `3` until it is printed or divided, so its spelling
   * goes along with it.
   */
  #computed(subject: string, operation: (semantics: Semantics) => unknown): unknown {
    const result = operation(this.#javaScript);
    const java = outcomeOf(() => operation(this.#java));
    if (java instanceof Spelled && !java.isRounded && java.value === result) return java;
    this.#report(subject, result, java);
    return result;
  }

  #report(subject: string, result: unknown, java: unknown): void {
    if (result === java || outcomeOf(() => isAlike(result, java)) !== false) return;
    this.#listener.differs(`gives ${java instanceof Refusal ? "nothing" : show(java)} ${subject}, not ${show(result)}`);
  }
}

/** Returns the result, or a refusal. Nothing that goes wrong in a mere check may stop the template. */
function outcomeOf(operation: () => unknown): unknown {
  try {
    return operation();
  } catch (error) {
    return new Refusal(causeOf(error));
  }
}

function isAlike(result: unknown, java: unknown): boolean {
  if (java instanceof Refusal) return result == null;
  if (Object.is(plain(result), plain(java))) return true;
  if (!Array.isArray(result) || !Array.isArray(java)) return equals(result, java);
  return result.length === java.length && result.every((item, index) => isAlike(item, java[index]));
}

/** Copies as much of a list or an object as Java's method needs to work on. A text cannot change. */
function copyToChange(receiver: Present, name: string, args: unknown[]): Present {
  if (Array.isArray(receiver)) return isAppending(name, args) ? [] : listOf(itemsOf(receiver));
  if (typeof plain(receiver) !== "object") return receiver;
  return objectOf(Object.hasOwn(receiver, String(args[0])) ? [[args[0], read(receiver, String(args[0]))]] : []);
}

function isAppending(name: string, args: unknown[]): boolean {
  return name === "add" && args.length === 1;
}

function show(value: unknown): string {
  const text = typeof value === "string" ? JSON.stringify(value) : outcomeOf(() => textOf(value));
  if (typeof text !== "string") return "a value with no text";
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}
