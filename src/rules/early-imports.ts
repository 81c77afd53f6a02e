// A group loads the imports of all its files before any of its statements run. That shows if a file imports a
// sibling in order to prepare for the next import:
//
//     import "./Client.setup.js";     // process.env.REGION = "eu";
//     import { url } from "./url.js"; // reads process.env.REGION
import type { Diagnostic } from "../diagnostics/diagnostic";
import { loadOrderChanged } from "../diagnostics/warning-catalogue";
import type { LinkedGroup } from "../link/link";
import { SharedState } from "../link/shared-state";
import { runsAtLoad } from "../model/requests";
import type { FileSummary, ModuleRequest, Statement } from "../model/summary";

export function* checkEarlyImports({ files, definitions }: LinkedGroup): Generator<Diagnostic> {
  const state = new SharedState(definitions);
  const importsOf = (file: FileSummary): ModuleRequest[] =>
    file.requests.filter((request) => request.kind !== "require" && runsAtLoad(request));
  const isCommand = ({ kind, declares }: Statement): boolean => kind === "effects" && declares.length === 0;

  function* checkImport(request: ModuleRequest, sibling: FileSummary): Generator<Diagnostic> {
    const commands = sibling.top.statements.filter(isCommand);
    if (commands.length === 0) return;
    // What the sibling imports itself never saw its statements. Nor is there an order between two linked files.
    const comesFirst = (other: ModuleRequest): boolean =>
      definitions.moduleId(other) === definitions.moduleId(request) ||
      definitions.targetOf(other) === request.statement.file;
    if (importsOf(sibling).some(comesFirst)) return;

    const changers = commands.filter((statement) => state.changesAnything(statement));
    const module = changers.length > 0 && definitions.view.moduleBehind(request.specifier, request.statement.file.path);
    const readers = module ? module.top.statements : [];
    const [dependence] = changers.flatMap((changer) =>
      readers.flatMap((each) => state.dependence(changer, each) ?? []),
    );
    if (!dependence) return;
    yield loadOrderChanged(
      dependence,
      `A group loads all its imports, such as "${request.specifier}", before any of its statements run`,
      "Move the statement to a module with no part in it, and import that module first.",
    );
  }

  for (const file of files.length > 1 ? files : []) {
    const siblings = new Set<FileSummary>();
    for (const request of file.requests.some((each) => definitions.targetOf(each)) ? importsOf(file) : []) {
      const target = definitions.targetOf(request);
      if (target) siblings.add(target);
      else for (const sibling of siblings) yield* checkImport(request, sibling);
    }
  }
}
