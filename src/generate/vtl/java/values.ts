// How Java prints and compares the values of a model.
import { types } from "node:util";
import { MapEntry, entriesOf, hasOwnText, itemsOf, keysOf, listOf, objectOf, read } from "../../values/collections";
import { Spelled, plain } from "../../values/spelled";
import { checkLimit } from "../limits";
import { type PrintStyle, printValue } from "../print";
import { Refusal } from "../refusal";
import { numberOf, printNumber } from "./numbers";

/** What `charAt` gives. It prints as text, but Java does not take it for a string. */
export class Character extends Spelled<string> {
  constructor(text: string) {
    super(text, text);
  }
}

const STYLE: PrintStyle = {
  keysOf,
  nullInList: "null",
  scalar(value, print) {
    const number = value instanceof Spelled && value.isRounded ? undefined : numberOf(value);
    if (number !== undefined) return printNumber(number);
    if (typeof value !== "object" || value === null || value instanceof Spelled) return String(value ?? null);
    if (value instanceof MapEntry) return `${print(read(value, "key"))}=${print(read(value, "value"))}`;
    if (isJavaScriptCollection(value)) return print(asCollection(value));
    if (types.isDate(value))
      throw new Refusal("A date has no one text", "Print it with `toISOString()`, or in a helper.");
    return hasOwnText(value) ? String(value) : undefined;
  },
};

/** Java's `String.valueOf`. */
export function textOf(value: unknown): string {
  return printValue(value, STYLE);
}

/** Gives a frozen copy of a JavaScript `Map` as an object, and of a `Set` as a list. Any other value stays as it is. */
export function asCollection<Value>(value: Value): Value | object {
  if (!isJavaScriptCollection(value)) return value;
  return Object.freeze(types.isMap(value) ? objectOf(value) : listOf([...value]));
}

/** Names the Java class that a value would have, roughly. */
export function kindOf(value: unknown): "list" | "map" | "character" | "integer" | "double" | "string" | "other" {
  if (typeof value === "string") return "string";
  if (Array.isArray(value)) return "list";
  if (value instanceof Character) return "character";
  if (typeof plain(value) === "object") return value === null ? "other" : "map";
  const number = numberOf(value);
  return number === undefined ? "other" : typeof number === "bigint" ? "integer" : "double";
}

/** Java's `equals`: lists and maps are compared by their content, and `1` is not `1.0`. */
export function equals(left: unknown, right: unknown, depth = 0): boolean {
  if (left === right || left == null || right == null) return left == right;
  if (typeof left === "string") return false;
  const kind = kindOf(left);
  if (kind !== kindOf(right)) return false;
  checkLimit("depth", depth);
  if (kind === "list") {
    const [ours, theirs] = [itemsOf(left as unknown[]), itemsOf(right as unknown[])];
    return ours.length === theirs.length && ours.every((item, index) => equals(item, theirs[index], depth + 1));
  }
  if (kind !== "map") return Object.is(numberOf(left) ?? plain(left), numberOf(right) ?? plain(right));
  if (Object.prototype.toString.call(left) !== "[object Object]") return false;
  const entries = entriesOf(left);
  const isShared = ([key, value]: [unknown, unknown]): boolean =>
    Object.hasOwn(right, String(key)) && equals(value, read(right, String(key)), depth + 1);
  return entries.length === Object.keys(right).length && entries.every(isShared);
}

/** Java's order of two texts, or of two numbers of one kind, as -1, 0 or 1. */
export function naturalOrder(left: unknown, right: unknown): number {
  const [a, b] = [left, right].map((value) => numberOf(value) ?? plain(value)) as [number, number];
  if (kindOf(left) === kindOf(right) && ["string", "number", "bigint"].includes(typeof a))
    return a < b ? -1 : Number(a > b);
  throw new Refusal(`${textOf(left)} and ${textOf(right)} have no order`, "Compare texts, or numbers of one kind.");
}

function isJavaScriptCollection(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  // Nearly every value fails the first tests, which cost far less than Node's.
  return typeof value === "object" && value !== null && "has" in value && (types.isMap(value) || types.isSet(value));
}
