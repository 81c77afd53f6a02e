// A replaced constructor becomes an arrow function in the one that replaces it, where it may still call `super`.
//
//     constructor(id) { const originalConstructor = (id) => { super(id); }; originalConstructor(id + 1); }
import type { Member } from "../../../model/summary";
import type { InlinedConstructor, KeptMember } from "../../../plan/layout";
import { at } from "../mapped-text";
import { asPlainParameters, constructorsOf, lentDefaults, propertiesOf, type ParameterProperty } from "../parameters";
import { modifiersOf, parameterListOf } from "../tokens";
import { omit, type Patch } from "../writer";
import { bodyPatches, type WriteLine } from "./bodies";
import type { Emission } from "./emission";
import { indentAt, indentInside, indenting } from "./lines";
import { writeCode } from "./semicolons";

/** Whether the constructor's parameter properties become assignments. Few tools find a `super` call in an arrow function. */
export function spellsOutProperties(kept: KeptMember): boolean {
  return Boolean(kept.spellsOutProperties) || constructorsOf(kept).slice(1).some(callsSuper);
}

const callsSuper = ({ superCalls }: Member): boolean => superCalls.length > 0;

/** The patches for the constructor that the class keeps. */
export function constructorPatches(kept: KeptMember, emission: Emission): Patch[] {
  if (!spellsOutProperties(kept)) return innerPatches(kept, [], "", emission);
  const { file } = kept.member.part;
  const properties = propertiesOf(kept.member);
  const modifiers = properties.map(({ parameter }) => omit(modifiersOf(parameter, file)));
  return [...modifiers, ...innerPatches(kept, properties, "", emission)];
}

/** `properties` are set as soon as there is a `this`. `shift` is how much further the body is indented than it was. */
function innerPatches(kept: KeptMember, properties: ParameterProperty[], shift: string, emission: Emission): Patch[] {
  const { out } = emission;
  const { member, original } = kept;
  const { file } = member.part;
  const indent = shift + indentInside(file, member.body!);
  const waits = constructorsOf(kept).some(callsSuper);

  const lines: WriteLine[] = (waits ? [] : properties).map((each) => () => writeAssignment(each, ";", emission));
  if (original) lines.push(() => writeArrow(original, waits ? properties : [], indent, emission));
  const afterSuper = (properties.length > 0 ? member.superCalls : []).map(({ statement, ...call }): Patch => {
    const write = (): void => {
      if (!statement) writeCode("(", at(file, call), out);
      out.copy(file, call);
      for (const property of properties) {
        out.scaffold(statement ? `;\n${indent}` : ", ");
        writeAssignment(property, "", emission);
      }
      if (!statement) out.scaffold(", this)");
    };
    return { ...call, write };
  });
  return [...bodyPatches(member, lines, shift, out), ...afterSuper];
}

function writeAssignment({ parameter, name }: ParameterProperty, end: string, { out }: Emission): void {
  out.synthesize(`this.${parameter.name} = `, name);
  out.repeating(() => out.copy(name.file, name));
  out.scaffold(end);
}

function writeArrow(
  original: InlinedConstructor,
  outer: ParameterProperty[],
  indent: string,
  emission: Emission,
): void {
  const { out } = emission;
  const { variable, argumentsVariable, constructor: kept } = original;
  const { member } = kept;
  const { file } = member.part;
  const shift = indent.slice(indentAt(file, member.start).length);
  const rest = `...${argumentsVariable}`;
  const opening = argumentsVariable ? `(${rest}${file.isTypeScript ? ": any[]" : ""}) => (` : "";
  out.synthesize(`const ${variable} = ${opening}`, at(file, member.key!));
  out.copy(file, parameterListOf(member), [...asPlainParameters(member), ...lentDefaults(kept, out)]);
  out.scaffold(" => ");
  const patches = innerPatches(kept, [...outer, ...propertiesOf(member)], shift, emission);
  out.copy(file, member.body!, [...patches, ...indenting(file, member.body!, shift, out)]);
  out.scaffold(argumentsVariable ? `)(${rest}${file.isTypeScript ? " as [never]" : ""});` : ";");
}
