// The classes of other modules that decorator metadata reads. TypeScript keeps the imports that bring them in.
import { Definitions, type Use } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { metadataUsesOf } from "../link/metadata";
import type { FileSummary, ModuleRequest, Statement } from "../model/summary";
import { traceImport, type ModuleBehind } from "../model/trace";
import type { View } from "../project/view";

/** An import that is read while a module loads. */
export interface Read {
  use: Use;
  request: ModuleRequest;
  /** The name that is read, or undefined for the module as a whole. */
  name?: string;
}

/** Whether metadata could be what keeps an import. It looks at no other file. */
export function mayServeMetadata({ isTypeOnly, statement: { file } }: ModuleRequest): boolean {
  return file.hasDecorators && file.isTypeScript && !isTypeOnly;
}

/** Returns the reads of each of the file's statements. */
export function metadataReadsIn(
  file: FileSummary,
  linked: LinkedGroup | undefined,
  moduleBehind: ModuleBehind,
  view: View,
): [Statement, Read[]][] {
  if (!file.hasDecorators) return [];
  const definitions = linked?.definitions ?? new Definitions([file], [], view);
  const isImportedClass = (use: Use): boolean => {
    const imported = use.definition.kind === "external" ? use.reference.binding?.imported : undefined;
    if (!imported || imported.isTypeOnly) return false;
    return traceImport(imported.request, imported.name, moduleBehind)?.binding?.kind === "class";
  };
  const readOf = (use: Use): Read => {
    const { request, name } = use.reference.binding!.imported!;
    return { use, request, name };
  };
  return file.top.statements.map((statement) => {
    const { part } = statement;
    const uses = part ? metadataUsesOf(part, linked?.typeOf.get(part), definitions, isImportedClass) : [];
    return [statement, uses.map(readOf)];
  });
}
