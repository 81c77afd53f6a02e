// The semantics "javascript": values have JavaScript's operators and methods, and a few of Java's methods besides.
import { MapEntry, erase, hasOwnText, itemsOf, listOf, read, readAccessor, refill, write } from "../values/collections";
import { Spelled, plain } from "../values/spelled";
import type { XmlShape } from "../values/xml-shape";
import { checkLimit } from "./limits";
import { calculateNumbers, compareNumbers } from "./operators";
import { type PrintStyle, printValue } from "./print";
import { NO_METHOD } from "./refusal";
import type { Present, Semantics } from "./semantics";
import type { Arithmetic, Comparison } from "./syntax/nodes";

const STYLE: PrintStyle = {
  keysOf: Object.keys,
  nullInList: "",
  scalar(value) {
    if (value instanceof Spelled) return String(asOperand(value));
    if (typeof value !== "object" || value === null) return String(value);
    return hasOwnText(value) ? "" + value : undefined;
  },
};

export class JavaScriptSemantics implements Semantics {
  readonly #xml: XmlShape | undefined;

  constructor(xml: XmlShape | undefined) {
    this.#xml = xml;
  }

  isTrue(value: unknown): boolean {
    return Array.isArray(value) ? value.length > 0 : Boolean(plain(value));
  }

  /** Values of different types are compared as text, so `5` equals `"5"`, and `0` does not equal `""`. */
  areEqual(left: unknown, right: unknown): boolean {
    if (left == null || right == null) return left == right;
    const a = plain(left);
    const b = plain(right);
    if (typeof a === typeof b) return a === b;
    return String(a) === String(b) || String(asOperand(left)) === String(asOperand(right));
  }

  compare(operator: Comparison, left: unknown, right: unknown): boolean {
    return compareNumbers(operator, plain(left) as number, plain(right) as number);
  }

  calculate(operator: Arithmetic, left: unknown, right: unknown): unknown {
    const joinsText = operator === "+" && (typeof left === "string" || typeof right === "string");
    const operand = joinsText ? asOperand : plain;
    return calculateNumbers(operator, operand(left) as number, operand(right) as number);
  }

  negate(value: unknown): unknown {
    return -(plain(value) as number);
  }

  range(from: unknown, to: unknown): unknown[] {
    const [first, last] = [plain(from), plain(to)] as [number, number];
    checkLimit("range", Math.abs(last - first) + 1);
    const numbers = [];
    const isRising = first < last;
    for (let next = first; isRising ? next <= last : next >= last; next = Number(next) + (isRising ? 1 : -1))
      checkLimit("range", numbers.push(next));
    return numbers;
  }

  print(value: Present): string {
    return printValue(value, STYLE);
  }

  items(value: unknown): readonly unknown[] | undefined {
    if (value === undefined || value === null) return [];
    if (Array.isArray(value)) return itemsOf(value);
    if (typeof value !== "object" || value instanceof Spelled) return this.#xml ? [value] : undefined;
    if (this.#xml?.elements.has(value)) return [value];
    if (!(Symbol.iterator in value)) return Object.keys(value).map((key) => read(value, key));
    return [...("values" in value ? (value as Map<unknown, unknown>).values() : (value as Iterable<unknown>))];
  }

  property(spelledHolder: Present, name: string): unknown {
    const holder = asOperand(spelledHolder);
    if (Array.isArray(holder) && name === "size") return holder.length;
    if ((Array.isArray(holder) || typeof holder === "string") && name === "empty") return holder.length === 0;
    return read(Object(holder), name);
  }

  index(holder: Present, spelledKey: unknown): unknown {
    const key = plain(spelledKey);
    const list = typeof key === "number" && (this.#xml || Array.isArray(holder)) && this.items(holder);
    return list ? list.at(key) : this.property(holder, String(key));
  }

  assign(holder: unknown, key: unknown, value: unknown): void {
    if (holder !== null && holder !== undefined) write(holder, plain(key), value);
  }

  call(spelledReceiver: Present, name: string, args: unknown[]): unknown {
    const isPrinted = name === "toString" && args.length === 0;
    const receiver = isPrinted || !isNumber(spelledReceiver) ? asOperand(spelledReceiver)! : plain(spelledReceiver)!;
    const own = this.property(receiver, name);
    if (typeof own === "function")
      return own.apply(receiver, args.map(typeof receiver === "string" ? asOperand : plain));
    const result = this.#callCommon(receiver, name, args[0]);
    return result === NO_METHOD && typeof receiver === "object" && !(name in receiver)
      ? callOnObject(receiver, name, args)
      : result;
  }

  /** The methods that every value has. */
  #callCommon(receiver: Present, name: string, argument: unknown): unknown {
    const text = typeof receiver === "string" ? receiver : undefined;
    const items = (): readonly unknown[] => this.items(receiver) ?? [...String(receiver)];
    const key = plain(argument);
    switch (name) {
      case "size":
        return items().length;
      case "length":
        return (text ?? items()).length;
      case "isEmpty":
        return (text ?? items()).length === 0;
      case "get":
        return typeof key === "number" && (this.#xml || Array.isArray(receiver))
          ? items()[key]
          : this.property(receiver, String(key));
      case "hasNext":
        return this.property(receiver, name);
      case "contains":
        return text?.includes(String(key)) ?? items().some((item) => plain(item) === key);
      case "containsKey":
        return Object.hasOwn(receiver, String(key));
      case "equals":
        return this.areEqual(receiver, argument);
      case "equalsIgnoreCase":
        return String(receiver).toLowerCase() === String(key).toLowerCase();
      default:
        return NO_METHOD;
    }
  }
}

/** The methods of lists and objects, accessors such as `getName()` included. */
function callOnObject(receiver: object, name: string, [first, second]: unknown[]): unknown {
  const key = plain(first);
  const list = Array.isArray(receiver) ? (receiver as unknown[]) : undefined;
  switch (name) {
    case "keySet":
      return Object.keys(receiver);
    case "entrySet":
      return Object.keys(receiver).map((each) => new MapEntry(each, read(receiver, each)));
    case "put":
    case "set":
      write(receiver, key, second);
      return name === "put" ? second : "";
    case "add":
      if (list) write(list, list.length, first);
      return list?.length;
    case "remove": {
      const position = list && typeof key !== "number" ? list.indexOf(key) : (key as number);
      if (position === -1 && typeof key !== "number") return undefined;
      const removed = read(receiver, position);
      if (list) refill(list, itemsOf(list).toSpliced(position, 1));
      else erase(receiver, key);
      return removed;
    }
    case "subList":
      return list ? listOf(itemsOf(list).slice(key as number, plain(second) as number)) : NO_METHOD;
  }
  const [, verb, property] = /^(get|is|set)(.+)/.exec(name) ?? [];
  if (!property) return NO_METHOD;
  if (verb !== "set") return readAccessor(receiver, property);
  write(receiver, property, first);
  return "";
}

/** Gives a value's text where its plain value would print in another way than it does, and the plain value otherwise. */
function asOperand(value: unknown): unknown {
  if (!(value instanceof Spelled)) return value;
  return typeof value.value !== "number" || value.isRounded ? value.text : value.value;
}

function isNumber(value: unknown): boolean {
  return typeof plain(value) === "number";
}
