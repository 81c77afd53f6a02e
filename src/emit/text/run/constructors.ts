// Puts a replaced constructor inside the one that replaces it. Its statements stand where `original(…);` stood if they
// can. Otherwise it becomes an arrow function, in which it may still call `super`.
//
//     constructor(id) { const originalConstructor = (id) => { super(id); }; if (id) originalConstructor(id + 1); }
import type { Span } from "../../../diagnostics/diagnostic";
import { indentAt } from "../../../diagnostics/lines";
import { endOfTokenBefore, within } from "../../../model/spans";
import type { CallStatement, FileSummary, Member } from "../../../model/summary";
import type { InlinedConstructor, KeptMember } from "../../../plan/layout";
import { at } from "../mapped-text";
import { asPlainParameters, constructorsOf, lentDefaults, propertiesOf, type ParameterProperty } from "../parameters";
import { modifiersOf, parameterListOf, spaceAt, tokenAt, withBlanks } from "../tokens";
import { omit, type Patch } from "../writer";
import { argumentLines } from "./arguments";
import { bodyPatches, type WriteLine } from "./bodies";
import type { Emission } from "./emission";
import { hasLineBreak, indentInside, indenting, startsWithBlankLine } from "./lines";
import { mayRunOn, writeCode } from "./semicolons";
import { joinScopes, spliceOf, type ChainScope } from "./splices";

/** Whether the constructor's parameter properties become assignments. Few tools find a `super` call in an arrow function. */
export function spellsOutProperties(kept: KeptMember): boolean {
  return Boolean(kept.spellsOutProperties) || callsSuperInArrow(kept);
}

function callsSuperInArrow(kept: KeptMember): boolean {
  if (!kept.original) return false;
  const inner = kept.original.constructor;
  return spliceOf(kept) ? callsSuperInArrow(inner) : constructorsOf(inner).some(callsSuper);
}

const callsSuper = ({ superCalls }: Member): boolean => superCalls.length > 0;

/** The patches for the constructor that the class keeps. `shift` is how much further it is indented than it was written. */
export function constructorPatches(kept: KeptMember, shift: string, emission: Emission): Patch[] {
  const { member } = kept;
  const { file } = member.part;
  const properties = spellsOutProperties(kept) ? propertiesOf(member) : [];
  const { lines, patches } = new Chain(kept, emission).contentOf(
    kept,
    properties,
    shift + indentInside(file, member.body!),
  );
  const modifiers = properties.map(({ parameter }) => omit(modifiersOf(parameter, file)));
  return [...modifiers, ...bodyPatches(member, lines, shift, emission.out), ...patches];
}

/** Writes the constructors that one constructor runs through `original`. */
class Chain {
  private readonly scope: ChainScope;

  constructor(
    outermost: KeptMember,
    private readonly emission: Emission,
  ) {
    this.scope = { outermost, names: new Map() };
  }

  /**
   * The lines that go at the top of a constructor's body, and the patches for the rest of it. `properties` are set as
   * soon as there is a `this`. `indent` is that of its statements in the output.
   */
  contentOf(
    kept: KeptMember,
    properties: ParameterProperty[],
    indent: string,
  ): { lines: WriteLine[]; patches: Patch[] } {
    const { member, original } = kept;
    const waits = constructorsOf(kept).some(callsSuper);
    const pending = waits ? properties : [];
    const lines: WriteLine[] = (waits ? [] : properties).map((each) => () => this.writeAssignment(each, ";"));
    const patches = properties.length > 0 ? this.afterSuperCalls(member, properties, indent) : [];

    const call = spliceOf(kept);
    if (call) patches.push({ start: call.start, end: call.end, write: () => this.splice(kept, call, pending, indent) });
    else if (original) lines.push(() => this.writeArrow(original, pending, indent));
    return { lines, patches };
  }

  private afterSuperCalls({ part, superCalls }: Member, properties: ParameterProperty[], indent: string): Patch[] {
    const { out } = this.emission;
    return superCalls.map(({ statement, ...call }) => {
      const write = (): void => {
        if (!statement) writeCode("(", at(part.file, call), out);
        out.copy(part.file, call);
        for (const property of properties) {
          out.scaffold(statement ? `;\n${indent}` : ", ");
          this.writeAssignment(property, "");
        }
        if (!statement) out.scaffold(", this)");
      };
      return { ...call, write };
    });
  }

