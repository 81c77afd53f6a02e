// The blocks of a merged namespace have one set of exports between them.
import { importClash } from "../diagnostics/catalogue";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { duplicateExport, hiddenByExport } from "../diagnostics/namespace-catalogue";
import type { LocalDefinition } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import type { MergedNamespace } from "../link/namespaces";
import { fileOfBlock, isExportedFromBlock } from "../model/namespaces";
import { within } from "../model/spans";
import type { Binding, Statement } from "../model/summary";
import { declaredNameIn } from "../model/values";
import { importsOwnDefinition } from "./own-imports";

export function* checkNamespaces(linked: LinkedGroup): Generator<Diagnostic> {
  for (const namespace of linked.namespaces) {
    const { definition, blocks, members } = namespace;
    const { qualifiedName, statement } = blocks[0]!;
    if (!statement.enclosing) {
      yield* checkDeclaredOnce(definition, qualifiedName, linked);
      yield* checkOwnImports(namespace, linked);
    }
    for (const [name, member] of members) yield* checkDeclaredOnce(member, `${qualifiedName}.${name}`, linked);
    yield* checkHiddenNames(namespace, linked);
  }
}

/**
 * Finds a name that two blocks declare. One block's `load` would overwrite another's. What TypeScript merges by itself,
 * and the parts of a type, are one.
 */
function* checkDeclaredOnce({ bindings }: LocalDefinition, name: string, linked: LinkedGroup): Generator<Diagnostic> {
  const declarations = bindings.flatMap((binding) =>
    binding.statements.flatMap((statement) => (statement.kind === "module" ? [] : { binding, statement })),
  );
  const clashes = (a: Statement, b: Statement): boolean => {
    const type = linked.typeOf.get(a.part);
    if (type && type === linked.typeOf.get(b.part)) return false;
    const [left, right] = [meaningsOf(a), meaningsOf(b)];
    return left.some((meaning) => right.includes(meaning));
  };
  const isReplaced = (binding: Binding): boolean =>
    linked.values.some(({ versions }) => versions.some(({ value }) => value.binding === binding));
  const rivals = declarations.filter((one) =>
    declarations.some(
      (other) =>
        other.binding !== one.binding &&
        !(isReplaced(one.binding) && isReplaced(other.binding)) &&
        clashes(one.statement, other.statement),
    ),
  );
  const places = rivals.map(({ binding, statement }) => place(statement.file, declaredNameIn(statement, binding)));
  if (places.length > 0) yield duplicateExport(places, name);
}

function meaningsOf({ part, namespace, kind, valueForm }: Statement): ("value" | "type")[] {
  if (namespace) return [];
  if (part) return part.kind === "interface" ? ["type"] : ["value", "type"];
  return kind === "hoisted" && !valueForm ? ["type"] : ["value"];
}

function* checkOwnImports(
  { definition, blocks }: MergedNamespace,
  { definitions }: LinkedGroup,
): Generator<Diagnostic> {
  for (const binding of definition.bindings) {
    const block = blocks.find(({ statement }) => statement.declares.includes(binding));
    if (!block || !binding.imported || importsOwnDefinition(binding, blocks.map(fileOfBlock), definitions)) continue;
    const file = fileOfBlock(block);
    const places = [place(file, binding.imported.span, "imported here"), place(file, block.nameSpan, "declared here")];
    yield importClash(places, binding.name);
  }
}

/** Finds a name that another file's export would hide. It gives way by being renamed, which some names cannot be. */
function* checkHiddenNames({ blocks, members }: MergedNamespace, { definitions }: LinkedGroup): Generator<Diagnostic> {
  for (const block of blocks) {
    const file = fileOfBlock(block);
    for (const reference of within(file.references, block)) {
      const { name } = reference;
      const meant = definitions.captured.has(reference) ? definitions.useOf(reference, file)!.definition : undefined;
      if (meant?.kind !== "local" || !members.has(name) || members.get(name) === meant) continue;
      const [binding] = meant.bindings as [Binding];
      const outer = binding.statements[0]!.enclosing;
      if (!binding.isAmbient && !(outer && isExportedFromBlock(binding))) continue;
      const [rival] = members.get(name)!.bindings as [Binding];
      const places = [place(file, reference), place(rival.statements[0]!.file, rival.span, "would hide it")];
      yield hiddenByExport(places, name, `${outer?.qualifiedName ?? "globalThis"}.${name}`);
    }
  }
}
