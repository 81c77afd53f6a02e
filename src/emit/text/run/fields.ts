// Writes a field that uses `original`, and the initialiser that goes through a setter.
import type { FieldModifier, Member } from "../../../model/summary";
import { initializingField, nameGivenBy } from "../../../plan/fields";
import type { FieldInitializer, FieldPlan, KeptMember } from "../../../plan/layout";
import { isPlainName } from "../../module-text";
import { accessTo, borrowsTypes, writeAnnotation, writeFieldHead, writeFieldType, writeFieldValue } from "../fields";
import { at } from "../mapped-text";
import { extendedFieldType, parameterTypesOf } from "../object-types";
import { writeOwnAndLentDecorators } from "../types";
import type { Writer } from "../writer";

export function writeField(kept: KeptMember, field: FieldPlan, out: Writer): void {
  const { member, symbol, isBare } = kept;
  const { isTypeScript } = member.part.file;
  // Under a symbol it overrides nothing, and a setter may write to it.
  const modifiers: FieldModifier[] = field.modifiers.filter((word) => !symbol || !/^(?:override|readonly)$/.test(word));
  if (isBare && isTypeScript && !member.isStatic) modifiers.push("!");

  if (!symbol) writeOwnAndLentDecorators(kept, out);
  writeFieldHead({ ...field, modifiers }, out, symbol && `[${symbol}]`);
  if (field.typedBy) writeAnnotation(field.typedBy, out);
  else if (isBare && isTypeScript) out.scaffold(": any");
  if (!isBare && initializingField(field).member.value) {
    out.scaffold(" = ");
    writeWholeValue(field, out);
  }
  out.scaffold(";");
}

/** Writes `#name = void (this.field = initialiser);`. */
export function writeInitializer({ field, plan, privateName }: FieldInitializer, out: Writer): void {
  const assignment = `${field.isStatic ? "static " : ""}#${privateName} = void (this${accessTo(field)} = `;
  out.synthesize(assignment, at(field.part.file, field.key!));
  writeWholeValue(plan, out);
  out.scaffold(");");
}

/** Writes `((original_calls) => ({ ...original_calls, more }))({ list })`, or a plain initialiser as it is. */
function writeWholeValue(field: FieldPlan, out: Writer): void {
  const initializing = initializingField(field);
  const { member, original, typedBy } = initializing;
  if (!original) return member.value ? writeFieldValue(member, out) : out.scaffold("void 0");

  const { form, earlier, variable, thisVariable } = original;
  const source = initializingField(earlier);
  out.synthesize(`((${variable}`, at(member.part.file, member.value!));
  if (earlier.typedBy && source.member.value) writeAnnotation(earlier.typedBy, out);
  else if (earlier.typedBy) {
    out.scaffold(": undefined | (");
    writeFieldType(earlier.typedBy, out);
    out.scaffold(")");
  }
  out.scaffold(thisVariable ? `, ${thisVariable}) => ` : ") => ");
  const writeType = (): void => (typedBy ? writeFieldType(typedBy, out) : out.scaffold(`typeof ${variable}`));
  if (form === "value" && borrowsTypes(initializing)) {
    const object = original.resultVariable!;
    out.scaffold(`{ const ${object} = `);
    writeFieldValue(member, out);
    out.scaffold(` satisfies ${parameterTypesOf(variable)}; `);
    out.scaffold(`return ${object} as unknown as ${extendedFieldType(variable, object)}; }`);
  } else
    writeNamedValue(member, out, member.hasUntypedParameter && member.part.file.isTypeScript ? writeType : undefined);
  out.scaffold(")(");
  // A function that is only called shows its name to nobody.
  if (form === "value" && !source.original && nameGivenBy(source.member)) writeNamedValue(source.member, out);
  else writeWholeValue(earlier, out);
  out.scaffold(thisVariable ? ", this)" : ")");
}

/**
 * Writes an initialiser in parentheses, as `({ send: value }).send` if it takes its name from its field.
 * `writeType` gives the parameters of a function the types that they would have had from the field.
 */
function writeNamedValue(field: Member, out: Writer, writeType?: () => void): void {
  const name = nameGivenBy(field);
  if (name === undefined) return writeFieldValue(field, out, true);
  const key = isPlainName(name) ? name : JSON.stringify(name);
  out.scaffold(`({ ${key}: `);
  writeFieldValue(field, out);
  out.scaffold(writeType ? ` } as { ${key}: ` : "");
  writeType?.();
  out.scaffold(` })${key === name ? `.${key}` : `[${key}]`}`);
}
