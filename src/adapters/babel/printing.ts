// A home's source map has to lead to each part. Babel sees to that, given a map from the concatenation to the parts,
// but making that map costs more than correcting the finished one. So where it can, this plugin prints the home.
import type { BabelFile, GeneratorOptions, types as t } from "@babel/core";
import type { DecodedMap, SourceMap } from "../../emit/concatenation";
import { PLUGIN_NAME, pluginsOf } from "./listed";

export type BabelPrintOptions = GeneratorOptions & { inputSourceMap?: object };
export type Generate = (
  ast: t.File,
  options: BabelPrintOptions,
  code: string,
) => { code: string; decodedMap: DecodedMap };
type Correct = (ofConcatenation: DecodedMap) => SourceMap;

const corrections = new WeakMap<object, Correct>();

/** Has `correct` used in place of `inputMap`, if that is still the file's map when the file is printed. */
export function offerCorrection({ opts }: BabelFile, inputMap: object, correct: Correct): void {
  // Babel lets only one plugin print.
  if (pluginsOf(opts).every(({ key, generatorOverride }) => key === PLUGIN_NAME || !generatorOverride))
    corrections.set(inputMap, correct);
}

/** Prints a home and corrects its map. Returns undefined if the printing is left to Babel. */
export function print(ast: t.File, options: BabelPrintOptions, code: string, generate: Generate): object | undefined {
  const { sourceMaps, inputSourceMap } = options;
  const correct = sourceMaps && inputSourceMap && corrections.get(inputSourceMap);
  if (!correct) return undefined;
  // The plugin may be listed twice.
  corrections.delete(inputSourceMap);
  const printed = generate(ast, { ...options, inputSourceMap: undefined }, code);
  // The flag keeps Babel 7 from applying the input map as well.
  return { code: printed.code, map: correct(printed.decodedMap), __mergedMap: true };
}
