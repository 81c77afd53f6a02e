// Writes the members of a merged type. A member that was replaced, or is a fallback that is not used, stays on as a
// private and optional one under a reserved name: it is still checked, and `original` has its type.
import { isFree } from "../../../link/hooks";
import { isAccessor, usesOfOriginal, chainOf, type Slot } from "../../../link/members";
import type { Member } from "../../../model/summary";
import { fieldsIn, initializingField } from "../../../plan/fields";
import type { FieldInitializer, FieldPlan, KeptMember, TypePlan } from "../../../plan/layout";
import { signaturesOf } from "../../../plan/overloads";
import { compareReplacedBases } from "./bases";
import { inlineConstructors, writeLentProperties } from "./constructors";
import { twinWords } from "../twins";
import type { Emission } from "./emission";
import { patchField, writeField, writeFieldRest, writeWholeValue } from "./fields";
import { startMember, writeEnd, writeHead } from "./heads";
import { lentDefaults } from "../parameters";
import { writeFreeHook, writeImplementation } from "./hooks";
import { at } from "../mapped-text";
import { writeKeptSignature } from "../overloads";
import { headOf, openingBraceOf, triviaOfMember } from "../tokens";
import type { Patch } from "../writer";

export function writeMembers(plan: TypePlan, writeNested: (plan: TypePlan) => void, emission: Emission): void {
  const { type } = plan;
  const kept = plan.members.filter((each): each is KeptMember => each.kind === "member" && !each.symbol);
  const slots = new Map(type.slots.flatMap(chainOf).map((slot) => [slot.member, slot]));
  const staying = new Set([...kept.map(({ member }) => member), ...type.hooks.flatMap((hook) => hook.declarations)]);
  const left = type.parts
    .flatMap((part) => (part.kind === type.kind ? part.members : []))
    .filter((member) => !staying.has(member) && !member.nested);
  const absorbed = new Set([...plan.fields.values()].flatMap((field) => fieldsIn(field).slice(1)));
  const hidden = hide(type.kind === "class" ? left.filter((member) => !absorbed.has(member)) : [], type.name, emission);
  for (const slot of slots.values()) patchOriginal(slot, hidden, emission);
  for (const field of plan.fields.values()) patchField(field, emission);
  for (const member of left) twinWithSuccessor(member, kept, hidden.has(member) || absorbed.has(member), emission);

  for (const each of kept) {
    const { member } = each;
    const hook = slots.get(member)?.hook;
    if (each.nested) {
      writeNested(each.nested);
      continue;
    }
    const isConstructor = member.kind === "constructor" && member.body;
    const extra = isConstructor ? inlineConstructors(each, left, plan, emission) : [];
    if (hook) writeImplementation(each, hook, extra, emission);
    else if (each.field) writeField(each, each.field, emission);
    else if (each.signatureOf) writeSignature(member, each.signatureOf, emission);
    else writeAsWritten(each, extra, emission);
    if (isConstructor) writeLentProperties(each, emission);
  }
  const called = new Map(
    plan.members.flatMap((each) => (each.kind === "member" && each.symbol ? [[each.member, each]] : [])),
  );
  for (const [member, name] of hidden) {
    const slot = slots.get(member);
    if (slot && member.body) writeHiddenSignatures(slot, name, hidden, emission);
    writeHidden(member, name, called.get(member), plan.fields.get(member), emission);
  }
  compareReplacedBases(plan, emission);
  for (const each of plan.members) if (each.kind === "initializer") writeInitializer(each, emission);
  for (const hook of type.hooks.filter(isFree)) writeFreeHook(hook, emission);
}

function writeAsWritten({ member, startsAtZero }: KeptMember, extra: Patch[], emission: Emission): void {
  const { out } = emission;
  out.copy(member.part.file, { start: startMember(member, emission).start, end: member.end }, extra);
  if (startsAtZero) out.scaffold(" = 0");
  writeEnd(member, emission);
}

function writeSignature(signature: Member, replacement: Member, emission: Emission): void {
  const { out } = emission;
  const { file } = signature.part;
  out.copy(file, startMember(signature, emission));
  writeKeptSignature(signature, replacement, out);
  out.scaffold(";");
  out.copy(file, triviaOfMember(signature).after);
  emission.keptSignatures.set(signature, replacement);
}

/**
 * Gives a reserved name to each member that running code leaves out. Overload signatures share the name of their
 * method.
 */
