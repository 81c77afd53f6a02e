// Checks that each hook is declared once, is implemented if it has to be, and agrees with its implementation.
//
//     partial onSaved(id);      partial onSaved() {}      // One parameter too few.
import { hookDeclaredTwice, hookNotImplemented, hookReference, hookSignatureMismatch } from "../diagnostics/catalogue";
import { contains, place, type Diagnostic, type Span } from "../diagnostics/diagnostic";
import { isFree, parametersOf, whyRequired, type Hook } from "../link/hooks";
import { identityOf } from "../link/identity";
import type { LinkedGroup } from "../link/link";
import { chainOf, survivorsOf, type Slot } from "../link/members";
import { textOf, within } from "../model/spans";
import type { Access, Member, Parameter } from "../model/summary";
import { atMember } from "../model/places";

const PRIMITIVES = new Set(["string", "number", "boolean", "bigint", "symbol", "void"]);

export function* checkHooks(linked: LinkedGroup): Generator<Diagnostic> {
  for (const type of linked.types) {
    for (const hook of type.hooks) {
      const [declaration] = hook.declarations;
      const isOverloaded = hook.declarations.every(({ part }) => part === declaration.part);
      if (!isOverloaded)
        yield hookDeclaredTwice(
          hook.declarations.map((each) => atMember(each)),
          hook.name,
        );

      const reason = isFree(hook) ? whyRequired(hook) : undefined;
      if (reason) yield hookNotImplemented(atMember(declaration), type.qualifiedName, hook.name, reason);

      for (const implementation of hook.implementations) {
        const difference = implementation.kind === declaration.kind && differenceFrom(hook, implementation, linked);
        if (!difference) continue;
        yield hookSignatureMismatch(
          [atMember(declaration, "declaration"), atMember(implementation, "implementation")],
          hook.name,
          difference,
        );
      }
    }
  }
  for (const { file, access, hook } of linked.hookUses) {
    if (access.use !== "value" || whyRequired(hook) || isInDroppedMember(access, linked)) continue;
    yield hookReference([place(file, access, "used here"), atMember(hook.declarations[0], "declared here")], hook.name);
  }
}

/** Whether an access stands in a replaced member that nothing calls, and so is left out. */
function isInDroppedMember({ enclosingClass, start }: Access, { typeOf }: LinkedGroup): boolean {
  const member = enclosingClass?.part?.members.find((each) => contains(each, start));
  const slots = typeOf.get(enclosingClass?.part)?.slots ?? [];
  const holds = (slot: Slot): boolean => slot.member === member;
  return member?.kind !== "field" && slots.some((slot) => chainOf(slot).some(holds) && !survivorsOf(slot).some(holds));
}

/** Says how an implementation differs from its declaration, as far as that shows without a type checker. */
function differenceFrom({ declarations }: Hook, implementation: Member, linked: LinkedGroup): string | undefined {
  const accessibilities = new Set([...declarations, implementation].flatMap((member) => member.accessibility ?? []));
  if (declarations[0].isStatic !== implementation.isStatic) return "`static`";
  if (accessibilities.size > 1) return `accessibility (${[...accessibilities].join(" and ")})`;
  // One implementation serves all overloads, and only a type checker can tell whether it does.
  if (declarations.length > 1) return undefined;

  const [declaration] = declarations;
  const [declared, implemented] = [parametersOf(declaration), parametersOf(implementation)];
  if (declared.length !== implemented.length)
    return `the number of parameters (${declared.length} and ${implemented.length})`;
  const plainlyDiffer = (a: Span | undefined, b: Span | undefined): string | undefined => {
    const types = a && b ? [textOf(declaration.part.file, a), textOf(implementation.part.file, b)] : [];
    return types[0] !== types[1] && types.every((type) => PRIMITIVES.has(type))
      ? `(${types.join(" and ")})`
      : undefined;
  };

  for (const [index, a] of declared.entries()) {
    const b = implemented[index]!;
    const types = plainlyDiffer(a.type, b.type);
    if (a.isRest !== b.isRest) return "whether the last parameter is a rest parameter";
    if (a.isProperty && !b.isProperty) return `whether parameter ${index + 1} is a property`;
    if (types) return `the type of parameter ${index + 1} ${types}`;
    if (a.default && b.default && defaultOf(declaration, a, linked) !== defaultOf(implementation, b, linked)) {
      return `the default of parameter ${index + 1}`;
    }
    const captured = a.default && !b.default && capturedName(declaration, a.default, implementation);
    if (captured) return `what \`${captured}\` means in the default of parameter ${index + 1}`;
  }
  const types = plainlyDiffer(declaration.returnType, implementation.returnType);
  return types && `the return type ${types}`;
}

function defaultOf(member: Member, parameter: Parameter, { definitions }: LinkedGroup): string {
  const aliases = new Map(parametersOf(member).map(({ name = "" }, index) => [name, `parameter ${index}`]));
  return identityOf(definitions, member.part.file, parameter.default!, { aliases });
}

/** A name in the declaration's default that would not mean the same among the implementation's parameters. */
function capturedName(declaration: Member, value: Span, implementation: Member): string | undefined {
  const declared = parametersOf(declaration);
  const implemented = parametersOf(implementation);
  const taken = implemented.flatMap((parameter) => within(implementation.part.file.references, parameter));
  const inside = within(declaration.part.file.references, value);
  return inside.find(({ name, binding }) => {
    const position = binding?.span.start ?? -1;
    if (contains(value, position)) return false;
    const index = declared.findIndex((parameter) => contains(parameter, position));
    const isCapturedInside = (renamed = ""): boolean =>
      inside.some((other) => other.role === "declaration" && other.name === renamed);
    if (index >= 0)
      return !declared[index]!.name || !implemented[index]!.name || isCapturedInside(implemented[index]!.name);
    return taken.some((other) => other.role === "declaration" && other.name === name);
  })?.name;
}
