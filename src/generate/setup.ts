import type { FileText } from "../diagnostics/diagnostic";
import type { GenerateEntry } from "./entry";
import type { EntryFiles } from "./entry-files";
import { ModuleLoader } from "./modules/loader";

/** What the models of one entry share. */
export interface EntrySetup {
  entry: GenerateEntry;
  files: EntryFiles;
  modules: ModuleLoader;
  helpers: Record<string, unknown>;
  /** Absent if each item chooses its own. */
  template?: FileText;
}

/** Reads an entry's template, and loads its helpers afresh. */
export function setUp(entry: GenerateEntry, files: EntryFiles): EntrySetup {
  const modules = new ModuleLoader(files);
  // A file whose name has a `$` or a `#` in it is no template for another name.
  const template = /[$#]/.test(entry.template)
    ? files.optional(entry.template)
    : files.required("template", entry.template);
  const exported = entry.helpers === undefined ? {} : modules.load(files.required("helpers", entry.helpers));
  const { default: main, ...named } = exported;
  return { entry, files, template, modules, helpers: { ...(main as object), ...named } };
}
