// The names that merging makes one, though the compiler takes each for a thing of its own.
import { contains } from "../../diagnostics/diagnostic";
import { at, type Written } from "../../emit/text/mapped-text";
import { propertiesOf } from "../../emit/text/parameters";
import type { LinkedGroup } from "../../link/link";
import { fileOfBlock } from "../../model/namespaces";
import { textOf } from "../../model/spans";
import type { Binding } from "../../model/summary";
import type { Context } from "./context";

interface Declaration extends Written {
  /** What it declares, or undefined for a nested class. */
  binding?: Binding;
}

/** Lists the declarations of each type, of each replaced function or constant, and of each merged namespace. */
function declarationListsOf({ types, values, namespaces }: LinkedGroup): Declaration[][] {
  const lists = [
    ...types.map(({ parts }) => parts),
    ...values.map(({ versions }) => versions.map(({ value }) => value)),
    ...namespaces.map(({ blocks }) =>
      blocks.map((block) => ({
        file: fileOfBlock(block),
        nameSpan: block.nameSpan,
        binding: block.statement.declares[0],
      })),
    ),
  ];
  return lists.map((list) => list.map(({ file, nameSpan, binding }) => ({ ...at(file, nameSpan), binding })));
}

/** Finds the name in an import of what the file itself declares, as in `import { Fault }` beside a part of `Fault`. */
function importedNameOf({ file, binding }: Declaration): Written[] {
  if (binding?.imported?.request.kind !== "import") return [];
  const { end } = binding.imported.span;
  return [at(file, { start: end - binding.name.length, end })];
}

/** Returns the list that has a name at this place, or an empty one. */
function listAt(lists: Written[][], { file, start }: Omit<Written, "end">): Written[] {
  return lists.find((list) => list.some((name) => name.file === file && contains(name, start))) ?? [];
}

/** Finds all the parts, versions or blocks of what is declared at a place, and their files' imports of it. */
export function namesakesAt(linked: LinkedGroup, place: Omit<Written, "end">): Written[] {
  return listAt(
    declarationListsOf(linked).map((list) => [...list, ...list.flatMap(importedNameOf)]),
    place,
  );
}

/** Finds the parameter property at a place, and those of its name in the class's other constructors. */
export function propertiesAt({ types }: LinkedGroup, place: Written): Written[] {
  const lists = types.map(({ parts }) =>
    parts
      .flatMap(({ members }) => members.flatMap(propertiesOf))
      .flatMap(({ name }) => (textOf(name.file, name) === textOf(place.file, place) ? name : [])),
  );
  return listAt(lists, place);
}

/** An import by which a file picks a generated one. To the compiler it may look unused. */
export interface PickingImport {
  name: Written;
  /** Where each file that the import leads through exports the name. */
  exports: Written[];
}

export function picksIn({ documents }: Context, fileName: string): PickingImport[] {
  const { merged, mapped } = documents.get(fileName) ?? {};
  if (!merged) return [];
  const { linked } = merged.layout;
  const pickAt = (name: Written, { imported }: Binding): PickingImport => ({
    name,
    exports: (linked.definitions.trace(imported!.request, imported!.name)?.modules ?? []).flatMap((file) =>
      file.exports.flatMap((each) => (each.name === imported!.name ? at(file, each.span) : [])),
    ),
  });
  return declarationListsOf(linked)
    .filter((list) => list.some(({ file }) => documents.files.isOpen(file.path, file.text)))
    .flatMap((list) => list.filter(({ file }) => file === mapped!.file))
    .flatMap((declaration) => importedNameOf(declaration).map((name) => pickAt(name, declaration.binding!)));
}
