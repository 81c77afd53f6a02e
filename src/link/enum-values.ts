// Works out the values of a partial enum's members, as far as they are constant.
import type { Constant, Member, Part } from "../model/summary";
import { literalIn, textBehind } from "./constants";
import type { Definitions } from "./definitions";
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
export function memberNamedBy(
  constant: Constant | undefined,
  { file }: Part,
  type: MergedType,
  definitions: Definitions,
): string | undefined {
  if (constant?.kind !== "name") return undefined;
  const isVariable = definitions.usesIn(file, { start: constant.position, end: constant.position + 1 }).length > 0;
  return (constant.qualifier ? constant.qualifier === type.name : !isVariable) ? constant.name : undefined;
}

/** The value of each member that is a constant. Each part counts on from 0. */
export function enumValues(type: MergedType, definitions: Definitions): Map<Member, Value> {
  const values = new Map<Member, Value>();
  const byName = new Map<string | undefined, Value>();

  function evaluate(constant: Constant | undefined, part: Part): Value | undefined {
    if (constant?.kind === "literal") return constant.value;
    if (constant?.kind !== "operation") {
      const member = memberNamedBy(constant, part, type, definitions);
      if (member !== undefined || !constant || constant.qualifier) return byName.get(member);
      return literalIn(
        textBehind(definitions, part.file, { start: constant.position, end: constant.position + constant.name.length }),
      );
    }
    const operands = constant.operands.map((operand) => evaluate(operand, part));
    if (operands.includes(undefined)) return undefined;
    const [a, b] = operands as number[];
    if (b !== undefined) return OPERATIONS[constant.operator]?.(a!, b);
    return { "-": -a!, "+": +a!, "~": ~a! }[constant.operator];
  }

  for (const part of type.parts) {
    let next: number | undefined = 0;
    for (const member of part.members) {
      const value: Value | undefined = member.value ? evaluate(member.constant, part) : next;
      next = typeof value === "number" ? value + 1 : undefined;
      if (value === undefined) continue;
      values.set(member, value);
      byName.set(member.name, value);
    }
  }
  return values;
}