function hide(members: Member[], owner: string, emission: Emission): Map<Member, string> {
  const names = new Map<Member, string>();
  for (const member of members.filter(({ key, kind }) => key && kind !== "constructor")) {
    const previous = member.part.members[member.index - 1];
    const isOverload = previous?.kind === "method" && !previous.body && previous.name === member.name;
    names.set(member, (isOverload && names.get(previous)) || emission.reserve(owner, member.name ?? "member"));
  }
  return names;
}

function twinWithSuccessor(member: Member, kept: KeptMember[], isEmitted: boolean, emission: Emission): void {
  const successor = kept.find(
    ({ member: { name, isStatic }, signatureOf }) =>
      name === member.name && isStatic === member.isStatic && !signatureOf,
  );
  if (!successor || member.name === undefined) return;
  const [from, to] = [member, successor.member];
  if (isEmitted || member.kind === "constructor")
    emission.out.addTwin(at(from.part.file, from.key!), at(to.part.file, to.key!));
  else twinWords(at(from.part.file, from), at(to.part.file, to), emission.out);
}

/** Writes the signatures of `original`: the overloads of a replaced method, and then that of its implementation. */
function writeHiddenSignatures(slot: Slot, name: string, hidden: Map<Member, string>, { out }: Emission): void {
  const signatures = signaturesOf(slot);
  if (signatures.length === 0) return;
  for (const signature of [...signatures.filter((each) => hidden.get(each) !== name), slot.member]) {
    out.scaffold(`\nprivate ${signature.isStatic ? "static " : ""}${name}?`);
    out.repeating(() => out.copy(signature.part.file, headOf(signature).rest));
    out.scaffold(";\n");
  }
}

function writeHidden(
  member: Member,
  name: string,
  called: KeptMember | undefined,
  field: FieldPlan | undefined,
  emission: Emission,
): void {
  const { file } = member.part;
  const modifiers = headOf(member).modifiers.filter((word) => ["static", "async", "*"].includes(word));
  // A field that an accessor still reads must not gain `undefined`.
  const isOptional = !(called && member.kind === "field");
  const rest = writeHead(member, { accessibility: "private", modifiers, name, isOptional }, emission);
  emission.suppress("unused", at(file, member.key!));
  if (field) {
    const isUnset = !isOptional && !member.isStatic && !initializingField(field).member.value;
    emission.out.scaffold(isUnset && field.typedBy ? "!" : "");
    return writeFieldRest(field, emission);
  }
  emission.out.copy(file, { start: rest.start, end: member.end }, called ? lentDefaults(called, emission.out) : []);
  writeEnd(member, emission);
}

/** Writes a member that only checks a field's initialiser against the setter. */
function writeInitializer({ field, plan }: FieldInitializer, emission: Emission): void {
  const { out, isTypeScript } = emission;
  const { file } = field.part;
  if (!isTypeScript || field.name === undefined || !/^#?[\w$]+$/.test(field.name)) return;
  out.scaffold(
    `\nprivate ${field.isStatic ? "static " : ""}${emission.reserve(field.part.name, field.name)}? = () => `,
  );
  out.synthesize(`this.${field.name} = `, at(file, field.key!));
  out.repeating(() => writeWholeValue(plan, emission));
  out.scaffold(";\n");
}

/** Turns `original(a)` into `this.reserved!(a)`. */
function patchOriginal({ member, replaced }: Slot, hidden: Map<Member, string>, emission: Emission): void {
  const { out, isTypeScript } = emission;
  const { file } = member.part;
  const name = replaced && hidden.get(replaced.member);
  if (!name) return;
  const uses = usesOfOriginal(member);
  const self = member.body && uses.some(({ thisOwner }) => thisOwner !== member) && emission.reserve("", "this");
  if (self) {
    const brace = openingBraceOf(member.body!);
    out.patch(file, { ...brace, write: () => out.scaffold(`{ const ${self} = this;`) });
  }

  const isStorage = replaced.member.kind === "field" && isAccessor(member);
  for (const use of uses) {
    const holder = self && use.thisOwner !== member ? self : "this";
    const parameter = isTypeScript ? `value: typeof ${holder}.${name}` : "value";
    // A line that starts with `(` would run on from one with no semicolon.
    const storage: [string, string] =
      member.kind === "get" ? ["(() => ", ")"] : [`${use.call ? "void " : ""}((${parameter}) => void (`, " = value))"];
    const [before, after] = isStorage ? storage : ["", isTypeScript ? "!" : ""];
    const write = (): void => {
      if (use.form === "shorthand") out.scaffold("original: ");
      out.synthesize(`${before}${holder}.`, at(file, use));
      out.name(name, at(file, use));
      out.scaffold(after);
    };
    out.patch(file, { start: use.start, end: use.end, write });
  }
}
