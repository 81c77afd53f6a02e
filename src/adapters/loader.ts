// A loader for webpack, Rspack and Turbopack. It merges the parts, and leaves types and JSX to the next loader.
import type { LoaderContext } from "webpack";
import { withSlashes } from "../diagnostics/paths";
import { PartialClassesError } from "../diagnostics/print";
import type { SourceMap } from "../merger/api";
import { isOwnSource, mayHaveDependencies, mayHaveMarker } from "../merger/dependencies";
import type { Merger } from "../merger/merger";
import { standaloneMerger, type Options as PartialClassesOptions } from "../merger/pool";
import { mapForBundler } from "./source-maps";
import { emitWarnings, withoutStack } from "./webpack/messages";
import { Rebuilds } from "./webpack/rebuilds";

type Context = LoaderContext<PartialClassesOptions>;

/** One for each project folder and set of options. */
const mergers = new Map<string, Merger>();

/** Runs the loader. Its options override those under `"partialClasses"` in package.json, key by key. */
function loader(this: unknown, code: string, ...mapAndMeta: unknown[]): void {
  const context = this as Context;
  const result = mayHaveDependencies(code) ? merge(context, code) : undefined;
  context.callback(null, ...((result ?? [code, ...mapAndMeta]) as [string]));
}

/** Merges the loader's file. Returns undefined if it has no part. */
function merge(
  context: Context,
  code: string,
): [code: string, map: (SourceMap & { file: string }) | undefined] | undefined {
  try {
    const merger = mergerFor(context);
    // This comes first, since whatever would correct an error has to be watched too.
    const dependencies = Rebuilds.of(context).follow(context, merger, context.resourcePath, code);
    const output = merger.outputOf(dependencies);
    if (!output) return assertNoMarkerLost(context, merger, code);
    emitWarnings(context, dependencies);
    // Where Turbopack joins modules into one scope, it finds each one's map by `file`.
    const file = withSlashes(dependencies.file);
    return [output.code, context.sourceMap ? { ...mapForBundler(output, dependencies), file } : undefined];
  } catch (error) {
    throw error instanceof PartialClassesError ? withoutStack(error) : error;
  }
}

/** Throws if a loader that ran earlier has taken the markers out of a part, which would then build unmerged. */
function assertNoMarkerLost({ loaderIndex, loaders, resourcePath }: Context, merger: Merger, code: string): undefined {
  if (loaderIndex === loaders.length - 1 || !isOwnSource(resourcePath)) return;
  const saved = merger.project.files.source(resourcePath)?.text;
  if (!saved || !mayHaveMarker(saved) || mayHaveMarker(code) || merger.isOutput(resourcePath, code)) return;
  if (!merger.dependenciesOf(resourcePath, saved).plan) return;
  const problem = "Another loader compiled this file before it could be merged with its other parts.";
  throw withoutStack(new Error(`${problem}\n  Fix: List babel-plugin-partial-classes/loader last in \`use\`.`));
}

function mergerFor(context: Context): Merger {
  const options = context.getOptions();
  const key = JSON.stringify([context.rootContext, options]);
  if (!mergers.has(key)) mergers.set(key, standaloneMerger(options, { cwd: context.rootContext }));
  return mergers.get(key)!;
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace loader {
  export type Options = PartialClassesOptions;
}

export = loader;
