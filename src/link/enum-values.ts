import type { Constant, Member } from "../model/summary";
import type { MergedType } from "./types";

type Value = number | string;

const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

/** The member that a name in an initialiser stands for: `A`, or `Enum.A`. */
export function memberNamedBy(constant: Constant | undefined, type: MergedType): string | undefined {
  return constant?.kind === "name" && (constant.qualifier ?? type.name) === type.name ? constant.name : undefined;
}

/** The value of each member that is a constant. Each part counts on from 0. */
export function enumValues(type: MergedType): Map<Member, Value> {
  const values = new Map<Member, Value>();
  const byName = new Map<string | undefined, Value>();

  function evaluate(constant: Constant | undefined): Value | undefined {
    if (constant?.kind === "literal") return constant.value;
    if (constant?.kind !== "operation") return byName.get(memberNamedBy(constant, type));
    const operands = constant.operands.map(evaluate);
    if (operands.includes(undefined)) return undefined;
    const [a, b] = operands as number[];
    if (b !== undefined) return OPERATIONS[constant.operator]?.(a!, b);
    return { "-": -a!, "+": +a!, "~": ~a! }[constant.operator];
  }

  for (const part of type.parts) {
    let next: number | undefined = 0;
    for (const member of part.members) {
      const value: Value | undefined = member.value ? evaluate(member.constant) : next;
      next = typeof value === "number" ? value + 1 : undefined;
      if (value === undefined) continue;
      values.set(member, value);
      byName.set(member.name, value);
    }
  }
  return values;
}
