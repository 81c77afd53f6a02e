// Java's numbers. An integer is exact at any size, and divides without a fraction. A double always prints with a point.
import { INTEGER, Spelled, plain, spelledNumber } from "../../values/spelled";
import { checkLimit } from "../limits";
import { calculateNumbers } from "../operators";
import { Refusal } from "../refusal";
import type { Arithmetic } from "../syntax/nodes";

/** An integer is a bigint, and a double is a number. */
export type JavaNumber = bigint | number;

/** The result of computing with digits that were text. Velocity makes that a BigDecimal, which rounds in its own way. */
class BigDecimal extends Spelled<number> {}

const NUMERIC_TEXT = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** Reads a value as a Java number. Returns undefined if it is none. */
export function numberOf(value: unknown): JavaNumber | undefined {
  if (typeof value === "bigint") return value;
  if (typeof value === "number") return Number.isInteger(value) ? BigInt(value) : value;
  if (!(value instanceof Spelled) || typeof value.value !== "number") return undefined;
  if (!INTEGER.test(value.text)) return value.value;
  return value.isRounded ? BigInt(value.text) : BigInt(value.value);
}

/** Reads a number, or text that holds one, as Velocity's operators do. */
export function coercedNumberOf(value: unknown): JavaNumber | undefined {
  const text = plain(value);
  if (typeof text !== "string") return numberOf(value);
  if (!NUMERIC_TEXT.test(text)) return undefined;
  return INTEGER.test(text) ? BigInt(text) : Number(text);
}

/** Turns a Java number back into a template's value. */
export function valueOf(number: JavaNumber): number | Spelled<number> {
  if (typeof number === "number") return new Spelled(number, printNumber(number));
  const digits = String(number);
  checkLimit("digits", digits.length);
  return spelledNumber(Number(number), digits);
}

export function printNumber(number: JavaNumber): string {
  if (typeof number === "bigint" || !Number.isFinite(number)) return String(number);
  if (number === 0) return Object.is(number, -0) ? "-0.0" : "0.0";
  const isOrdinary = Math.abs(number) >= 1e-3 && Math.abs(number) < 1e7;
  const [digits, exponent] = isOrdinary ? [String(number)] : number.toExponential().split(/e\+?/);
  return `${digits}${digits!.includes(".") ? "" : ".0"}${exponent ? `E${exponent}` : ""}`;
}

/** Does Java's arithmetic. The result is null, as in Velocity, if an operand is null. */
export function calculate(operator: Arithmetic, left: unknown, right: unknown): unknown {
  if (left == null || right == null) return null;
  // Nearly all arithmetic is on small integers, which need no bigints. Adding 0 turns JavaScript's -0 into 0.
  if (Number.isSafeInteger(left) && Number.isSafeInteger(right) && operator !== "/") {
    const result = calculateNumbers(operator, left as number, right as number);
    if (Number.isSafeInteger(result)) return result + 0;
  }
  const [a, b] = [coercedNumberOf(left), coercedNumberOf(right)];
  if (a === undefined || b === undefined) throw new Refusal(`\`${operator}\` needs two numbers`);
  if ((operator === "/" || operator === "%") && b == 0) throw new Refusal("This divides by zero");

  const areIntegers = typeof a === "bigint" && typeof b === "bigint";
  if (![left, right].some((operand) => operand instanceof BigDecimal || numberOf(operand) === undefined))
    return valueOf(areIntegers ? calculateNumbers(operator, a, b) : calculateNumbers(operator, Number(a), Number(b)));

  if (!areIntegers || operator === "%" || (operator === "/" && a % b !== 0n)) {
    const fix = "Make it a number in the model, or compute it in a helper.";
    throw new Refusal("Velocity's arithmetic on text is supported only where all the numbers are whole", fix);
  }
  const result = valueOf(calculateNumbers(operator, a, b));
  return new BigDecimal(Number(plain(result)), String(result));
}
