import { isGlobal } from "./globals";
import type { Binding, CommonJsExport, FileSummary, ModuleRequest, Reference } from "./summary";

/** What the export name `"*"` is called here, where `*` is the whole module. No export's name can hold this code unit. */
export const STAR_NAME = "*\ud800";

/** Whether the request loads its module. TypeScript drops an import whose names are only used as types. */
export function runsAtLoad({ isTypeOnly, kind, bindings, statement: { file } }: ModuleRequest): boolean {
  if (isTypeOnly) return false;
  if (kind !== "import" || !file.isTypeScript || bindings.length === 0) return true;
  const isUsedAsValue = (binding: Binding): boolean =>
    isNamedInCode(binding) || file.exports.some((exported) => exported.binding === binding && !exported.isTypeOnly);
  return bindings.some((binding) => !binding.imported!.isTypeOnly && isUsedAsValue(binding));
}

/** Whether a binding is named outside types, and outside lists of exports. */
export function isNamedInCode({ references }: Binding): boolean {
  return references.some(({ role }) => role !== "erased");
}

/** The variable that a CommonJS module is certain to export under this name, whatever else it does. */
export function settledExport(file: FileSummary, name: string): Binding | undefined {
  const binding = settledAssignment(file, name)?.value?.binding;
  return binding?.isReassigned ? undefined : binding;
}

/** The one assignment that gives a CommonJS export its value, if nothing else can. */
export function settledAssignment(
  { commonJsExports, references, anchors }: FileSummary,
  name: string,
): CommonJsExport | undefined {
  const [only, second] = commonJsExports.filter((each) => each.name === name);
  if (!only || second || commonJsExports.findLastIndex((each) => each.name === "*") > commonJsExports.indexOf(only))
    return undefined;
  const mayOverwrite = ({ name: used, member, start }: Reference): boolean =>
    (used === "exports" ? !member || member.name === name : used === "module" && member?.name === "exports") &&
    !commonJsExports.some((each) => each.start === start);
  if (references.filter(isGlobal).some(mayOverwrite) || anchors.some(({ kind }) => kind === "module-this"))
    return undefined;
  return only;
}

/** The name of an export, as the source has it. */
export function writtenName(name: string): string {
  return name === STAR_NAME ? "*" : name;
}
