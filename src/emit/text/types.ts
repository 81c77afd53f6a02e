// Writes the head of a merged class, interface or enum: all that stands before its opening brace.
import type { Span } from "../../diagnostics/diagnostic";
import { textOf, within } from "../../model/spans";
import type { FileSummary } from "../../model/summary";
import type { KeptMember, StatementItem, TypePlan } from "../../plan/layout";
import { writeHeritage, writeTypeParameters } from "./heritage";
import { at, type Written } from "./mapped-text";
import { afterDecorators, docCommentIn, spaceAt, tokensIn } from "./tokens";
import type { Writer } from "./writer";

const EXPORT_WORDS = { named: "export ", default: "export default " };

export function writeTypeHead(plan: TypePlan, exportForm: StatementItem["exportForm"], out: Writer): void {
  const { parts, kind } = plan.type;
  const [first] = parts;
  for (const { file, decorators } of parts) writeDecorators(file, decorators, out);
  const words = [
    exportForm && EXPORT_WORDS[exportForm],
    first.isAmbient && "declare ",
    first.isConst && "const ",
    parts.some((part) => part.isAbstract) && "abstract ",
    `${kind} `,
  ];
  out.synthesize(words.filter(Boolean).join(""), at(first.file, first.nameSpan));
  out.copy(first.file, first.nameSpan);
  for (const part of parts.slice(1)) out.addTwin(at(part.file, part.nameSpan), at(first.file, first.nameSpan));
  writeAfterName(plan, out);
}

/** Writes the member `static Inner = class {…};`, all but the braces and what is between them. */
export function writeNestedType(plan: TypePlan, writeBody: () => void, out: Writer): void {
  const { parts } = plan.type;
  const [first] = parts;
  const owners = parts.map((part) => part.owner!);
  for (const owner of owners) writeDecorators(owner.part.file, owner.decorators, out);
  for (const owner of owners.slice(1)) out.addTwin(at(owner.part.file, owner.key!), at(first.file, first.nameSpan));
  out.copy(first.file, { start: afterDecorators(first.owner!), end: first.start });
  for (const { file, decorators } of parts) writeDecorators(file, decorators, out);
  const [name, ...repeats] = parts.flatMap((part) =>
    within(part.file.references, part)
      .filter(({ role, binding }) => role === "declaration" && binding?.nestedPart === part)
      .map((each) => at(part.file, each)),
  );
  out.synthesize(name ? "class " : "class", at(first.file, first.nameSpan));
  if (name) out.copy(name.file, name);
  for (const repeat of repeats) out.addTwin(repeat, name!);
  writeAfterName(plan, out);
  writeBody();
  const closers = tokensIn(first.file, { start: first.end, end: first.owner!.end }).filter(({ text }) => text === ")");
  out.scaffold(`${")".repeat(closers.length)};`);
}

function writeAfterName(plan: TypePlan, out: Writer): void {
  writeTypeParameters(plan, out);
  writeHeritage(plan, out);
  out.scaffold(" ");
}

/** Copies decorators, each with the space or line break after it. */
export function writeDecorators(file: FileSummary, decorators: Span[], out: Writer): void {
  for (const decorator of decorators) {
    out.copy(file, decorator);
    out.scaffold(textOf(file, spaceAt(file, decorator.end)) || " ");
  }
}

/** Writes a member's own decorators, and then those that it takes over from what it replaces. */
export function writeOwnAndLentDecorators({ member, lentDecorators = [] }: KeptMember, out: Writer): void {
  writeDecorators(member.part.file, member.decorators, out);
  for (const { member: lender, span } of lentDecorators) writeDecorators(lender.part.file, [span], out);
}

/** Sorts the comments of several parts. TypeScript heeds the last doc comment, and `@ts-ignore` only on the line above. */
export function inCommentOrder(stretches: Written[]): Written[] {
  const weightOf = (stretch: Written): number => {
    const doc = docCommentIn(stretch.file, stretch);
    const saysMore = doc && /\w/.test(textOf(stretch.file, doc).replace("@partial", ""));
    return /@ts-(?:expect-error|ignore)/.test(textOf(stretch.file, stretch)) ? 2 : saysMore ? 1 : 0;
  };
  return stretches.toSorted((a, b) => weightOf(a) - weightOf(b));
}
