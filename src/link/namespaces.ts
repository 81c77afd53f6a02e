// Where the parts of a type stand in several `namespace` blocks, the blocks of each name become one. Only TypeScript's
// own compiler lets one block use another's exports by their bare names, and in one block every tool does.
import { contains } from "../diagnostics/diagnostic";
import { groupBy } from "../model/multimap";
import { fileOfBlock, isExportedFromBlock, outermostStatementOf } from "../model/namespaces";
import { within } from "../model/spans";
import type { Binding, FileSummary, NamespaceBlock, Part } from "../model/summary";
import type { Definitions, LocalDefinition } from "./definitions";

/** The blocks of one qualified name. */
export interface MergedNamespace {
  /** It may cover a class, a function or an enum of the same name. */
  definition: LocalDefinition;
  /** In part order. */
  blocks: NamespaceBlock[];
  /** What the blocks export, by name. */
  members: Map<string, LocalDefinition>;
}

/** Returns the namespaces whose statements are laid out anew: those with several blocks, and those around them. */
export function mergeNamespaces(types: Part[][], definitions: Definitions): MergedNamespace[] {
  const rootOf = ({ statement }: Part): Binding => outermostStatementOf(statement!).declares[0]!;
  const spread = types.filter((parts) => new Set(parts.map(({ statement }) => statement!.enclosing)).size > 1);
  for (const parts of spread) unite(parts.map(rootOf), definitions);
  const roots = new Set(spread.map(([part]) => definitions.of(rootOf(part!)) as LocalDefinition));
  return [...roots].flatMap((root) => merge(root, definitions));
}

/**
 * Gives bindings one definition. That of a class or a function goes first, since the first says what kind of thing it
 * is.
 */
function unite(bindings: Binding[], definitions: Definitions): LocalDefinition {
  const addsOnly = ({ kind }: Binding): number => Number(kind === "namespace" || kind === "type");
  const united = definitions.unite(bindings).bindings;
  const rankOf = ({ statements }: Binding): number => definitions.files.indexOf(statements[0]!.file);
  return definitions.unite(
    united.toSorted((a, b) => addsOnly(a) - addsOnly(b) || rankOf(a) - rankOf(b) || a.span.start - b.span.start),
  );
}

function merge(definition: LocalDefinition, definitions: Definitions): MergedNamespace[] {
  const rankOf = (block: NamespaceBlock): number => definitions.files.indexOf(fileOfBlock(block));
  const blocks = definition.statements
    .flatMap(({ namespace }) => namespace ?? [])
    .sort((a, b) => rankOf(a) - rankOf(b) || a.start - b.start);
  if (blocks.length === 0) return [];

  const exported = blocks.flatMap(({ bindings }) => [...bindings.values()].filter(isExportedFromBlock));
  const members = new Map(
    Array.from(
      groupBy(exported, ({ name }) => name),
      ([name, bindings]) => [name, unite(bindings, definitions)],
    ),
  );
  definitions.namespaceMembers.set(definition, members);
  // An inner namespace has the first say in what a name means.
  const nested = [...members.values()].flatMap((member) => merge(member, definitions));
  if (blocks.length > 1) for (const block of blocks) resolveBareNames(block, members, definitions);
  return blocks.length > 1 || nested.length > 0 ? [{ definition, blocks, members }, ...nested] : [];
}

/**
 * Resolves a block's names. One that another block exports means that export, unless it comes from another file and
 * this file has its own.
 */
function resolveBareNames(block: NamespaceBlock, members: MergedNamespace["members"], definitions: Definitions): void {
  const file = fileOfBlock(block);
  const isDeclaredIn = ({ statements }: LocalDefinition, own: FileSummary): boolean =>
    statements.some((statement) => statement.file === own);
  for (const reference of within(file.references, block)) {
    const { name, binding } = reference;
    const member = members.get(name);
    if (!member || definitions.redirected.has(reference) || (binding && contains(block, binding.span.start))) continue;
    const isOtherMeaning = reference.role !== "erased" && !member.bindings.some(({ isValue }) => isValue);
    if (isOtherMeaning) continue;
    if (!binding || isDeclaredIn(member, file)) definitions.redirect(file, reference, member);
    else definitions.captured.add(reference);
  }
}
