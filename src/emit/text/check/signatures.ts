// Checks the implementation of a hook against its declaration.
import type { Span } from "../../../diagnostics/diagnostic";
import { parametersOf, returnTypeOf } from "../../../link/hooks";
import { identityOf } from "../../../link/identity";
import { textOf } from "../../../model/spans";
import type { Member, Parameter } from "../../../model/summary";
import type { KeptMember } from "../../../plan/layout";
import type { Emission } from "./emission";
import { at } from "../mapped-text";
import { headOf, optionalMarkOf, tokenAt } from "../tokens";

export function lendReturnType(declaration: Member, implementation: Member, { out }: Emission): void {
  const { file } = declaration.part;
  const type = returnTypeOf(declaration);
  const isGeneric = tokenAt(file, headOf(declaration).rest.start).text === "<";
  if (
    !type ||
    implementation.returnType ||
    isGeneric ||
    type === "void" ||
    / is |^asserts /.test(textOf(file, declaration.returnType!))
  )
    return;
  if (implementation.isAsync && !type.startsWith("Promise<")) return;
  out.scaffold(": ");
  out.repeating(() => out.copy(file, declaration.returnType!));
  out.scaffold(" ");
}

/**
 * Whether two signatures state the same types. It goes by what their names lead to, since a name may mean different
 * things in two files.
 */
function haveSameTypes(a: Member, b: Member, { layout }: Emission): boolean {
  const typesOf = (member: Member): string =>
    identityOf(layout.linked.definitions, member.part.file, headOf(member).rest);
  return typesOf(a) === typesOf(b);
}

/**
 * Has the two signatures compared as function types. As overloads, an implementation could take less than its
 * declaration promises.
 */
export function compareSignatures(declaration: Member, kept: KeptMember, emission: Emission): void {
  const { member: implementation, defaults: lent = [] } = kept;
  if (haveSameTypes(declaration, implementation, emission)) return;
  const { out } = emission;
  const source = at(implementation.part.file, implementation.key!);
  const comparesResults = declaration.returnType !== undefined && implementation.returnType !== undefined;

  function writeFunctionType(member: Member): void {
    const { file } = member.part;
    const copy = (span: Span): void => out.repeating(() => out.copy(file, span));
    const { rest } = headOf(member);
    const [first] = member.parameters;
    const until = (first?.decorators[0] ?? first ?? member.returnType)?.start ?? rest.end;
    const opening = file.text.lastIndexOf("(", until - 1);
    copy({ start: rest.start, end: opening });
    out.scaffold("(");
    const parameters = parametersOf(member);
    const hasDefault = (each: Parameter): boolean => Boolean(each.default) || lent.some(({ to }) => to === each);
    const lastNeeded = parameters.findLastIndex(
      (each) => !hasDefault(each) && !each.isRest && !optionalMarkOf(each, file),
    );
    for (const [index, parameter] of parameters.entries()) {
      const name = parameter.name ?? `_${index}`;
      out.scaffold(parameter.isRest ? `...${name}: ` : `${name}${index > lastNeeded ? "?" : ""}: `);
      if (parameter.type) copy(parameter.type);
      else out.scaffold(parameter.isRest ? "any[]" : "any");
      out.scaffold(", ");
    }
    out.scaffold(") => ");
    if (comparesResults) copy(member.returnType!);
    else out.scaffold("void");
  }

  out.synthesize(" (null as unknown as ", source);
  writeFunctionType(implementation);
  out.synthesize(") satisfies ", source);
  writeFunctionType(declaration);
  out.scaffold(";");
  emission.suppress("overload", at(declaration.part.file, declaration.key!));
}
