// The semantics "java": what Apache Velocity 2 does with its default settings. Where that cannot be matched, or where
// Velocity would only log a mistake and go on, this refuses.
import { capitalised } from "../../escaping";
import { entriesOf, isPlainObject, itemsOf, read, readAccessor } from "../../values/collections";
import { plain } from "../../values/spelled";
import { type XmlShape, isSingleChild } from "../../values/xml-shape";
import { checkLimit } from "../limits";
import { compareNumbers } from "../operators";
import { NO_METHOD, Refusal } from "../refusal";
import type { Present, Semantics } from "../semantics";
import type { Arithmetic, Comparison } from "../syntax/nodes";
import { classOf } from "./classes";
import { LIST_METHODS, readOnly } from "./lists";
import { MAP_METHODS } from "./maps";
import { OBJECT_METHODS, invoke } from "./methods";
import { NUMBER_METHODS, truncated } from "./number-methods";
import { calculate, coercedNumberOf } from "./numbers";
import { STRING_METHODS } from "./strings";
import { asCollection, equals, kindOf, textOf } from "./values";

export class JavaSemantics implements Semantics {
  readonly #xml: XmlShape | undefined;

  constructor(xml: XmlShape | undefined) {
    this.#xml = xml;
  }

  isTrue(spelled: unknown): boolean {
    const value = asCollection(plain(spelled));
    if (Array.isArray(value)) return value.length > 0;
    if (typeof value !== "object" || value === null) return Boolean(value) || Number.isNaN(value);
    return !isPlainObject(value) || Reflect.ownKeys(value).length > 0;
  }

  /** Numbers are compared by value, values of one class by `equals`, and all others as text. */
  areEqual(left: unknown, right: unknown): boolean {
    if (left == null || right == null) return left == right;
    if (typeof left === typeof right && typeof left !== "object") return left === right;
    const [a, b] = [coercedNumberOf(left), coercedNumberOf(right)];
    if (a !== undefined && b !== undefined) return a == b;
    if (kindOf(left) === kindOf(right)) return equals(left, right);
    return textOf(left) === textOf(right) || textOf(plain(left)) === textOf(plain(right));
  }

  compare(operator: Comparison, left: unknown, right: unknown): boolean {
    if (left == null || right == null) return false;
    if (typeof left === "number" && typeof right === "number") return compareNumbers(operator, left, right);
    const [a, b] = [coercedNumberOf(left), coercedNumberOf(right)];
    if (a !== undefined && b !== undefined) return compareNumbers(operator, a, b);
    throw new Refusal(`\`${operator}\` needs two numbers`, "To put texts in order, write `$a.compareTo($b) < 0`.");
  }

  calculate(operator: Arithmetic, left: unknown, right: unknown): unknown {
    if (operator !== "+" || (typeof left !== "string" && typeof right !== "string"))
      return calculate(operator, left, right);
    if (left != null && right != null) return textOf(left) + textOf(right);
    throw new Refusal("`+` joins a text and null", 'Write "$!name" for a value that may be absent.');
  }

  negate(value: unknown): unknown {
    return calculate("*", value, -1);
  }

  range(from: unknown, to: unknown): unknown[] | null {
    if (from == null || to == null) return null;
    const [first, last] = [truncated(from), truncated(to)].map(Number) as [number, number];
    const length = Math.abs(last - first) + 1;
    checkLimit("range", length);
    const numbers = [];
    for (let index = 0; index < length; index++) numbers.push(first < last ? first + index : first - index);
    return readOnly(numbers);
  }

  print(value: Present): string {
    return textOf(value);
  }

