// Follows an import to the declaration behind it, through any number of barrels.
import type { Binding, FileSummary, ModuleRequest } from "./summary";

/** The source file that a request means, if it is one of the project's. */
export type ModuleBehind = (request: ModuleRequest) => FileSummary | undefined;

export interface Trace {
  /** From the module that is asked to the one that declares the name. */
  modules: FileSummary[];
  /** The declaration, or undefined for a whole module or a value with no name. */
  binding?: Binding;
  /** Where the last module has the name from, if that cannot be followed. */
  beyond?: { request: ModuleRequest; name: string };
}

/** Follows an imported name to its declaration. `name` is `*` for the whole module. */
export function traceImport(
  request: ModuleRequest,
  name: string,
  moduleBehind: ModuleBehind,
  seen = new Set<string>(),
): Trace | undefined {
  const module = moduleBehind(request);
  return module && traceExport(module, name, moduleBehind, seen);
}

export function traceExport(
  module: FileSummary,
  name: string,
  moduleBehind: ModuleBehind,
  seen = new Set<string>(),
): Trace | undefined {
  const id = `${module.path}#${name}`;
  if (seen.has(id)) return undefined;
  seen.add(id);
  const onward = (request: ModuleRequest, next: string): Trace | undefined => {
    const rest = traceImport(request, next, moduleBehind, seen);
    return rest && { ...rest, modules: [module, ...rest.modules] };
  };

  const exported = module.exports.find((each) => each.name === name);
  const assigned = module.commonJsExports.findLast((each) => each.name === name);
  const binding = exported?.binding ?? assigned?.value?.binding;
  const from = exported?.from ?? (binding && importBehind(binding));
  if (from) return onward(from.request, from.name) ?? { modules: [module], beyond: from };
  if (exported || assigned || name === "*") return { modules: [module], binding };
  for (const star of name === "default" ? [] : module.starExports) {
    const trace = onward(star, name);
    if (trace) return trace;
  }
  return undefined;
}

/**
 * Returns the import that a binding merely stands for. A part that imports its own type still declares it, and so does
 * a replacement that imports what it replaces.
 */
export function importBehind({ imported, statements }: Binding): Binding["imported"] {
  return statements.some((each) => each.part || (each.valueForm && each !== imported?.request.statement))
    ? undefined
    : imported;
}
