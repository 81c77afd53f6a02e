import type { Binding, ModuleRequest } from "./summary";

/** Whether the request loads its module. TypeScript drops an import whose names are only used as types. */
export function runsAtLoad({ isTypeOnly, kind, bindings, statement: { file } }: ModuleRequest): boolean {
  if (isTypeOnly) return false;
  if (kind !== "import" || !file.isTypeScript || bindings.length === 0) return true;
  const isUsedAsValue = (binding: Binding): boolean =>
    binding.references.some(({ role }) => role !== "erased") ||
    file.exports.some((exported) => exported.binding === binding);
  return bindings.some((binding) => !binding.imported!.isTypeOnly && isUsedAsValue(binding));
}
