// Gives the name of a replaced function or constant to its last replacement, in every file. Each earlier one becomes a
// definition of its own, which only `original` leads to.
import { contains } from "../diagnostics/diagnostic";
import { isGlobal } from "../model/globals";
import { within } from "../model/spans";
import type { Binding, Reference, Statement } from "../model/summary";
import { declaredNameIn, type Value } from "../model/values";
import type { Definitions, LocalDefinition } from "./definitions";

/** A top-level value with its replacements. */
export interface MergedValue {
  name: string;
  /** What the name means. It covers a type of that name too. */
  definition: LocalDefinition;
  /** In part order, so the last one is what everyone sees. */
  versions: Version[];
}

export interface Version {
  value: Value;
  definition: LocalDefinition;
  /** The overload signatures that it ends up with, which may be those of an earlier version. */
  signatures: Statement[];
  /** Where it names the version before it. */
  usesOfOriginal: Reference[];
  /** False if nothing can reach it, so that it is left out of code that runs. */
  isKept: boolean;
}

export function mergeValue(written: Value[], definitions: Definitions): MergedValue {
  const chain = written.map((value) => ({
    ...value,
    statement: definitions.statementAt(value.file, value.nameSpan.start),
  }));
  const last = chain.at(-1)!;
  const { name } = last.binding;
  const signatures = passSignaturesOn(chain);
  const replaced = new Set(chain.slice(0, -1).flatMap((value, index) => [value.statement, ...signatures[index]!]));

  // The first binding and the first statement speak for a definition.
  const definition = definitions.unite(chain.map(({ binding }) => binding).reverse());
  definition.statements = [
    last.statement,
    ...definition.statements.filter((each) => each !== last.statement && !replaced.has(each) && !isImport(each, chain)),
  ];

  const versions = chain.map((value, index): Version => ({
    value,
    definition: value === last ? definition : separate(value, signatures[index]!, definitions),
    signatures: signatures[index]!,
    usesOfOriginal: index > 0 ? usesOfOriginal(value) : [],
    isKept: true,
  }));
  for (let index = versions.length - 1; index > 0; index--) {
    const [earlier, later] = [versions[index - 1]!, versions[index]!];
    const isNeededBy = ({ role }: Reference): boolean =>
      role !== "erased" || earlier.value.statement.kind !== "effects";
    earlier.isKept = later.isKept && later.usesOfOriginal.some(isNeededBy);
    for (const reference of later.usesOfOriginal) {
      const standsForValue = !isFunctionValue(later.value) && reference.call;
      definitions.redirect(later.value.file, reference, earlier.definition, standsForValue || reference);
    }
  }
  return { name, definition, versions };
}

export function replacementsIn(values: MergedValue[]): Value[] {
  return values.flatMap(({ versions }) => versions.slice(1).map(({ value }) => value));
}

/** Whether it is declared as a function, or initialised with one. In any other, `original()` is the earlier value. */
export function isFunctionValue({ binding }: Value): boolean {
  return binding.callable !== undefined;
}

/** Lists each version's overload signatures. A function with none takes over those of the one that it replaces. */
function passSignaturesOn(chain: Value[]): Statement[][] {
  const lists = chain.map(({ signatures }) => signatures);
  for (let index = 1; index < chain.length; index++) {
    if (lists[index]!.length > 0 || chain[index]!.statement.valueForm !== "function") continue;
    [lists[index - 1], lists[index]] = [[], lists[index - 1]!];
  }
  return lists;
}

function isImport(statement: Statement, chain: Value[]): boolean {
  return chain.some(({ binding }) => binding.imported?.request.statement === (statement.whole ?? statement));
}

/** Makes a definition of a replaced value, and lets its declarations declare that. */
function separate({ binding, statement }: Value, signatures: Statement[], definitions: Definitions): LocalDefinition {
  const statements = [statement, ...signatures];
  const own: Binding = { ...binding, isType: false, imported: undefined, references: [], statements };
  const id = `${statement.file.path}@${binding.span.start} replaced`;
  const definition: LocalDefinition = {
    kind: "local",
    id,
    name: `original_${binding.name}`,
    bindings: [own],
    statements,
  };
  for (const each of statements) {
    const declared = declaredNameIn(each, each.file.top.bindings.get(binding.name)!);
    definitions.redirect(each.file, declared, definition);
  }
  return definition;
}

/**
 * Finds a value's uses of `original`. A variable of the user's own with that name keeps its meaning, and so does the
 * `original` of a class in there.
 */
function usesOfOriginal({ file, statement, signatures }: Value): Reference[] {
  const members = file.parts.flatMap((part) => part.members.filter(({ tags }) => tags.has("replace")));
  return [...signatures, statement]
    .flatMap((each) => within(file.references, each))
    .filter((reference) => reference.name === "original" && isGlobal(reference))
    .filter(({ start }) => !members.some((member) => contains(member, start)));
}
