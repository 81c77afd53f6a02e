// Writes one class, interface or enum out of its parts.
import type { Span } from "../../diagnostics/diagnostic";
import { textOf, within } from "../../model/spans";
import type { Part } from "../../model/summary";
import type { StatementItem, TypePlan } from "../../plan/layout";
import type { Emission } from "./emission";
import { startMember, writeDecorators } from "./heads";
import { writeHeritage, writeTypeParameters } from "./heritage";
import { at, type Written } from "./mapped-text";
import { writeMembers } from "./members";
import { docCommentIn, openingOf, tokensIn, triviaOfMember } from "./tokens";

const EXPORT_WORDS = { named: "export ", default: "export default " };

export function writeType(
  plan: TypePlan,
  exportForm: StatementItem["exportForm"],
  triviaOfPart: (part: Part) => { before: Span; after: Span },
  emission: Emission,
): void {
  const { out } = emission;
  const { parts, kind } = plan.type;
  const [first] = parts;
  writeComments(
    parts.map((part) => at(part.file, triviaOfPart(part).before)),
    emission,
  );
  for (const { file, decorators } of parts) writeDecorators(file, decorators, emission);
  const words = [
    exportForm && EXPORT_WORDS[exportForm],
    first.isAmbient && "declare ",
    first.isConst && "const ",
    parts.some((part) => part.isAbstract) && "abstract ",
    `${kind} `,
  ];
  out.synthesize(words.filter(Boolean).join(""), at(first.file, first.nameSpan));
  out.copy(first.file, first.nameSpan);
  for (const part of parts.slice(1)) out.echo(at(part.file, part.nameSpan), at(first.file, first.nameSpan));
  writeFromName(plan, emission);
  for (const part of parts) {
    out.copy(part.file, triviaOfPart(part).after);
    out.newLine();
  }
}

/** `static Inner = class {…}` */
function writeNested(plan: TypePlan, emission: Emission): void {
  const { out } = emission;
  const { parts } = plan.type;
  const owners = parts.map((part) => part.owner!);
  const [first] = parts;
  writeComments(
    owners.map((owner) => at(owner.part.file, startMember(owner, emission))),
    emission,
  );
  for (const owner of owners.slice(1)) {
    writeDecorators(owner.part.file, owner.decorators, emission);
    out.echo(at(owner.part.file, owner.key!), at(first.file, first.nameSpan));
  }
  const opening = { start: first.owner!.start, end: first.start };
  out.copy(first.file, opening);
  for (const { file, decorators } of parts) writeDecorators(file, decorators, emission);
  out.synthesize("class ", at(first.file, first.nameSpan));
  const names = parts.flatMap((part) =>
    within(part.file.references, part)
      .filter(({ role, binding }) => role === "declaration" && binding?.nestedPart === part)
      .map((name) => at(part.file, name)),
  );
  if (names[0]) out.copy(names[0].file, names[0]);
  for (const name of names.slice(1)) out.echo(name, names[0]!);
  writeFromName(plan, emission);
  const closers = tokensIn(first.file, { start: first.end, end: first.owner!.end });
  out.scaffold(`${closers.map(({ text }) => text).join("")};\n`);
}

/** TypeScript heeds the last doc comment, and a `@ts-expect-error` only on the line above. */
function writeComments(stretches: Written[], emission: Emission): void {
  const weightOf = (stretch: Written): number => {
    const doc = docCommentIn(stretch.file, stretch);
    const saysMore = doc && /\w/.test(textOf(stretch.file, doc).replace("@partial", ""));
    return /@ts-(?:expect-error|ignore)/.test(textOf(stretch.file, stretch)) ? 2 : saysMore ? 1 : 0;
  };
  for (const stretch of stretches.toSorted((a, b) => weightOf(a) - weightOf(b))) {
    emission.out.copy(stretch.file, stretch);
    if (stretches.length > 1) emission.excuse("expected-error", stretch);
  }
}

function writeFromName(plan: TypePlan, emission: Emission): void {
  const { out } = emission;
  const { parts } = plan.type;
  writeTypeParameters(plan, emission);
  writeHeritage(plan, emission);
  out.scaffold(" ");
  out.verbatim(parts[0].file, { start: openingOf(parts[0]) - 1, end: openingOf(parts[0]) });
  writeMembers(plan, (nested) => writeNested(nested, emission), emission);
  for (const part of parts) {
    const last = part.members.at(-1);
    const tail = { start: last ? triviaOfMember(last).after.end : openingOf(part), end: part.body.end - 1 };
    out.copy(part.file, tail);
  }
  const { file, body } = parts.at(-1)!;
  out.verbatim(file, { start: body.end - 1, end: body.end });
}
