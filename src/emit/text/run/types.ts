// Writes one class, interface or enum out of its parts.
import { indentAt } from "../../../diagnostics/lines";
import type { Member } from "../../../model/summary";
import { membersIn } from "../../../plan/fields";
import type { KeptMember, MemberPlan, StatementItem, TypePlan } from "../../../plan/layout";
import { at, type Written } from "../mapped-text";
import { canOverload, impliedResultOf, writeKeptSignature } from "../overloads";
import { constructorsOf, lentProperties, literalTypeOf, writePropertyHead } from "../parameters";
import { exportPatches } from "../statements";
import { openingOf, tailOf, tokenAt, triviaOfMember } from "../tokens";
import { inCommentOrder, writeNestedType, writeTypeHead } from "../types";
import { spellsOutProperties } from "./constructors";
import type { Emission } from "./emission";
import { writeInitializer } from "./fields";
import { hasLineBreak, indentInside } from "./lines";
import { List } from "./list";
import { writeMember, writeSymbolSignatures } from "./members";

export function writeType(item: StatementItem, plan: TypePlan, emission: Emission): void {
  const { out } = emission;
  const { statement, exportForm } = item;
  const [first] = plan.type.parts;
  if (keepsHead(plan) && (exportForm === statement.exportForm || !exportForm))
    out.copy(first.file, { start: statement.start, end: openingOf(first) - 1 }, exportPatches(item, out));
  else writeTypeHead(plan, exportForm, out);
  writeBody(plan, emission, indentAt(first.file, first.nameSpan.start));
}

/** Whether the first part already states all that the merged type's head does. */
function keepsHead({ type: { parts }, base, typeParameters, interfaces }: TypePlan): boolean {
  const [first, ...others] = parts;
  const stating = [base, ...typeParameters.flatMap(Object.values), ...interfaces.map(({ part }) => part)];
  return (
    stating.every((part) => !part || part === first) &&
    others.every(({ decorators, isAbstract }) => decorators.length === 0 && (first.isAbstract || !isAbstract))
  );
}

/** Writes a type's braces and members. `outer` is the indentation of the line on which the type starts. */
function writeBody(plan: TypePlan, emission: Emission, outer: string): void {
  const { out } = emission;
  const { parts } = plan.type;
  const [first] = parts;
  const opening = openingOf(first);
  out.copy(first.file, { start: opening - 1, end: opening });

  const model = parts.find(({ file, body }) => hasLineBreak(file, body));
  const list = new List(emission, {
    indent: model ? indentInside(model.file, { start: openingOf(model) - 1, end: model.body.end }) : `${outer}  `,
    from: parts.length === 1 ? { file: first.file, end: opening } : undefined,
  });
  const constructors = plan.members.flatMap((each) =>
    each.kind === "member" && each.member.kind === "constructor" ? each : [],
  );
  const lender = constructors.find(({ original, spellsOutProperties }) => original ?? spellsOutProperties);
  for (const [index, each] of plan.members.entries()) {
    // They go before the constructor's overload signatures too, which nothing may part from it.
    if (lender && each === constructors[0]) writePropertyFields(lender, list, emission);
    if (each.kind === "member") writeKept(each, plan.members[index + 1], plan, list, emission);
    else {
      list.startLine();
      writeInitializer(each, out);
    }
  }
  list.close(
    parts.map((part) => at(part.file, tailOf(part))),
    outer,
  );
  const { file, body } = parts.at(-1)!;
  out.verbatim(file, { start: body.end - 1, end: body.end });
}

function writeKept(
  kept: KeptMember,
  next: MemberPlan | undefined,
  plan: TypePlan,
  list: List,
  emission: Emission,
): void {
  const { out } = emission;
  const { member, nested, declaration } = kept;
  const { file } = member.part;
  if (kept.symbol) writeSymbolSignatures(kept, plan, list, out);

  const isOverloaded = declaration !== undefined && writeHookSignatures(kept, plan, list, emission);

  const trivia = triviaOfMember(member);
  const before = at(file, trivia.before);
  const others = nested
    ? nested.type.parts.map(({ owner }) => owner!)
    : declaration && !isOverloaded
      ? [declaration, member]
      : membersIn(kept).reverse();
  const stretchOf = (each: Member): Written =>
    each === member ? before : at(each.part.file, triviaOfMember(each).before);
  list.startItem(before, member, others.length > 1 ? inCommentOrder(others.map(stretchOf)) : undefined);

  if (nested) writeNestedType(nested, () => writeBody(nested, emission, list.indentOf(before)), out);
  else writeMember(kept, plan, list.indentOf(before), emission);
  const isClosed = nested || kept.isBare || kept.field || kept.signatureOf;
  if (next && !isClosed) out.scaffold(separatorAfter(member, next));
  list.endItem(at(file, trivia.after));
}

/** Writes the declarations of an overloaded hook as its signatures, which its callers rely on. Returns whether it did. */
function writeHookSignatures(
  { member, declaration }: KeptMember,
  plan: TypePlan,
  list: List,
  { out }: Emission,
): boolean {
  const { declarations } = plan.type.hooks.find((hook) => hook.declarations[0] === declaration)!;
  if (declarations.length === 1 || !member.part.file.isTypeScript || !canOverload(declarations, member)) return false;
  for (const each of declarations) {
    const { before, after } = triviaOfMember(each);
    list.startItem(at(each.part.file, before), each);
    if (declaration!.accessibility && !member.accessibility) out.scaffold(`${declaration!.accessibility} `);
    writeKeptSignature(each, member, out);
    out.scaffold(`${impliedResultOf(each)};`);
    list.endItem(at(each.part.file, after));
  }
  return true;
}

/** Declares the parameter properties that have become assignments. */
function writePropertyFields(kept: KeptMember, list: List, { out }: Emission): void {
  const constructors = constructorsOf(kept);
  const native = spellsOutProperties(kept) ? [] : constructors.splice(0, 1);
  for (const property of lentProperties(constructors, native)) {
    list.startLine();
    const { parameter, name } = property;
    out.scaffold("declare ");
    writePropertyHead(property, out);
    out.scaffold(parameter.type ? ";" : `: ${literalTypeOf(parameter, name.file)};`);
  }
}

/** The comma or semicolon that a member lacks and needs, now that `next` follows it. */
function separatorAfter(member: Member, next: MemberPlan): string {
  const { file, kind } = member.part;
  if (member.body || member.kind === "static-block" || /[;,]/.test(file.text[member.end - 1]!)) return "";
  if (kind === "enum") return tokenAt(file, member.end).text === "," ? "" : ",";
  if (next.kind !== "member") return "";
  const nextWord = tokenAt(next.member.part.file, next.member.start).text;
  const readsAsModifier = !member.value && /^(?:get|set|static)$/.test(member.name ?? "");
  return next.symbol || next.signatureOf || readsAsModifier || /^(?:[*[(<]|in|instanceof)$/.test(nextWord) ? ";" : "";
}
