// How far a template may go for one output. Each limit is far above real use, and below what would stall or abort Node.
import { Refusal } from "./refusal";

export const LIMITS = {
  /** The numbers in one range. */
  range: 1_000_000,
  /** References and directives that are run, turns of loops and numbers of ranges, in all. */
  steps: 10_000_000,
  /** Macros, blocks, brackets or values inside one another. */
  depth: 500,
  /** The characters of the output or of any text. */
  size: 50_000_000,
  /** The items of a list that a method builds. */
  items: 1_000_000,
  /** The digits of a computed integer. */
  digits: 10_000,
};

type Limit = keyof typeof LIMITS;

const MESSAGES: Record<Limit, [problem: string, fix: string]> = {
  range: ["This range has more than % numbers", "Correct its ends."],
  steps: [
    "The template takes more than % steps for one output",
    "Check the loops and the macros that call each other.",
  ],
  depth: [
    "This is nested more than % levels deep",
    "Give a macro that calls itself a way to end, and do not follow or print a cycle in the model.",
  ],
  size: ["This gives more than % characters", "Check the loops and the macros that build the text."],
  items: ["This gives a list of more than % items", "Check the loops and the macros that build it."],
  digits: ["This number has more than % digits", "Check the loop that computes it."],
};

export class LimitExceeded extends Refusal {
  constructor(limit: Limit) {
    const [problem, fix] = MESSAGES[limit];
    super(problem.replace("%", LIMITS[limit].toLocaleString("en-US")), fix);
  }
}

export function checkLimit(limit: Limit, amount: number): void {
  if (amount > LIMITS[limit]) throw new LimitExceeded(limit);
}

/** Returns the value, unless it is a text or a list that is too long. */
export function withinSize<Value>(value: Value): Value {
  if (typeof value === "string") checkLimit("size", value.length);
  else if (Array.isArray(value)) checkLimit("items", value.length);
  return value;
}
