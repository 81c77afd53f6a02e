// A merged class is defined at its last part, so the statements below an earlier part overtake that part's decorators
// and static initialisers. That shows if they share a variable:
//
//     partial class Page { static size = size; }
//     size = 20;
import { loadOrderChanged } from "../diagnostics/warning-catalogue";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Dependence, SharedState } from "../link/shared-state";
import type { Statement } from "../model/summary";
import type { Step, Steps } from "./steps";

export interface Overtaking {
  /** The statement below the part. */
  step: Step;
  /** The class. */
  overtaken: Step;
  dependence: Dependence;
  /** False if a later part reads what the statement changes, so that the class cannot be right on either side of it. */
  canMoveUp: boolean;
}

export function* findOvertakings(steps: Steps, state: SharedState): Generator<Overtaking> {
  const mayBeOvertaken = (part: Statement): boolean =>
    steps.lists.get(part.file)!.at(-1) !== part && steps.hasEffects(part);
  for (const statements of steps.lists.values()) {
    const earlierParts: Statement[] = [];
    for (const statement of statements) {
      const step = steps.of(statement)!;
      if (step.statements.length > 1) {
        if (step.type && statement !== step.statements.at(-1) && mayBeOvertaken(statement))
          earlierParts.push(statement);
        continue;
      }
      if (earlierParts.length === 0 || !steps.hasEffects(statement)) continue;
      for (const part of earlierParts) {
        const overtaken = steps.of(part)!;
        // A statement that names the class pulls it up anyway.
        if (overtaken.position < step.position || steps.names(statement, overtaken)) continue;
        const dependence = state.dependence(statement, part) ?? state.dependence(part, statement);
        if (!dependence) continue;
        const later = overtaken.statements.slice(overtaken.statements.indexOf(part) + 1);
        const isBelow = ({ file, index }: Statement): boolean => file !== statement.file || index > statement.index;
        const canMoveUp = !later.some((each) => isBelow(each) && state.dependence(statement, each));
        yield { step, overtaken, dependence, canMoveUp };
      }
    }
  }
}

/** Warns of each statement that still comes before its class in the final order. */
export function warnOfOvertakings(overtakings: Overtaking[], order: Step[]): Diagnostic[] {
  return overtakings
    .filter(({ step, overtaken }) => order.indexOf(step) < order.indexOf(overtaken))
    .map(({ dependence, overtaken }) =>
      loadOrderChanged(
        dependence,
        `\`${overtaken.type!.name}\` is defined in one piece, after the statements below this part`,
        "Move the statement above all the parts or below all of them, or to a module that imports the class.",
      ),
    );
}
