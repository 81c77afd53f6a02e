// The text that Node is given for a file: merged, with a source map, and without types if nothing else would take them out.
import path from "node:path";
import { isWithin } from "../../diagnostics/paths";
import { asJavaScript } from "../../merger/as-javascript";
import type { Dependencies } from "../../merger/dependencies";
import type { Output } from "../../merger/output";
import { standaloneMerger } from "../../merger/pool";
import { RebuildSignal } from "../../merger/rebuild-signal";
import { readOwnSource } from "../own-sources";
import { withInlineMap } from "../source-maps";
import { isWatched, type Report } from "./reporter";

export interface ModuleText {
  /** The file's text on the disk. */
  written: string;
  /** What Node is given in its place. */
  given: string;
}

/** Node sees most changes by itself, and would restart twice if it were told as well. */
const HEAD_START = 500;
/** This package loads much of its code on first use, and if it is linked, does not lie in `node_modules`. */
const OWN_CODE = path.resolve(__dirname, "../..");

/** Whether this is a TypeScript file that Node itself cannot run. */
export function needsCompiler(file: string): boolean {
  return !(process.features as { typescript?: unknown }).typescript && /\.[cm]?ts$/.test(file);
}

/** Drops the query that tsx makes part of a CommonJS module's path, as in `Person.ts?namespace=1`. */
export function withoutQuery(modulePath: string): string {
  return modulePath.replace(/(?<=\.[cm]?[jt]sx?)\?[^/\\]*$/, "");
}

export class ModuleTexts {
  private readonly merger = standaloneMerger();

  constructor(private readonly report: (report: Report) => void) {
    // Node cannot be told to watch for a new file. It does restart when a module's timestamp changes.
    if (isWatched) this.merger.watch((outdated) => new RebuildSignal().send(outdated), HEAD_START);
  }

  /** Returns what Node is given for a file, or undefined if it can be loaded as it is. */
  of(file: string, { withoutTypes = false } = {}): ModuleText | undefined {
    const dependencies = isWithin(OWN_CODE, file) ? undefined : readOwnSource(this.merger, file);
    if (!dependencies) return undefined;
    const output = this.merge(dependencies);
    const written = dependencies.code;
    if (withoutTypes) return { written, given: withInlineMap(asJavaScript(dependencies, output)) };
    return output && { written, given: withInlineMap(output) };
  }

  private merge(dependencies: Dependencies): Output | undefined {
    const { folders, isHome } = dependencies;
    // This comes first, since whatever would correct an error has to be watched too.
    if (isWatched) this.report({ files: [dependencies.file, ...dependencies.namedFiles], folders });
    const output = this.merger.outputOf(dependencies);
    if (isHome && output?.warnings.length) this.report({ warnings: output.warnings });
    return output;
  }
}
