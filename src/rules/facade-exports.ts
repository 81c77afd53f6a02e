// A group of ES modules has one `module.exports` once it is compiled to CommonJS: the home's. What another file puts
// there, under a guard such as `typeof module`, does not reach that file's importers.
import path from "node:path";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { commonJsInFacade } from "../diagnostics/warning-catalogue";
import type { LinkedGroup } from "../link/link";
import { writesToExportsIn } from "../model/commonjs";

export function* checkFacadeExports({ files, home, format }: LinkedGroup): Generator<Diagnostic> {
  for (const file of format === "module" ? files : []) {
    const [write] = file === home ? [] : writesToExportsIn(file);
    if (write) yield commonJsInFacade(place(file, write), path.basename(home.path));
  }
}
