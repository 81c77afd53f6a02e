import type { Diagnostic, Place } from "../../diagnostics/diagnostic";
import { semanticsDiffer } from "../../diagnostics/template-catalogue";
import type { DifferenceListener } from "./unstated";

/**
 * Collects the warnings of one rendering. A difference from Velocity can be held back until its result is used, so
 * that `#set($ignored = $list.add($item))` gives no warning, though Java's `add` returns something else.
 */
export class Warnings implements DifferenceListener {
  /** The place of the reference or directive at work. */
  at!: Place;
  readonly add: (warning: Diagnostic) => void;
  readonly #reportsDifferences: boolean;
  /** The places that were reported, since a loop meets the same difference in each turn. */
  readonly #reported = new Set<Place>();
  #held: Diagnostic[] | undefined;

  constructor(add: (warning: Diagnostic) => void, reportsDifferences: boolean) {
    this.add = add;
    this.#reportsDifferences = reportsDifferences;
  }

  differs(problem: string, at = this.at): void {
    if (this.#isNew(at)) this.release([semanticsDiffer(at, problem)]);
  }

  differsInEffect(problem: string): void {
    if (this.#isNew(this.at)) this.#report(semanticsDiffer(this.at, problem));
  }

  /** Runs `work`, and returns the differences that it met in place of reporting them. */
  holding<Result>(work: () => Result): [result: Result, held: Diagnostic[]] {
    const outer = this.#held;
    const held = (this.#held = []);
    const result = work();
    this.#held = outer;
    return [result, held];
  }

  /** Reports differences that were held back, or passes them on to the work that holds them now. */
  release(differences: Diagnostic[]): void {
    for (const difference of differences) {
      if (!this.#held) this.#report(difference);
      else if (!this.#held.some(({ places }) => places[0] === difference.places[0])) this.#held.push(difference);
    }
  }

  #isNew(at: Place): boolean {
    return this.#reportsDifferences && !this.#reported.has(at);
  }

  #report(difference: Diagnostic): void {
    const at = difference.places[0]!;
    if (this.#isNew(at)) this.add(difference);
    this.#reported.add(at);
  }
}
