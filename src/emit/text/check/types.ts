// Writes one class, interface or enum for the checker. All the space of its parts is kept, since a cursor may be in it.
import type { Part } from "../../../model/summary";
import type { StatementItem, TypePlan } from "../../../plan/layout";
import { at, type Written } from "../mapped-text";
import { openingOf, tailOf, type Trivia } from "../tokens";
import { inCommentOrder, writeNestedType, writeTypeHead } from "../types";
import type { Emission } from "./emission";
import { startMember } from "./heads";
import { writeMembers } from "./members";

export function writeType(
  plan: TypePlan,
  exportForm: StatementItem["exportForm"],
  triviaOfPart: (part: Part) => Trivia,
  emission: Emission,
): void {
  const { out } = emission;
  const { parts } = plan.type;
  writeComments(
    parts.map((part) => at(part.file, triviaOfPart(part).before)),
    emission,
  );
  writeTypeHead(plan, exportForm, out);
  writeBody(plan, emission);
  for (const part of parts) {
    out.copy(part.file, triviaOfPart(part).after);
    out.newLine();
  }
}

function writeNested(plan: TypePlan, emission: Emission): void {
  writeComments(
    plan.type.parts.map(({ file, owner }) => at(file, startMember(owner!, emission))),
    emission,
  );
  writeNestedType(plan, () => writeBody(plan, emission), emission.out);
  emission.out.newLine();
}

function writeComments(stretches: Written[], emission: Emission): void {
  for (const stretch of inCommentOrder(stretches)) {
    emission.out.copy(stretch.file, stretch);
    if (stretches.length > 1) emission.suppress("expected-error", stretch);
  }
}

function writeBody(plan: TypePlan, emission: Emission): void {
  const { out } = emission;
  const { parts } = plan.type;
  out.verbatim(parts[0].file, { start: openingOf(parts[0]) - 1, end: openingOf(parts[0]) });
  writeMembers(plan, (nested) => writeNested(nested, emission), emission);
  for (const part of parts) out.copy(part.file, tailOf(part));
  const { file, body } = parts.at(-1)!;
  out.verbatim(file, { start: body.end - 1, end: body.end });
}
