// A group is one module, so its `import.meta.main` says whether the home is the program's entry:
//
//     if (import.meta.main) run();      // In Tool.cli.js. It is false for `node Tool.cli.js`, true for `node Tool.js`.
import path from "node:path";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { mainInFacade } from "../diagnostics/warning-catalogue";
import type { LinkedGroup } from "../link/link";

export function* checkMainInFacades({ files, home }: LinkedGroup): Generator<Diagnostic> {
  for (const file of files.filter((each) => each !== home)) {
    const anchor = file.anchors.find(({ kind }) => kind === "main");
    if (anchor) yield mainInFacade(place(file, anchor), path.basename(home.path));
  }
}
