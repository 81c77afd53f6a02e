// Writes a field that uses `original` for the checker. `original` is a parameter, which stands at the earlier field:
//
//     calls = ((original) => ({ ...original(), more }))(() => ({ list }))
//     send = ((original) => ((text: string) => original(text)))((text: string) => text.length)
import { usesOfOriginal } from "../../../link/members";
import type { Member } from "../../../model/summary";
import { fieldsIn, initializingField } from "../../../plan/fields";
import type { EarlierValue, FieldPlan, KeptMember } from "../../../plan/layout";
import { accessTo, borrowsTypes, writeAnnotation, writeFieldHead, writeFieldType, writeFieldValue } from "../fields";
import { at } from "../mapped-text";
import { extendedFieldType } from "../object-types";
import { renaming } from "../patches";
import { triviaOfMember } from "../tokens";
import { inCommentOrder, writeOwnAndLentDecorators } from "../types";
import { writeAside } from "./asides";
import type { Emission } from "./emission";
import { startMember } from "./heads";

/** Gives each `original` of a field, and of those that it has absorbed, the name of its parameter. */
export function patchField({ member, original }: FieldPlan, emission: Emission): void {
  if (!original) return;
  const { file } = member.part;
  emission.writtenNames.set(original.variable, "original");
  for (const use of usesOfOriginal(member))
    emission.out.patch(file, renaming(emission.out, file, use, original.variable));
  patchField(original.earlier, emission);
}

export function writeField(kept: KeptMember, field: FieldPlan, emission: Emission): void {
  const { out } = emission;
  const commented = fieldsIn(field).map((each) => at(each.part.file, startMember(each, emission)));
  for (const stretch of inCommentOrder(commented.reverse())) out.copy(stretch.file, stretch);
  writeOwnAndLentDecorators(kept, out);
  writeFieldHead(field, out);
  writeFieldRest(field, emission);
}

/** Writes all that follows a field's key and its `?` or `!`. */
export function writeFieldRest(field: FieldPlan, emission: Emission): void {
  const { out } = emission;
  const { member, typedBy } = field;
  if (typedBy) writeAnnotation(typedBy, out);
  if (initializingField(field).member.value) {
    out.scaffold(" = ");
    writeWholeValue(field, emission);
  }
  out.scaffold(";");
  out.copy(member.part.file, triviaOfMember(member).after);
  for (let each = field; each.original; each = each.original.earlier)
    if (each.original.form === "unchanged") writeUnchanged(each, emission);
}

/** Writes a field's initialiser with those that it builds on. The field's type has been written already. */
export function writeWholeValue(field: FieldPlan, emission: Emission): void {
  const { out } = emission;
  const initializing = initializingField(field);
  const { member, original, typedBy } = initializing;
  if (!original) return writeFieldValue(member, out);

  const { form, earlier, variable } = original;
  out.scaffold("((");
  writeParameter(original, emission);
  out.scaffold(")");
  writeReturnType(typedBy, typedBy === field.typedBy, emission);
  out.scaffold(" => ");
  if (!borrowsTypes(initializing)) writeFieldValue(member, out, true);
  else if (form === "function") writeWithTypeOf(variable, member, emission);
  else writeObject(original, member, emission);

  const source = initializingField(earlier).member;
  out.scaffold(")((()");
  writeReturnType(earlier.typedBy, earlier.typedBy === typedBy, emission);
  out.scaffold(earlier.typedBy && !source.value ? " | undefined => " : " => ");
  if (!source.value) out.scaffold(earlier.typedBy ? "undefined" : emission.anything);
  else {
    // As a bare argument it would be its own contextual type, and `() => 1` would return `1` in place of `number`.
    out.synthesize(earlier.typedBy ? "(" : "({ value: ", at(source.part.file, source.value));
    writeWholeValue(earlier, emission);
    out.scaffold(earlier.typedBy ? ")" : " }).value");
  }
  // It is called on the instance, whatever `this` parameter it has.
  const callee = source.valueKind === "function" ? "().bind(this)" : "()";
  out.scaffold(`)${form === "function" ? callee : ""})`);
}

function writeParameter({ earlier: { member }, variable }: EarlierValue, { out }: Emission): void {
  out.synthesize(variable, at(member.part.file, member.key!));
}

/** Writes a field's type as a return type. Any type can stand before `=>` in the form `[T][0]`. */
function writeReturnType(typedBy: Member | undefined, isRepeat: boolean, { out }: Emission): void {
  if (!typedBy) return;
  out.scaffold(": [");
  if (isRepeat) out.repeating(() => writeFieldType(typedBy, out));
  else writeFieldType(typedBy, out);
  out.scaffold("][0]");
}

/** Writes a block that checks a function against the earlier one, which types its parameters, and returns that one. */
function writeWithTypeOf(earlier: string, field: Member, emission: Emission): void {
  const { out } = emission;
  const name = emission.reserve("", field.name ?? "member");
  out.scaffold("{ const ");
  out.synthesize(name, at(field.part.file, field.key!));
  out.scaffold(`: typeof ${earlier} = `);
  writeFieldValue(field, out);
  out.scaffold(`; void ${name}; return ${earlier}; }`);
}

/** Writes the `original()` that a field has lost, since an editor still has to find something there. */
function writeUnchanged({ member, original }: FieldPlan, emission: Emission): void {
  const { out } = emission;
  const writeStatements = (self: string): void => {
    out.scaffold("((");
    writeParameter(original!, emission);
    out.scaffold(") => ");
    writeFieldValue(member, out);
    out.scaffold(`)(() => ${self}${accessTo(member)});`);
  };
  writeAside(member.part, member.isStatic, writeStatements, emission);
}

/**
 * Writes a block that returns an object whose functions take their types from the earlier value. The type comes from a
 * copy, and the object is checked inside a function. Otherwise a method that names the field would be circular.
 */
function writeObject({ variable, resultVariable }: EarlierValue, field: Member, emission: Emission): void {
  const { out } = emission;
  const earlier = emission.reserve("", "original");
  const type = extendedFieldType(earlier, resultVariable!);
  out.scaffold(`{ const ${earlier} = ${variable}(), ${resultVariable} = `);
  out.repeating(() => writeFieldValue(field, out));
  out.scaffold("; void (() => (");
  writeFieldValue(field, out);
  out.synthesize(" satisfies ", at(field.part.file, field.key!));
  out.scaffold(`globalThis.Partial<typeof ${earlier}> & { [key: string]: unknown } & globalThis.ThisType<${type}>)); `);
  out.scaffold(`return ${resultVariable} as unknown as ${type}; }`);
}
