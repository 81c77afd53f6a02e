// The parameters of hooks and of replaced constructors.
import { textOf, within } from "../../model/spans";
import type { FileSummary, Member, Parameter } from "../../model/summary";
import type { KeptMember, LentDefault } from "../../plan/layout";
import { renaming } from "./patches";
import { at, type Written } from "./mapped-text";
import { modifiersOf, optionalMarkOf, tokenAt } from "./tokens";
import { omit, type Patch, type Writer } from "./writer";

/** Gives the implementation of a hook the defaults of its declaration. */
export function lentDefaults({ member, defaults = [] }: KeptMember, out: Writer): Patch[] {
  return defaults.map((lent) => lendDefault(lent, member, out));
}

function lendDefault({ from, to, declaration, renames }: LentDefault, member: Member, out: Writer): Patch {
  const [lender, { file }] = [declaration.part.file, member.part];
  const renamed = within(lender.references, from.default!).flatMap((reference) =>
    renames.has(reference.start) ? [renaming(out, lender, reference, renames.get(reference.start)!)] : [],
  );
  const mark = optionalMarkOf(to, file);
  const last = { start: modifiersOf(to, file).end, end: to.end };
  const write = (): void => {
    out.copy(file, last, mark ? [omit(mark)] : []);
    out.scaffold(" = ");
    out.copy(lender, from.default!, renamed);
  };
  return { ...last, write };
}

/** A constructor, and those that it runs through `original`, outermost first. */
export function constructorsOf({ member, original }: KeptMember): Member[] {
  return original ? [member, ...constructorsOf(original.constructor)] : [member];
}

/** Leaves out the decorators and modifiers of a constructor's parameters, which an arrow function cannot have. */
export function asPlainParameters({ parameters, part }: Member): Patch[] {
  return parameters
    .map((each) => ({ start: each.decorators[0]?.start ?? each.start, end: modifiersOf(each, part.file).end }))
    .filter(({ start, end }) => start < end)
    .map(omit);
}

/** A parameter such as `public id`. */
export interface ParameterProperty {
  parameter: Parameter;
  name: Written;
}

export function propertiesOf({ parameters, part: { file } }: Member): ParameterProperty[] {
  return parameters.flatMap((parameter) => (parameter.isProperty ? { parameter, name: nameOf(parameter, file) } : []));
}

function nameOf(parameter: Parameter, file: FileSummary): Written {
  const start = modifiersOf(parameter, file).end;
  return at(file, { start, end: start + parameter.name!.length });
}

/** The properties of `lenders` that need a field, since no constructor in `native` declares them. Each name comes once. */
export function lentProperties(lenders: Member[], native: Member[]): ParameterProperty[] {
  const declared = new Set(native.flatMap(propertiesOf).map(({ parameter }) => parameter.name));
  return lenders.flatMap(propertiesOf).filter(({ parameter: { name } }) => !declared.has(name) && declared.add(name));
}

/** The type of a parameter that states none, as far as a literal default shows it. */
export function literalTypeOf(parameter: Parameter, file: FileSummary): string {
  const text = parameter.default ? textOf(file, parameter.default) : "";
  if (/^-?\d[\d_.]*$/.test(text)) return "number";
  return /^(?:"[^"]*"|'[^']*')$/.test(text) ? "string" : /^(?:true|false)$/.test(text) ? "boolean" : "any";
}

/** Writes the modifiers and the name of the field that a parameter property declares, and its type if it states one. */
export function writePropertyHead({ parameter, name }: ParameterProperty, out: Writer): void {
  const { file } = name;
  const modifiers =
    textOf(file, modifiersOf(parameter, file)).match(/\b(?:public|protected|private|readonly)\b/g) ?? [];
  out.scaffold(modifiers.map((word) => `${word} `).join(""));
  out.verbatim(file, name);
  if (parameter.type) out.repeating(() => out.copy(file, { start: name.end, end: endOfType(parameter, file) }));
}

/** The end of a parameter's type, past the parentheses that it may have. */
function endOfType({ type, end }: Parameter, file: FileSummary): number {
  let position = type!.end;
  for (let next = tokenAt(file, position); next.text === ")" && next.end <= end; next = tokenAt(file, position))
    position = next.end;
  return position;
}
