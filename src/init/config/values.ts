// What a config holds, in one form for JSON and JavaScript, with the place where each value is written.
import type { Span } from "../../diagnostics/diagnostic";

export type ConfigValue = Scalar | Container | Computed;

export interface Scalar extends Span {
  kind: "scalar";
  value: string | number | boolean | null;
}

/** Its span runs from bracket to bracket. The arguments of a call are a list too. */
export interface Container extends Span {
  kind: "object" | "list";
  entries: ConfigEntry[];
}

/** A value that only running the config would tell. */
export interface Computed extends Span {
  kind: "computed";
}

/** A property or an item. Its value is written elsewhere if the entry names a constant. */
export interface ConfigEntry extends Span {
  /** The key, or undefined for an item, a spread and a computed key. */
  key?: string;
  /** For a spread in an object, what is spread. For a computed key, it is computed too. */
  value: ConfigValue;
}

/** A module that a config should name or import, and where. */
export interface Sought {
  /** Any one of these will do. */
  names: string[];
  /** The keys that lead to it. Below the last, it may lie at any depth. */
  keys: string[];
  /** Whether only a call of what the module exports counts. */
  isCalled?: boolean;
}

/** A change cannot be made safely. The message says why, as a clause. */
export class CannotEdit extends Error {}

/** Returns what `read` does, or undefined if that cannot be told. */
export function unlessBlocked<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CannotEdit) return undefined;
    throw error;
  }
}

export function stringOf(value: ConfigValue | undefined): string | undefined {
  return value?.kind === "scalar" && typeof value.value === "string" ? value.value : undefined;
}

/** Lists the strings in a value, at any depth, but for those under the key `leftOut`. */
export function stringsIn(value: ConfigValue, leftOut?: string): Scalar[] {
  if (value.kind === "scalar") return typeof value.value === "string" ? [value] : [];
  const entries = value.kind === "computed" ? [] : value.entries;
  return entries.flatMap((entry) => (leftOut && entry.key === leftOut ? [] : stringsIn(entry.value, leftOut)));
}

/** Returns the items of a list, and any other value as the only item. */
export function itemsOf(value: ConfigValue | undefined): ConfigValue[] {
  return value?.kind === "list" ? value.entries.map((entry) => entry.value) : value ? [value] : [];
}

/** Returns the value if it is of this kind. `name` is what the error calls it otherwise. */
export function expect(kind: Container["kind"], value: ConfigValue, name: string): Container {
  if (value.kind !== kind) throw new CannotEdit(`${name} is not a plain ${kind}`);
  return value;
}
