// Writes one member of a merged type, with what the plan gives it and takes from it.
import type { Span } from "../../../diagnostics/diagnostic";
import { indentAt } from "../../../diagnostics/lines";
import { chainOf } from "../../../link/members";
import { textOf } from "../../../model/spans";
import type { Member } from "../../../model/summary";
import type { KeptMember, TypePlan } from "../../../plan/layout";
import { signaturesOf } from "../../../plan/overloads";
import { at } from "../mapped-text";
import { writeKeptSignature } from "../overloads";
import { lentDefaults } from "../parameters";
import { afterDecorators, headOf, modifiersOf, spaceAt, tokenAt } from "../tokens";
import { writeDecorators, writeOwnAndLentDecorators } from "../types";
import { omit, type Patch, type Writer } from "../writer";
import { bodyPatches } from "./bodies";
import { constructorPatches } from "./constructors";
import type { Emission } from "./emission";
import { writeField } from "./fields";
import type { List } from "./list";

/** The modifiers that a member keeps under a symbol. An accessor becomes a method there, and a field may be written to. */
const KEPT_UNDER_SYMBOL = ["declare", "private", "protected", "public", "static", "async", "accessor", "*"];

/** Writes a member without its comments. `indent` is that of the line which it gets. */
export function writeMember(kept: KeptMember, plan: TypePlan, indent: string, emission: Emission): void {
  const { out } = emission;
  const { member, symbol, thisVariable } = kept;
  if (kept.field) return writeField(kept, kept.field, out);
  if (kept.signatureOf) {
    writeKeptSignature(member, kept.signatureOf, out);
    return out.scaffold(";");
  }
  const { file } = member.part;
  const shift = (): string => indent.slice(indentAt(file, member.start).length);
  const patches = [...lentDefaults(kept, out), ...parameterDecoratorPatches(kept, plan, out)];
  if (kept.original || kept.spellsOutProperties) patches.push(...constructorPatches(kept, shift(), emission));
  if (thisVariable)
    patches.push(...bodyPatches(member, [() => out.scaffold(`const ${thisVariable} = this;`)], shift(), out));
  if (kept.defaults?.length) patches.push(...withoutUseStrict(member));

  const start = symbol ? writeSymbolHead(kept, symbol, out) : writeHead(kept, out);
  if (kept.isBare) writeBareType(member, start, out);
  else out.copy(file, { start, end: member.end }, patches);
  if (kept.startsAtZero) out.scaffold(" = 0");
}

/** Writes the decorators and the accessibility that a member is lent. Returns where to go on copying. */
function writeHead(kept: KeptMember, out: Writer): number {
  const { member, declaration, lentDecorators = [] } = kept;
  if (!declaration && lentDecorators.length === 0) return member.start;
  const { file } = member.part;
  const start = afterDecorators(member);
  if (declaration) writeDecorators(declaration.part.file, declaration.decorators, out);
  writeOwnAndLentDecorators(kept, out);
  out.copy(file, { start: spaceAt(file, member.decorators.at(-1)?.end ?? start).end, end: start });
  if (declaration?.accessibility && !member.accessibility)
    out.synthesize(`${declaration.accessibility} `, at(file, member.key!));
  return start;
}

/** Writes a replaced member up to its parameters or its type. Returns where to go on copying. */
function writeSymbolHead({ member, isBare }: KeptMember, symbol: string, out: Writer): number {
  const { file } = member.part;
  const { modifiers, key, rest } = headOf(member);
  const words = modifiers.filter((word) => KEPT_UNDER_SYMBOL.includes(word));
  out.synthesize(`${words.map((word) => (word === "*" ? word : `${word} `)).join("")}[${symbol}]`, at(file, key));
  return isBare ? rest.start : key.end;
}

/** Writes the overloads of a method that lives on under a symbol, and one more for what only its implementation takes. */
export function writeSymbolSignatures(
  { member, symbol }: KeptMember,
  { type }: TypePlan,
  list: List,
  out: Writer,
): void {
  const signatures = signaturesOf(type.slots.flatMap(chainOf).find((slot) => slot.member === member)!);
  if (signatures.length === 0) return;
  const words = headOf(member).modifiers.filter((word) => /^(?:private|protected|public|static)$/.test(word));
  const writeLine = (writeRest: () => void): void => {
    list.startLine();
    out.scaffold(`${[...words, `[${symbol}]`].join(" ")}${member.isOptional ? "?" : ""}`);
    out.repeating(writeRest);
    out.scaffold(";");
  };
  for (const signature of signatures) writeLine(() => out.copy(signature.part.file, headOf(signature).rest));
  writeLine(() => out.scaffold("(...args: any[]): any"));
}

/** Ends a field whose initialiser goes through a setter instead. */
function writeBareType({ part: { file }, value, isStatic }: Member, start: number, out: Writer): void {
  if (file.isTypeScript) {
    const type = textOf(file, { start, end: value!.start }).replace(/\s*=[\s(]*$/, "");
    out.scaffold(isStatic ? "" : "!");
    if (tokenAt(file, start).text === ":") out.copy(file, { start, end: start + type.length });
    else out.scaffold(": any");
  }
  out.scaffold(";");
}

/** Drops a body's "use strict". A function with a default may not say so, and a class is strict anyway. */
function withoutUseStrict({ part: { file }, body }: Member): Patch[] {
  const { start } = tokenAt(file, body!.start + 1);
  const directive = /^(["'])use strict\1;?/.exec(file.text.slice(start, start + '"use strict";'.length));
  return directive ? [omit({ start, end: spaceAt(file, start + directive[0].length).end })] : [];
}

/** Moves the decorators of parameters from a hook's declaration, and from replaced members, to the member that stays. */
function parameterDecoratorPatches(kept: KeptMember, plan: TypePlan, out: Writer): Patch[] {
  const { member, declaration, heirs = [] } = kept;
  const { file } = member.part;
  if (kept.symbol) return takenDecorators(member, plan).map(omit);
  if (!declaration && heirs.length === 0) return [];
  return member.parameters.flatMap((parameter, index) => {
    const inherited = heirs
      .filter(({ to }) => to === index && parameter.decorators.length === 0)
      .map(({ member: lender, from }) => ({ lender, decorators: lender.parameters[from]!.decorators }))
      .find(({ decorators }) => decorators.length > 0);
    const declared = declaration && {
      lender: declaration,
      decorators: declaration.parameters[index]?.decorators ?? [],
    };
    const lent = [declared ?? [], inherited ?? []].flat().filter(({ decorators }) => decorators.length > 0);
    if (lent.length === 0) return [];
    const span = { start: parameter.decorators[0]?.start ?? parameter.start, end: parameter.end };
    const write = (patches: Patch[]): void => {
      for (const { lender, decorators } of lent) writeDecorators(lender.part.file, decorators, out);
      out.copy(file, span, patches);
    };
    return [{ ...span, write }];
  });
}

/** The decorators that a replaced member's parameters have passed on. */
function takenDecorators(member: Member, { members }: TypePlan): Span[] {
  if (member.parameters.every(({ decorators }) => decorators.length === 0)) return [];
  const heirs = members.flatMap((each) => (each.kind === "member" && each.heirs) || []);
  return heirs.flatMap(({ member: lender, from }) => {
    const parameter = lender === member ? member.parameters[from] : undefined;
    const first = parameter?.decorators[0];
    return first ? { start: first.start, end: modifiersOf(parameter, member.part.file).start } : [];
  });
}
