// Warns of a global that one file of a group reads before another sets it. As modules of their own, they would run in
// the order in which they were imported. Merged, they run in part order:
//
//     const rate = globalThis.RATE;      // Order.js
//     globalThis.RATE = 2;               // Order.setup.js
import type { Diagnostic } from "../diagnostics/diagnostic";
import { loadOrderChanged } from "../diagnostics/warning-catalogue";
import { globalsSetIn, type SharedState } from "../link/shared-state";
import type { FileSummary } from "../model/summary";
import type { Step } from "./steps";

type Imports = ReadonlyMap<FileSummary, FileSummary[]>;

/** `imports` gives the files whose statements come before those of each file. */
export function* warnOfLateGlobals(order: Step[], imports: Imports, state: SharedState): Generator<Diagnostic> {
  for (const file of imports.size > 1 ? imports.keys() : []) {
    if (globalsSetIn(file).size === 0) continue;
    const earlier = filesBefore(file, imports);
    for (const [index, { statements }] of order.entries()) {
      for (const changer of statements.filter((each) => each.file === file && each.kind === "effects")) {
        const readers = order
          .slice(0, index)
          .flatMap((step) => step.statements.filter((each) => !earlier.has(each.file)));
        // A file that also sets the global does not rely on another for it.
        const [dependence] = readers.flatMap((reader) => {
          const globals = [...globalsSetIn(file)].filter((name) => !globalsSetIn(reader.file).has(name));
          return state.dependence(changer, reader, new Set(globals)) ?? [];
        });
        if (!dependence) continue;
        yield loadOrderChanged(
          dependence,
          "The files of a group run in part order, whichever of them is imported first",
          "Move the statement that sets it to a module with no part in it, and import that module where it is read.",
        );
      }
    }
  }
}

/** Returns a file, and those that it asks to run before it. */
function filesBefore(file: FileSummary, imports: Imports): Set<FileSummary> {
  const reached = new Set([file]);
  for (const each of reached) for (const imported of imports.get(each)!) reached.add(imported);
  return reached;
}
