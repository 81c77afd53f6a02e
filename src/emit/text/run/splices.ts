// Decides whether the statements of a replaced constructor can stand right where `original(…);` stood, and what their
// variables are called there. That is what a person would write, and the only place where TypeScript allows `super(…)`
// and the setting of a `readonly` field.
//
//     constructor(name) { original(name.trim()); }      constructor(name) { const name_1 = name.trim(); super(name_1); }
import { contains, type Span } from "../../../diagnostics/diagnostic";
import { usesOfOriginal } from "../../../link/members";
import { textOf, within } from "../../../model/spans";
import type { Binding, CallStatement, FileSummary, Member, Parameter } from "../../../model/summary";
import { HOLE } from "../../../plan/edits";
import type { KeptMember, Layout } from "../../../plan/layout";
import { namedExpression } from "../../../plan/renames";
import { constructorsOf } from "../parameters";
import { renaming } from "../patches";
import type { Writer } from "../writer";
import type { Emission } from "./emission";

/** The call that the replaced constructor's statements take the place of. Undefined if it has to stay a function. */
export function spliceOf({ member, original }: KeptMember): CallStatement | undefined {
  if (!original || original.argumentsVariable || original.constructor.defaults?.length) return undefined;
  const [use, second] = usesOfOriginal(member);
  const inner = original.constructor.member;
  const isMovable = ({ kind }: Binding): boolean => kind === "type" || kind === "lexical";
  if (second || inner.hasReturn || !inner.locals.every(isMovable)) return undefined;
  const usesEval = within(inner.part.file.references, inner).some(({ name }) => name === "eval");
  return usesEval ? undefined : member.callStatements.find(({ start }) => start === use!.start);
}

/**
 * Renames the variables of a spliced constructor whose names the others of its `chain` use. A parameter that is only
 * passed a variable of its own name becomes that variable. Returns those parameters.
 */
export function joinScopes(
  kept: KeptMember,
  call: CallStatement,
  scope: ChainScope,
  emission: Emission,
): Set<Parameter> {
  const { out, layout } = emission;
  const inner = kept.original!.constructor.member;
  const { file } = inner.part;
  const references = constructorsOf(scope.outermost).flatMap((each) => within(each.part.file.references, each));
  const shared = new Set<Parameter>();

  for (const local of inner.locals.filter((each) => !plannedNameOf(each, inner, layout))) {
    const parameter = inner.parameters.find((each) => each.name === local.name && contains(each, local.span.start));
    const passed = parameter && variablePassedAs(parameter, inner, call, kept.member);
    let name = local.name;
    if (passed && !passed.isReassigned && !local.isReassigned) {
      shared.add(parameter);
      name = scope.names.get(passed) ?? plannedNameOf(passed, kept.member, layout) ?? name;
    } else if (references.some((each) => each.name === local.name && each.binding !== local)) {
      const isTaken = (candidate: string): boolean =>
        [...scope.names.values()].includes(candidate) ||
        layout.linked.files.some(({ text }) => text.includes(candidate));
      for (let suffix = 1; name === local.name || isTaken(name); suffix++) name = `${local.name}_${suffix}`;
    }
    if (name === local.name) continue;
    scope.names.set(local, name);
    rename(local, name, file, out);
  }
  return shared;
}

/** Renames a variable. A function that takes its name from the variable keeps the written one. */
function rename(local: Binding, name: string, file: FileSummary, out: Writer): void {
  const [before, after] = namedExpression(local.name, file).split(HOLE) as [string, string];
  for (const reference of local.references) {
    out.patch(file, renaming(out, file, reference, name));
    const { namesValue } = reference;
    if (!namesValue) continue;
    const write = (): void => {
      out.scaffold(before);
      out.copy(file, namesValue);
      out.scaffold(after);
    };
    out.patch(file, { ...namesValue, write });
  }
}

/** What the constructors of one chain share. */
export interface ChainScope {
  outermost: KeptMember;
  /** The names that splicing has given to variables. */
  names: Map<Binding, string>;
}

function plannedNameOf({ references: [first] }: Binding, member: Member, { edits }: Layout): string | undefined {
  const edit = first && within(edits.of(member.part.file), first).find(({ kind }) => kind === "rename");
  return edit?.kind === "rename" ? edit.name : undefined;
}

/** The caller's own parameter of the same name, if that is the argument. */
function variablePassedAs(
  parameter: Parameter,
  callee: Member,
  call: CallStatement,
  caller: Member,
): Binding | undefined {
  const { file } = caller.part;
  const argument = call.arguments[callee.parameters.indexOf(parameter)];
  if (!argument || parameter.default || parameter.isRest || hasSpread(call, caller)) return undefined;
  const binding = textOf(file, argument) === parameter.name ? within(file.references, argument)[0]?.binding : undefined;
  return binding && caller.locals.includes(binding) ? binding : undefined;
}

export function hasSpread(call: CallStatement, { part }: Member): boolean {
  return call.arguments.some(({ start }: Span) => part.file.text.startsWith("...", start));
}
