// What the tables of Java's methods share: how a method is found, and how its arguments are checked.
import { plain } from "../../values/spelled";
import { NO_METHOD, Refusal } from "../refusal";
import { coercedNumberOf, numberOf } from "./numbers";
import { equals, kindOf, textOf } from "./values";

type Method<Receiver> = (receiver: Receiver, ...args: unknown[]) => unknown;

/** From a method's name to its overloads, by their numbers of arguments. */
export type Methods<Receiver> = Map<string, { [count: number]: Method<Receiver>; "*"?: Method<Receiver> }>;

/** What a method that returns `void` gives in Velocity. */
export const VOID = "";

/**
 * Makes the table of a class, with the methods that every object has. A key of `own` is a method's name and its number
 * of arguments, as in `substring/2`, or `*` for any number.
 */
export function methodsOf<Receiver>(own: Record<string, Method<Receiver>>): Methods<Receiver> {
  const inherited: typeof own = { "equals/1": (receiver, other) => equals(receiver, other), "toString/0": textOf };
  const methods: Methods<Receiver> = new Map();
  for (const [key, method] of Object.entries({ ...inherited, ...own })) {
    const [name, count] = key.split("/") as [string, string];
    methods.set(name, { ...methods.get(name), [count]: method });
  }
  return methods;
}

export const OBJECT_METHODS = methodsOf<unknown>({});

/** Calls a method of a table. Returns `NO_METHOD` if it has none for these arguments. */
export function invoke<Receiver>(
  methods: Methods<Receiver>,
  receiver: Receiver,
  name: string,
  args: unknown[],
): unknown {
  const overloads = methods.get(name);
  const method = overloads?.[args.length] ?? overloads?.["*"];
  return method ? method(receiver, ...args) : NO_METHOD;
}

/** Takes an argument of type `String`, to which Velocity converts numbers, characters and booleans. */
export function string(argument: unknown): string {
  if (argument == null || typeof plain(argument) === "object") throw wrongType("text", argument);
  return textOf(argument);
}

/** Takes an argument of type `CharSequence`, to which Velocity converts nothing. */
export function charSequence(argument: unknown): string {
  if (typeof argument !== "string") throw wrongType("text", argument);
  return argument;
}

/** Takes an argument of type `int`, to which Velocity converts digits. */
export function int(argument: unknown): number {
  if (typeof argument === "number" && argument === (argument | 0)) return argument;
  const number = typeof argument === "string" ? coercedNumberOf(argument) : numberOf(argument);
  if (typeof number !== "bigint" || BigInt.asIntN(32, number) !== number) throw wrongType("a whole number", argument);
  return Number(number);
}

/** Takes an `int` that has to lie between `least` and `most`. */
export function position(argument: unknown, most: number, least = 0): number {
  const index = int(argument);
  if (index >= least && index <= most) return index;
  const allowed = most < least ? "there is nothing to take" : `it may be from ${least} to ${most}`;
  throw new Refusal(`The index ${index} is out of bounds: ${allowed}`, "Test the length or the size first.");
}

export function wrongType(expected: string, argument: unknown): Refusal {
  const kind = kindOf(argument);
  const found =
    kind === "list" || kind === "map" ? `a ${kind}` : kind === "string" ? `"${argument}"` : textOf(argument);
  return new Refusal(`The method needs ${expected}, but got ${found}`);
}
