// A replaced constructor runs inside the one that replaces it. TypeScript follows assignments into a function that is
// called on the spot, but allows no `super(…)` there, so that call is checked on an empty subclass of the base class.
//
//     original(id)     void [originalConstructor(id), super(), ((id: string) => { new (class extends Base {})(id); })()]
import type { Span } from "../../../diagnostics/diagnostic";
import { usesOfOriginal } from "../../../link/members";
import type { Member } from "../../../model/summary";
import type { KeptMember, TypePlan } from "../../../plan/layout";
import type { Emission } from "./emission";
import { writeBase } from "../heritage";
import { at } from "../mapped-text";
import { asPlainParameters, constructorsOf, lentProperties, writePropertyHead } from "../parameters";
import { docCommentIn, openingBraceOf, parameterListOf, triviaOfMember } from "../tokens";
import type { Patch } from "../writer";

/**
 * Returns the patches that put the replaced constructors inside this one. `left` are the members that the class does
 * not keep.
 */
export function inlineConstructors(kept: KeptMember, left: Member[], plan: TypePlan, emission: Emission): Patch[] {
  const { out } = emission;
  const { member, original } = kept;
  const { file } = member.part;
  const called = new Set(constructorsOf(kept));
  const unused = left.filter((each) => each.kind === "constructor" && each.body && !called.has(each));
  if (!original && unused.length === 0) return [];

  const calls = original ? usesOfOriginal(member).flatMap(({ call }) => call ?? []) : [];
  const writeUncalled = (each: KeptMember): void => {
    out.scaffold(" void ");
    writeArrow(each, plan, emission);
    out.scaffold(";");
    emission.suppress("readonly", at(each.member.part.file, each.member));
  };
  const brace = openingBraceOf(member.body!);
  const writeOpening = (): void => {
    out.verbatim(file, brace);
    for (const each of [...unused, ...constructorsOf(kept).slice(1)]) mentionParameterDecorators(each, emission);
    for (const each of unused) writeUncalled({ kind: "member", member: each });
    if (!original) return;
    const earlier = original.constructor.member;
    out.scaffold(" const ");
    out.synthesize(original.variable, at(earlier.part.file, earlier.key!));
    out.scaffold(" = ");
    out.repeating(() => writeParameters(earlier, emission));
    out.scaffold(" => {};");
    if (calls.length === 0) writeUncalled(original.constructor);
  };

  const writeCall = (call: Span, isFirst: boolean): void => {
    const { parameters } = original!.constructor.member;
    const needed = parameters.slice(0, parameters.findLastIndex((each) => !each.default) + 1);
    out.scaffold("void [");
    out.copy(file, call);
    out.scaffold(plan.base ? ", super(), " : ", ");
    if (isFirst) writeArrow(original!.constructor, plan, emission);
    else out.repeating(() => writeArrow(original!.constructor, plan, emission));
    out.scaffold(`(${needed.map(() => emission.anything).join(", ")})]`);
  };
  if (original) emission.suppress("super-call", at(file, member));
  return [
    { ...brace, write: writeOpening },
    ...calls.map((call, index): Patch => ({ ...call, write: () => writeCall(call, index === 0) })),
  ];
}

/**
 * Mentions the decorators of a replaced constructor's parameters. An arrow function cannot have them, and what they
 * import would count as unused.
 */
function mentionParameterDecorators({ parameters, part }: Member, { out }: Emission): void {
  for (const { start, end } of parameters.flatMap(({ decorators }) => decorators)) {
    out.scaffold(" void (");
    out.repeating(() => out.copy(part.file, { start: start + "@".length, end }));
    out.scaffold(");");
  }
}

function writeArrow(kept: KeptMember, plan: TypePlan, emission: Emission): void {
  const { out } = emission;
  const { member } = kept;
  const { file } = member.part;
  out.scaffold("(");
  writeParameters(member, emission);
  out.scaffold(" => ");
  const inner = inlineConstructors(kept, [], plan, emission);
  // A missing body is an error of its own, and the rest is still checked.
  if (member.body) out.copy(file, member.body, [...inner, ...superCallPatches(member, plan, emission)]);
  else out.scaffold("{}");
  out.scaffold(")");
  emission.suppress("super-call", at(file, member));
  for (const parameter of member.parameters) if (parameter.isProperty) emission.suppress("unused", at(file, parameter));
}

function writeParameters(member: Member, { out, isTypeScript }: Emission): void {
  const { file } = member.part;
  const doc = isTypeScript ? undefined : docCommentIn(file, triviaOfMember(member).before);
  if (doc) out.copy(file, doc);
  out.copy(file, parameterListOf(member), asPlainParameters(member));
}

function superCallPatches({ superCalls }: Member, { base }: TypePlan, { out }: Emission): Patch[] {
  if (!base) return [];
  const write = (): void => {
    out.scaffold("new (class extends ");
    out.repeating(() => writeBase(base, out));
    out.scaffold(" {})");
  };
  return superCalls.map(({ start }) => ({ start, end: start + "super".length, write }));
}

/** Declares the parameter properties of replaced constructors. One with no type takes its type from its default. */
export function writeLentProperties(kept: KeptMember, { out }: Emission): void {
  for (const property of lentProperties(constructorsOf(kept).slice(1), [kept.member])) {
    const { parameter, name } = property;
    out.scaffold(parameter.type ? "\ndeclare " : "\n");
    writePropertyHead(property, out);
    if (!parameter.type) out.repeating(() => out.copy(name.file, { start: name.end, end: parameter.end }));
    out.scaffold(";\n");
  }
}
