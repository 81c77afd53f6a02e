// A facade imports its home by the path between their sources, so their outputs have to lie in one tree. They do not if
// the home belongs to a referenced project, or is outside `rootDir`, where the compiler writes beside the source.
import path from "node:path";
import { displayPath } from "../../diagnostics/print";
import { appendTo } from "../../model/multimap";
import type { CheckerTexts } from "../check/checker-texts";
import type { Emitted, Problem } from "../check/compiler";

/** The code that `tsc` has for a source outside `rootDir`. */
const OUTSIDE_ROOT = 6059;

/** Returns an error for each facade whose home has no output where the facade would look for it. */
export function checkHomesAreEmitted(emitted: Emitted[], { mapped }: CheckerTexts): Problem[] {
  const outputsOf = new Map<string, Emitted[]>();
  for (const file of emitted) appendTo(outputsOf, file.source, file);

  return [...outputsOf].flatMap(([source, outputs]) => {
    const home = mapped.get(source)?.group.layout.linked.home.path;
    if (!home) return [];
    const ofHome = outputsOf.get(home);
    const isStray = !ofHome || (ofHome.every(isBesideSource) && !outputs.every(isBesideSource));
    return isStray ? strayHome(source, home) : [];
  });
}

function isBesideSource(file: Emitted): boolean {
  return path.dirname(file.path) === path.dirname(file.source);
}

function strayHome(facade: string, home: string): Problem {
  const message =
    `This part's code is merged into '${displayPath(home, process.cwd())}', which is outside 'rootDir' or in another project.\n` +
    "  Fix: Keep the parts of a class in one project, with a 'rootDir' that holds them all.";
  return { at: { path: facade, line: 1, column: 0 }, code: OUTSIDE_ROOT, message };
}
