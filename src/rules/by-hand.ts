// The modules of a project as a person would have written them without parts. Each type is whole in one file, its
// owner, which has the imports of all its parts. Whatever else a file declares stays in that file.
import type { LinkedGroup } from "../link/link";
import { traceImport, type ModuleBehind, type Trace } from "../model/trace";
import type { MergedType } from "../link/types";
import type { Binding, FileSummary, ModuleRequest, Statement } from "../model/summary";

export class ByHand {
  private readonly owners = new Map<MergedType, FileSummary>();

  constructor(
    private readonly groupOf: (file: FileSummary) => LinkedGroup | undefined,
    private readonly moduleBehind: ModuleBehind,
  ) {}

  /** The file in which a statement would stand. */
  fileOf({ file, part }: Statement): FileSummary {
    const linked = this.groupOf(file);
    const type = linked?.typeOf.get(part);
    if (!linked || !type) return file;
    if (!this.owners.has(type)) this.owners.set(type, chooseOwner(type, linked));
    return this.owners.get(type)!;
  }

  /** The file that would declare what a trace leads to. */
  originOf({ modules, binding }: Trace): FileSummary {
    const statement = binding?.statements.find(({ part }) => part);
    return statement ? this.fileOf(statement) : modules.at(-1)!;
  }

  /** The files whose parts this one would take in, and the file itself, in part order. */
  gatheredIn(owner: FileSummary): FileSummary[] {
    const gives = (file: FileSummary): boolean => file.top.statements.some((each) => this.fileOf(each) === owner);
    return this.groupOf(owner)?.files.filter((file) => file === owner || gives(file)) ?? [owner];
  }

  /** The files that a request would have to load: its own, and the owners of the types that it takes from there. */
  loadedBy(request: ModuleRequest, target: FileSummary): FileSummary[] {
    if (!this.groupOf(target)) return [target];
    const names = namesTakenBy(request);
    const taken = names.length === 0 || names.includes("*") ? exportedNames(target) : names;
    const traces = taken.flatMap((name) => traceImport(request, name, this.moduleBehind) ?? []);
    const inGroup = traces.filter(({ modules }) => this.groupOf(modules.at(-1)!) === this.groupOf(target));
    return [target, ...inGroup.map((trace) => this.originOf(trace))];
  }
}

/** The best of the files that hold a part: one written by hand, then one that exports the type, then the home. */
function chooseOwner({ parts }: MergedType, { group, home }: LinkedGroup): FileSummary {
  const preferences = [
    (file: FileSummary): boolean => !group.isGenerated(file),
    (file: FileSummary): boolean => parts.some(({ binding }) => exportedBindings(file).includes(binding)),
    (file: FileSummary): boolean => exportedNames(file).length > 0,
    (file: FileSummary): boolean => file === home,
  ];
  let candidates = parts.map(({ file }) => file);
  for (const prefers of preferences) if (candidates.some(prefers)) candidates = candidates.filter(prefers);
  return candidates[0]!;
}

function exportedNames({ exports, commonJsExports }: FileSummary): string[] {
  return [...exports, ...commonJsExports].map(({ name }) => name);
}

function exportedBindings({ exports, commonJsExports }: FileSummary): (Binding | undefined)[] {
  return [...exports.map(({ binding }) => binding), ...commonJsExports.map(({ value }) => value?.binding)];
}

function namesTakenBy(request: ModuleRequest): string[] {
  const passedOn = request.statement.file.exports.flatMap(({ from }) => (from?.request === request ? from.name : []));
  return [...request.bindings.map(({ imported }) => imported!.name), ...passedOn];
}
