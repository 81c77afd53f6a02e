import type { Arithmetic, Comparison } from "./syntax/nodes";

export type SemanticsName = "java" | "javascript";

/** A value that is neither null nor undefined. */
export type Present = NonNullable<unknown>;

/** What a template's operations do to values. One that cannot be done throws a `Refusal`. */
export interface Semantics {
  isTrue(value: unknown): boolean;
  areEqual(left: unknown, right: unknown): boolean;
  compare(operator: Comparison, left: unknown, right: unknown): boolean;
  calculate(operator: Arithmetic, left: unknown, right: unknown): unknown;
  negate(value: unknown): unknown;
  range(from: unknown, to: unknown): unknown[] | null;
  print(value: Present): string;
  /** Returns what a loop visits, or undefined for a value that cannot be looped over. */
  items(value: unknown): readonly unknown[] | undefined;
  /** Reads a property. Returns undefined if there is none of that name. */
  property(holder: Present, name: string): unknown;
  index(holder: Present, key: unknown): unknown;
  /** Does `#set($holder[key] = value)`. */
  assign(holder: unknown, key: unknown, value: unknown): void;
  /** Calls a method of a text, a number, a list or an object. Returns `NO_METHOD` if it has none of that name. */
  call(receiver: Present, name: string, args: unknown[]): unknown;
}
