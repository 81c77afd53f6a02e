// Writes the home's imports as code that runs.
import { runsAtLoad } from "../../../model/requests";
import type { ImportItem, Layout } from "../../../plan/layout";
import { sourceOf } from "../../../plan/locations";
import { addedImportText } from "../../module-text";
import { importPatches, namespaceTypeImports } from "../imports";
import { at } from "../mapped-text";
import { triviaOfStatement } from "../tokens";
import type { Emission } from "./emission";
import type { List } from "./list";

type AddedImport = Extract<ImportItem, { kind: "added" }>;

export function writeImports(list: List, { out, layout }: Emission): void {
  // TypeScript may erase an import that has names, and JavaScript never does.
  const loaded = new Set<string>();
  for (const item of layout.imports) {
    if (item.kind === "added") {
      if (!item.binding && loaded.has(item.from.specifier)) continue;
      list.startLine();
      out.scaffold(addedImportText(forMetadata(item, layout)));
      continue;
    }
    const { statement } = item.request;
    const { file } = statement;
    const { before, after } = triviaOfStatement(statement);
    if (!file.isTypeScript && !item.request.phase && runsAtLoad(item.request))
      loaded.add(sourceOf(item.request, layout.linked.home).specifier);
    // An import is not set apart by blank lines for being long.
    list.startItem(at(file, before), { start: statement.start, end: statement.start });
    out.copy(file, statement, importPatches(item, out));
    list.endItem(at(file, after));
  }
  for (const text of namespaceTypeImports(layout)) {
    list.startLine();
    out.scaffold(text);
  }
  if (layout.imports.length > 0) list.separate();
}

/** Takes the `type` off an import that a file with decorators wrote without it. Their metadata may name the class. */
function forMetadata(item: AddedImport, { names }: Layout): AddedImport {
  const { binding } = item;
  if (!binding?.isTypeOnly) return item;
  const [, uses = []] =
    [...names.uses].find(([definition]) => definition.kind === "external" && names.of(definition) === binding.local) ??
    [];
  const mayBeRead = uses.some(({ file, reference }) => file.hasDecorators && !reference.binding?.imported?.isTypeOnly);
  return mayBeRead ? { ...item, binding: { ...binding, isTypeOnly: false } } : item;
}
