// Prints lists as `[a, b]` and objects as `{key=value}`, as Java does.
import { itemsOf, read } from "../values/collections";
import { checkLimit } from "./limits";

/** What the semantics print differently. */
export interface PrintStyle {
  /** Prints a value that is no list. Returns undefined for an object that prints as its properties. */
  scalar(value: unknown, print: (inner: unknown) => string): string | undefined;
  keysOf(object: object): unknown[];
  nullInList: string;
}

export function printValue(value: unknown, style: PrintStyle, depth = 0): string {
  if (typeof value === "string" || value === null || Number.isSafeInteger(value)) return String(value);
  checkLimit("depth", depth);
  let size = 0;
  const print = (inner: unknown): string => {
    const text = printValue(inner, style, depth + 1);
    checkLimit("size", (size += text.length + 1));
    return text;
  };

  if (Array.isArray(value)) {
    const items = itemsOf(value).map((item) => (item == null ? style.nullInList : print(item)));
    return `[${items.join(", ")}]`;
  }
  const scalar = style.scalar(value, print);
  if (scalar !== undefined) return scalar;
  const object = value as object;
  const properties = style.keysOf(object).map((key) => `${print(key)}=${print(read(object, String(key)))}`);
  return `{${properties.join(", ")}}`;
}
