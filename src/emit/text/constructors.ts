// A replaced constructor runs inside the one that replaces it. TypeScript follows assignments into a function that is
// called on the spot, but allows no `super(…)` there, so that call is checked on a stand-in for the base class.
//
//     original(id)     void [originalConstructor(id), super(), ((id: string) => { new (class extends Base {})(id); })()]
import { contains, type Span } from "../../diagnostics/diagnostic";
import { usesOfOriginal } from "../../link/members";
import { textOf } from "../../model/spans";
import type { Member, Parameter } from "../../model/summary";
import type { KeptMember, TypePlan } from "../../plan/layout";
import type { Emission } from "./emission";
import { writeBase } from "./heritage";
import { at } from "./mapped-text";
import { docCommentIn, headOf, tokensIn, triviaOfMember } from "./tokens";
import { omit, type Patch } from "./writer";

/** `left` are the members that the class does not keep. Returns the patches for the constructor's own text. */
export function inlineConstructors(kept: KeptMember, left: Member[], plan: TypePlan, emission: Emission): Patch[] {
  const { out } = emission;
  const { member, original } = kept;
  const { file } = member.part;
  const called = new Set(originalsOf(kept));
  const unused = left.filter((each) => each.kind === "constructor" && each.body && !called.has(each));
  if (!original && unused.length === 0) return [];

  const calls = original ? usesOfOriginal(member).flatMap(({ call }) => call ?? []) : [];
  const writeUncalled = (each: KeptMember): void => {
    out.scaffold(" void ");
    writeArrow(each, plan, emission);
    out.scaffold(";");
    emission.excuse("readonly", at(each.member.part.file, each.member));
  };
  const brace = { start: member.body!.start, end: member.body!.start + 1 };
  const writeOpening = (): void => {
    out.verbatim(file, brace);
    for (const each of unused) writeUncalled({ kind: "member", member: each });
    if (!original) return;
    out.scaffold(` const ${original.variable} = `);
    out.repeating(() => writeParameters(original.constructor.member, emission));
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
  if (original) emission.excuse("super-call", at(file, member));
  return [
    { ...brace, write: writeOpening },
    ...calls.map((call, index): Patch => ({ ...call, write: () => writeCall(call, index === 0) })),
  ];
}

function originalsOf({ original }: KeptMember): Member[] {
  return original ? [original.constructor.member, ...originalsOf(original.constructor)] : [];
}

function writeArrow(kept: KeptMember, plan: TypePlan, emission: Emission): void {
  const { out } = emission;
  const { member } = kept;
  const { file } = member.part;
  out.scaffold("(");
  writeParameters(member, emission);
  out.scaffold(" => ");
  const inner = inlineConstructors(kept, [], plan, emission);
  out.copy(file, member.body!, [...inner, ...superCallPatches(member, plan, emission)]);
  out.scaffold(")");
  emission.excuse("super-call", at(file, member));
  for (const parameter of member.parameters) if (parameter.isProperty) emission.excuse("unused", at(file, parameter));
}

function writeParameters(member: Member, { out, isTypeScript }: Emission): void {
  const { file } = member.part;
  const doc = isTypeScript ? undefined : docCommentIn(file, triviaOfMember(member).before);
  if (doc) out.copy(file, doc);
  const { rest } = headOf(member);
  const end = file.text.lastIndexOf(")", rest.end) + 1;
  const prefixes = member.parameters.map((parameter) => prefixOf(parameter, member));
  out.copy(file, { start: rest.start, end }, prefixes.filter((prefix) => prefix.start < prefix.end).map(omit));
}

/** A parameter's decorators and modifiers. */
function prefixOf(parameter: Parameter, { locals }: Member): Span {
  const name =
    parameter.isRest || !parameter.name ? undefined : locals.find(({ span }) => contains(parameter, span.start));
  return { start: parameter.start, end: name?.span.start ?? parameter.start };
}

function superCallPatches({ part: { file }, body }: Member, { base }: TypePlan, emission: Emission): Patch[] {
  const tokens = tokensIn(file, body!);
  // The `super` of a class in there is not ours.
  if (!base || tokens.some(({ text }) => text === "class")) return [];
  const { out } = emission;
  const write = (): void => {
    out.scaffold("new (class extends ");
    out.repeating(() => writeBase(base, emission));
    out.scaffold(" {})");
  };
  return tokens
    .filter(({ text }, index) => text === "super" && tokens[index + 1]?.text === "(")
    .map(({ start, end }) => ({ start, end, write }));
}

/** The fields that replaced constructors declare as `constructor(public id)`. */
export function writeLentProperties(kept: KeptMember, { out }: Emission): void {
  const declared = new Set(kept.member.parameters.flatMap(({ name, isProperty }) => (isProperty ? [name] : [])));
  for (const member of originalsOf(kept)) {
    const { file } = member.part;
    for (const parameter of member.parameters) {
      if (!parameter.isProperty || declared.has(parameter.name)) continue;
      declared.add(parameter.name);
      const prefix = prefixOf(parameter, member);
      const modifiers = textOf(file, prefix).match(/\b(?:public|protected|private|readonly)(?=\s)/g) ?? [];
      out.scaffold(`\n${[...(parameter.type ? ["declare"] : []), ...modifiers].join(" ")} `);
      const name = { start: prefix.end, end: prefix.end + parameter.name!.length };
      out.verbatim(file, name);
      out.repeating(() => out.copy(file, { start: name.end, end: parameter.type?.end ?? parameter.end }));
      out.scaffold(";\n");
    }
  }
}
