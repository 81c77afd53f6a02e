// The methods of Java's numbers.
import { Refusal } from "../refusal";
import { int, methodsOf, string, wrongType } from "./methods";
import { coercedNumberOf, numberOf, valueOf } from "./numbers";
import { naturalOrder, textOf } from "./values";

export const NUMBER_METHODS = methodsOf<unknown>({
  "intValue/0": (number) => int(valueOf(truncated(number))),
  "longValue/0": (number) => valueOf(truncated(number)),
  "doubleValue/0": (number) => valueOf(Number(numberOf(number))),
  "compareTo/1": naturalOrder,

  // A template reaches the static methods through any number, as in `#set($Integer = 0)`.
  "parseInt/1"(_, text) {
    if (!/^[-+]?\d+$/.test(string(text))) throw wrongType("the digits of a whole number", text);
    return int(string(text));
  },
  "parseDouble/1"(_, text) {
    if (coercedNumberOf(string(text)) === undefined) throw wrongType("the digits of a number", text);
    return valueOf(Number(string(text)));
  },
  "toHexString/1": (_, number) => (int(number) >>> 0).toString(16),
});

/** Returns the whole part of a number, or of text that holds one. */
export function truncated(value: unknown): bigint {
  const number = coercedNumberOf(value);
  if (typeof number === "bigint") return number;
  if (number === undefined || !Number.isFinite(number))
    throw new Refusal(`A number is needed, but got ${textOf(value)}`);
  return BigInt(Math.trunc(number));
}
