import type { Place } from "../../diagnostics/diagnostic";

/**
 * A value together with its spelling, where the value alone does not tell it: `1.0`, `9223372036854775807`, `False`.
 * Only a template sees one. Lists and objects hold the plain value, and so helpers get that.
 */
export class Spelled<Value extends number | boolean | string = number | boolean | string> {
  constructor(
    readonly value: Value,
    readonly text: string,
    /** Where a model wrote it. */
    readonly at?: Place,
  ) {}

  /** Whether this is a number that JavaScript cannot hold, so that `value` is only near it. */
  get isRounded(): boolean {
    const { value, text } = this;
    if (typeof value !== "number") return false;
    if (INTEGER.test(text)) return !Number.isSafeInteger(value);
    return /\d/.test(text) && significantDigits(text) !== significantDigits(value.toExponential());
  }

  toString(): string {
    return this.text;
  }
}

/** The spellings of an integer in JSON, YAML and VTL. */
export const INTEGER = /^[-+]?(?:\d+|0x[\da-f]+|0o[0-7]+)$/i;

/** Returns the number itself if it is an integer that prints as `text`. */
export function spelledNumber(value: number, text: string, at?: Place): number | Spelled<number> {
  return Number.isSafeInteger(value) && String(value) === text ? value : new Spelled(value, text, at);
}

/** Takes the spelling off a value, if it has one. */
export function plain(value: unknown): unknown {
  return value instanceof Spelled ? value.value : value;
}

function significantDigits(text: string): string {
  return text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
}