  items(given: unknown): readonly unknown[] | undefined {
    const value = asCollection(given);
    if (value === null || value === undefined) return [];
    if (Array.isArray(value)) return itemsOf(value);
    if (isSingleChild(value, this.#xml)) return [value];
    if (kindOf(value) !== "map") return undefined;
    return Symbol.iterator in (value as object)
      ? [...(value as Iterable<unknown>)]
      : entriesOf(value).map(([, item]) => item);
  }

  property(given: Present, name: string): unknown {
    const holder = asCollection(given);
    if (kindOf(holder) === "map" || typeof holder === "function") return propertyOfObject(holder, name);
    if (name === "class") return classOf(holder);
    if (/^(?:length|size|bytes|first|last)$/.test(name))
      throw new Refusal(
        `In Java, this value has no property \`${name}\``,
        "Call a method, such as `size()` or `length()`.",
      );
    const result = this.call(holder, `is${capitalised(name)}`, []);
    return result === NO_METHOD ? undefined : result;
  }

  index(holder: Present, key: unknown): unknown {
    const result = this.call(holder, "get", [this.#fromTheEnd(holder, key)]);
    if (result === NO_METHOD) throw new Refusal("Only a list or a map takes an index", "For a text, call `charAt`.");
    return result;
  }

  assign(holder: unknown, key: unknown, value: unknown): void {
    const kind = kindOf(holder);
    if (kind !== "list" && kind !== "map")
      throw new Refusal("`#set` finds no map or list to change", "Create one first, as in `#set($map = {})`.");
    this.call(holder!, kind === "list" ? "set" : "put", [this.#fromTheEnd(holder!, key), value]);
  }

  call(given: Present, name: string, args: unknown[]): unknown {
    const receiver = asCollection(given);
    const kind = kindOf(receiver);
    if (name === "getClass" && args.length === 0) return classOf(receiver);
    if (isSingleChild(receiver, this.#xml) && isCalledAsList(receiver, name, args))
      return invoke(LIST_METHODS, [receiver], name, args);

    if (kind === "string") return invoke(STRING_METHODS, receiver as string, name, args);
    if (kind === "list") return invoke(LIST_METHODS, receiver as unknown[], name, args);
    if (kind === "integer" || kind === "double") return invoke(NUMBER_METHODS, receiver, name, args);
    if (kind === "map") return callOnObject(receiver, name, args);
    // XML's `true` is text as much as it is a boolean.
    const isXmlText = kind === "other" && this.#xml && typeof plain(args[0]) !== "boolean";
    if (isXmlText) return invoke(STRING_METHODS, String(receiver), name, args);
    return invoke(OBJECT_METHODS, receiver, name, args);
  }

  /** Resolves a negative index in brackets, which counts from the end of a list. */
  #fromTheEnd(holder: Present, key: unknown): unknown {
    const isList = Array.isArray(holder) || isSingleChild(holder, this.#xml);
    return isList && typeof key === "number" && key < 0 ? key + this.items(holder)!.length : key;
  }
}

/** Whether a call on an XML child that appears once is meant for the list of that one child. */
function isCalledAsList(child: Present, name: string, args: unknown[]): boolean {
  if (name === "get") return typeof args[0] !== "string";
  return name === "size" || (typeof child !== "string" && (name === "isEmpty" || name === "contains"));
}

/** Reads a key, or else calls the getter that a Java bean would have for it. */
function propertyOfObject(holder: object, name: string): unknown {
  const value = read(holder, name);
  if (value !== undefined) return value;
  if (name === "class") {
    const fix = "Write `['class']` for the key, or `getClass()` for Java's class.";
    throw new Refusal("Velocity reads `.class` as Java's class, and this object has no such key", fix);
  }
  const getter = read(holder, `get${capitalised(name)}`) ?? read(holder, `is${capitalised(name)}`);
  return typeof getter === "function" && getter.length === 0 ? (getter.call(holder) ?? null) : undefined;
}

/**
 * Calls a method on a model's object. It stands for a Java bean as well as for a map, so `getName()` and `isKey()` read
 * its properties.
 */
function callOnObject(receiver: object, name: string, args: unknown[]): unknown {
  const result = invoke(MAP_METHODS, receiver, name, args);
  if (result !== NO_METHOD || args.length > 0) return result;
  if (name === "hasNext" && name in receiver) return read(receiver, name);
  const property = /^(?:get|is)([A-Z].*)/.exec(name)?.[1];
  return property ? (readAccessor(receiver, property) ?? null) : NO_METHOD;
}
