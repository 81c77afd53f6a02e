// Links a group: resolves its names, and merges its types, namespaces and replaced values.
import type { Span } from "../diagnostics/diagnostic";
import { isGlobal, namesCommonJsGlobals } from "../model/globals";
import { groupBy } from "../model/multimap";
import type { Block, FileSummary, Part } from "../model/summary";
import { isMarked } from "../project/discover";
import type { Group } from "../project/group";
import { splitDeclarators } from "./declarators";
import { Definitions } from "./definitions";
import { findHookUses, type HookUse, type TypesByPart } from "./hook-uses";
import { mergeNamespaces, type MergedNamespace } from "./namespaces";
import { mergeType, withNestedTypes, type MergedType } from "./types";
import { mergeValue, type MergedValue } from "./values";

/** A group with its names resolved and its types merged. The rules judge it, and the plan is made from it. */
export interface LinkedGroup {
  group: Group;
  files: FileSummary[];
  home: FileSummary;
  format: "module" | "commonjs";
  definitions: Definitions;
  /** Top-level, local and nested. */
  types: MergedType[];
  typeOf: TypesByPart;
  /** The functions and constants that are replaced. */
  values: MergedValue[];
  /** The `namespace` blocks that merge, each before those inside it. */
  namespaces: MergedNamespace[];
  hookUses: HookUse[];
}

export function linkGroup(group: Group, home: FileSummary): LinkedGroup {
  const { files } = group;
  const shared = new Set(group.types.flat());
  const local = files.flatMap((file) => file.localBlocks.flatMap(typesIn)).filter(([part]) => !shared.has(part!));
  const declared = [...group.types, ...local];
  const definitions = new Definitions(files, declared, group.view, splitDeclarators(group.values));
  const namespaces = mergeNamespaces(group.types, definitions);
  const values = group.values.map((chain) => mergeValue(chain, definitions));
  const types = declared.flatMap((parts) => withNestedTypes(mergeType(parts, definitions)));
  const typeOf = new Map(types.flatMap((type) => type.parts.map((part) => [part, type] as const)));
  return {
    group,
    files,
    home,
    format: formatOf(files),
    definitions,
    types,
    typeOf,
    values,
    namespaces,
    hookUses: findHookUses(definitions, typeOf),
  };
}

function typesIn({ statements }: Block): Part[][] {
  const parts = statements.flatMap(({ part }) => (part && isMarked(part) ? [part] : []));
  return [...groupBy(parts, (part) => part.name).values()];
}

/** Where a file first shows that it exports the CommonJS way. */
export function commonJsExportIn(file: FileSummary): Span | undefined {
  const assignment = file.anchors.find((anchor) => anchor.kind === "export-assignment");
  if (assignment || file.exports.length > 0 || !namesCommonJsGlobals(file)) return assignment;
  return file.references
    .filter(isGlobal)
    .find(({ name, member }) => name === "exports" || (name === "module" && member?.name === "exports"));
}

function formatOf(files: FileSummary[]): LinkedGroup["format"] {
  // Beside an `export`, a `declare const module` is there for a guard such as `typeof module`.
  const hasExports = files.some(({ exports, starExports }) => exports.length + starExports.length > 0);
  const declaresOwn = ({ top }: FileSummary): boolean => top.bindings.has("module") || top.bindings.has("exports");
  if (files.some((file) => commonJsExportIn(file) && !(hasExports && declaresOwn(file)))) return "commonjs";
  const seemsCommonJs = (file: FileSummary): boolean => file.globals.has("require") || /\.c[jt]s$/.test(file.path);
  return files.some(seemsCommonJs) && !files.some((file) => file.hasModuleSyntax) ? "commonjs" : "module";
}
