// JavaScript's own operators, chosen by their signs.
import type { Arithmetic, Comparison } from "./syntax/nodes";

export function compareNumbers(operator: Comparison, left: number | bigint, right: number | bigint): boolean {
  if (operator === "<") return left < right;
  if (operator === ">") return left > right;
  return operator === "<=" ? left <= right : left >= right;
}

export function calculateNumbers(operator: Arithmetic, left: number, right: number): number;
export function calculateNumbers(operator: Arithmetic, left: bigint, right: bigint): bigint;
export function calculateNumbers(operator: Arithmetic, a: number | bigint, b: number | bigint): number | bigint {
  const [left, right] = [a, b] as [number, number];
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  return operator === "/" ? left / right : left % right;
}
