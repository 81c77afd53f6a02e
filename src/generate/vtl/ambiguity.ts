// Warns where a template uses a value in a way that its author may not mean. The semantics do not matter here.
import { ambiguousValue } from "../../diagnostics/template-catalogue";
import { entriesOf, isPlainObject } from "../values/collections";
import { Spelled } from "../values/spelled";
import { compareNumbers } from "./operators";
import type { Semantics } from "./semantics";
import type { Comparison } from "./syntax/nodes";
import type { Warnings } from "./warnings";

const LOOKS_FALSE = /^(?:no|off|false|0)$/i;
const DIGITS = /^-?\d+(?:\.\d+)?$/;
const QUOTE_IT = "Put it in quotes in the model to keep it as it is written.";

export class AmbiguityCheck {
  readonly #warnings: Warnings;
  readonly #semantics: Semantics;

  /** `semantics` has to be one that reports nothing itself. */
  constructor(warnings: Warnings, semantics: Semantics) {
    this.#warnings = warnings;
    this.#semantics = semantics;
  }

  /** Takes a value that was printed, and so has no cycle. */
  printed(value: unknown): void {
    if (typeof value !== "object") return;
    if (Array.isArray(value) || isPlainObject(value)) for (const [, inner] of entriesOf(value)) this.printed(inner);
    if (!(value instanceof Spelled) || !value.at) return;
    const text = this.#semantics.print(value);
    if (text !== value.text) this.#warn(`The model's \`${value.text}\` prints as \`${text}\``, QUOTE_IT, value);
  }

  /** Takes a value that decides a condition. */
  tested(value: unknown): void {
    if (typeof value !== "string" || !LOOKS_FALSE.test(value)) return;
    const fix = "Write `false` in the model, compare with the text, or test `$value != $null`.";
    this.#warn(`This condition is true for the text "${value}", as for any text that is not empty`, fix);
  }

  /** Takes a comparison and its result. */
  compared(operator: Comparison | "==", left: unknown, right: unknown, result: boolean): void {
    if (typeof left !== "string" || typeof right !== "string" || !DIGITS.test(left) || !DIGITS.test(right)) return;
    const [a, b] = [Number(left), Number(right)];
    if ((operator === "==" ? a === b : compareNumbers(operator, a, b)) === result) return;
    const fix = "Compare them as numbers with `$left - $right` and 0, or as text with `equals` or `compareTo`.";
    this.#warn(`"${left}" and "${right}" are compared as text, and as numbers they give the opposite`, fix);
  }

  /** Takes a value that JavaScript is about to work with. */
  handedToJavaScript(value: unknown): void {
    if (!(value instanceof Spelled) || !value.isRounded) return;
    const fix = `${QUOTE_IT} To pass its digits as text, write "$name".`;
    this.#warn(`JavaScript cannot hold \`${value.text}\`, and works with ${value.value} here`, fix, value);
  }

  #warn(problem: string, fix: string, value?: Spelled): void {
    const written = value?.at ? [{ ...value.at, label: "written here" }] : [];
    this.#warnings.add(ambiguousValue([this.#warnings.at, ...written], problem, fix));
  }
}