  private writeAssignment({ parameter, name }: ParameterProperty, end: string): void {
    const { out } = this.emission;
    out.synthesize(`this.${parameter.name} = `, name);
    out.repeating(() => out.copy(name.file, name));
    out.scaffold(end);
  }

  private splice(caller: KeptMember, call: CallStatement, outer: ParameterProperty[], outerIndent: string): void {
    const { out } = this.emission;
    const callee = caller.original!.constructor;
    const { file } = callee.member.part;
    const { body } = callee.member as { body: Span };
    const callerFile = caller.member.part.file;
    const indent =
      outerIndent + indentAt(callerFile, call.start).slice(indentInside(callerFile, caller.member.body!).length);
    const shared = joinScopes(caller, call, this.scope, this.emission);
    const { lines, patches } = this.contentOf(callee, [...outer, ...propertiesOf(callee.member)], indent);

    out.trimEnd();
    const before = endOfTokenBefore(callerFile, call.start);
    if (startsWithBlankLine(callerFile, { start: before + 1, end: call.start })) out.scaffold("\n");
    for (const write of [...argumentLines(caller.member, call, callee, shared, out), ...lines]) {
      out.scaffold(`\n${indent}`);
      write();
    }

    const inside = { start: body.start + 1, end: body.end - 1 };
    if (callerFile.afterNoSemicolon.has(call.start) && this.mayRunOnAt(file, inside.start))
      out.scaffold(`\n${indent};`);
    const blanks = withBlanks(file, { start: inside.start, end: inside.start }).end - inside.start;
    if (!hasLineBreak(file, spaceAt(file, inside.start))) out.scaffold(`\n${indent.slice(blanks)}`);
    const shift = indent.slice(indentInside(file, body).length);
    out.copy(file, inside, [...patches, ...indenting(file, inside, shift, out)]);
    out.trimEnd();

    const next = spaceAt(callerFile, call.end);
    if (this.mayRunOnAt(callerFile, call.end)) out.scaffold(`\n${indent};`);
    else if (!hasLineBreak(callerFile, next)) out.scaffold(`\n${indent.slice(next.end - next.start)}`);
  }

  /** Whether the statement at a position could continue one that has no semicolon, once the plan has rewritten it. */
  private mayRunOnAt(file: FileSummary, position: number): boolean {
    const token = tokenAt(file, position);
    return (
      mayRunOn(token.text) || within(this.emission.layout.edits.of(file), token).some(({ kind }) => kind !== "rename")
    );
  }

  private writeArrow(original: InlinedConstructor, outer: ParameterProperty[], indent: string): void {
    const { out } = this.emission;
    const { variable, argumentsVariable, constructor: kept } = original;
    const { member } = kept;
    const { file } = member.part;
    const shift = indent.slice(indentAt(file, member.start).length);
    const rest = `...${argumentsVariable}`;
    const opening = argumentsVariable ? `(${rest}${file.isTypeScript ? ": any[]" : ""}) => (` : "";
    out.synthesize(`const ${variable} = ${opening}`, at(file, member.key!));
    out.copy(file, parameterListOf(member), [...asPlainParameters(member), ...lentDefaults(kept, out)]);
    out.scaffold(" => ");
    const properties = [...outer, ...propertiesOf(member)];
    const { lines, patches } = this.contentOf(kept, properties, shift + indentInside(file, member.body!));
    const indented = indenting(file, member.body!, shift, out);
    out.copy(file, member.body!, [...bodyPatches(member, lines, shift, out), ...patches, ...indented]);
    const count = member.parameters.filter(({ isRest }) => !isRest).length;
    const spread = file.isTypeScript ? `...(${argumentsVariable} as [${Array(count).fill("any").join(", ")}])` : rest;
    out.scaffold(argumentsVariable ? `)(${spread});` : ";");
  }
}
