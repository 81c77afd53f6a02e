// What a config holds, in one form for JSON and JavaScript, with the place where each value is written.
import type { Span } from "../../diagnostics/diagnostic";

export type Value = Scalar | Container | Computed;

export interface Scalar extends Span {
  kind: "scalar";
  value: string | number | boolean | null;
}

/** Its span runs from bracket to bracket. The arguments of a call are a list too. */
export interface Container extends Span {
  kind: "object" | "list";
  entries: Entry[];
}

/** A value that only running the config would tell. */
export interface Computed extends Span {
  kind: "computed";
}

/** A property or an item. Its value is written elsewhere if the entry names a constant. */
export interface Entry extends Span {
  /** The key, or undefined for an item, a spread and a computed key. */
  key?: string;
  value: Value;
}

/** A change cannot be made safely. The message says why, as a clause. */
export class CannotEdit extends Error {}

export function stringOf(value: Value | undefined): string | undefined {
  return value?.kind === "scalar" && typeof value.value === "string" ? value.value : undefined;
}

export function isTrue(value: Value | undefined): boolean {
  return value?.kind === "scalar" && value.value === true;
}

/** Returns the items of a list, and any other value as the only item. */
export function itemsOf(value: Value | undefined): Value[] {
  return value?.kind === "list" ? value.entries.map((entry) => entry.value) : value ? [value] : [];
}

/** Returns the value if it is of this kind. `name` is what the error calls it otherwise. */
export function expect(kind: Container["kind"], value: Value, name: string): Container {
  if (value.kind !== kind) throw new CannotEdit(`${name} is not a plain ${kind}`);
  return value;
}
