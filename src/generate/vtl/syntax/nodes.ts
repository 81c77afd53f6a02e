// The tree of a parsed template.
import type { Place } from "../../../diagnostics/diagnostic";

export type Operator = "||" | "&&" | "==" | "!=" | Comparison | Arithmetic;
export type Comparison = "<" | "<=" | ">" | ">=";
export type Arithmetic = "+" | "-" | "*" | "/" | "%";

export type Expression =
  | Reference
  | { type: "literal"; value: unknown }
  /** A string in double quotes, which is a template of its own. It is parsed when it is first evaluated. */
  | { type: "string"; text: string; body?: Node[] }
  | { type: "list"; items: Expression[] }
  | { type: "range"; from: Expression; to: Expression }
  | { type: "map"; entries: [key: Expression, value: Expression][] }
  | { type: "not" | "negate"; operand: Expression }
  | { type: "binary"; operator: Operator; left: Expression; right: Expression };

export interface Reference {
  type: "reference";
  name: string;
  /** Written with `$!`. */
  isQuiet: boolean;
  /** Those of `$helper(…)`. */
  args?: Expression[];
  accesses: ReferenceAccess[];
  /** What follows the bar in `${name|default}`. */
  alternate?: Expression;
}

export type ReferenceAccess =
  | { type: "property"; name: string }
  | { type: "method"; name: string; args: Expression[] }
  | { type: "index"; key: Expression };

export interface Branch {
  at: Place;
  /** An `#else` has none. */
  condition?: Expression;
  body: Node[];
}

export interface Macro {
  at: Place;
  parameters: { name: string; fallback?: Expression }[];
  body: Node[];
}

export type Node = string | Statement;

export type Statement = { at: Place } & (
  | { type: "print"; reference: Reference }
  | { type: "set"; target: Reference; value: Expression }
  | { type: "if"; branches: Branch[] }
  | { type: "foreach"; name: string; items: Expression; body: Node[]; otherwise?: Node[] }
  | { type: "call"; name: string; args: Expression[]; body?: Node[] }
  | { type: "define"; name: string; body: Node[] }
  | { type: "parse"; body: Node[] }
  | { type: "break"; loop?: Expression }
  | { type: "stop" }
  | { type: "line"; margins: Margins; body: Node[] }
  /** Gives no text. It marks a spot that Apache Velocity reads in another way. */
  | { type: "difference"; problem: string }
);

export type StatementOf<Type extends Statement["type"]> = Extract<Statement, { type: Type }>;

/** What stands around a line's only macro call or block. */
export interface Margins {
  indent: string;
  ending: string;
  /** What Apache Velocity keeps of the two. The ending of a template's last line is not compared. */
  java: { indent: string; ending?: string };
}
