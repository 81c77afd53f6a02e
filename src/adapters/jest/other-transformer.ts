// Merges the parts, and hands the result to a transformer that does not run Babel, such as ts-jest or @swc/jest.
import type { TransformedSource, TransformOptions } from "@jest/transform";
import type { SourceMap } from "../../merger/api";
import { mayHaveDependencies, type Dependencies } from "../../merger/dependencies";
import { digestOf } from "../../merger/keys";
import type { Merger } from "../../merger/merger";
import type { Output } from "../../merger/output";
import { standaloneMerger } from "../../merger/pool";
import { followInProcess, stableConfigString } from "./in-process";
import { checkTransformerOption, loadTransformer, type InnerTransformer } from "./transformer-option";
import { showWarnings } from "./warnings";

type Call = [code: string, file: string, options: TransformOptions<object>];

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,\n]*base64,(\S*)\s*$/;

let sharedMerger: Merger | undefined;

/** Wraps the transformer that `config`, an entry in Jest's configuration, names. Jest makes one for each test file. */
export function wrapTransformer(config: object): object {
  const option = checkTransformerOption(config);
  const merger = (sharedMerger ??= standaloneMerger());
  merger.invalidate([]);
  /** Jest asks for a file's key and then for its output, and that is one question to the merger. */
  const keyed = new Map<string, Dependencies>();
  let loaded: InnerTransformer | undefined;

  function prepare([code, file, given]: Call): [InnerTransformer, Call[2], Dependencies] {
    const options = {
      ...given,
      configString: stableConfigString(given.configString),
      transformerConfig: option.config,
    };
    loaded ??= loadTransformer(option, options);
    if (keyed.get(file)?.code !== code) keyed.set(file, merger.dependenciesOf(file, code));
    if (mayHaveDependencies(code)) followInProcess(given.transformerConfig, merger);
    return [loaded, options, keyed.get(file)!];
  }

  function compile<Result>(call: Call, run: (inner: InnerTransformer, call: Call) => Result): [Result, Finish] {
    const [inner, options, dependencies] = prepare(call);
    const output = merger.outputOf(dependencies);
    // Jest instruments the result itself, by the map that leads to the parts.
    const result = run(inner, [output?.code ?? call[0], call[1], { ...options, instrument: false }]);
    return [result, (compiled) => (output ? leadToParts(compiled, output, dependencies) : compiled)];
  }

  return {
    canInstrument: false,
    getCacheKey(...call: Call): string {
      const [code, file] = call;
      keyed.delete(file);
      const [inner, options, dependencies] = prepare(call);
      if (dependencies.isHome) showWarnings(dependencies, options.config.cacheDirectory);
      const innerKey = inner.getCacheKey?.(code, file, options) ?? JSON.stringify([code, file, options.configString]);
      return digestOf([innerKey, dependencies.key, `${options.instrument} ${options.supportsStaticESM}`]);
    },
    process(...call: Call): TransformedSource {
      const [compiled, finish] = compile(call, (inner, merged) => inner.process(...merged));
      return finish(compiled);
    },
    async processAsync(...call: Call): Promise<TransformedSource> {
      const [compiled, finish] = compile(
        call,
        (inner, merged) => inner.processAsync?.(...merged) ?? inner.process(...merged),
      );
      return finish(await compiled);
    },
  };
}

type Finish = (compiled: TransformedSource) => TransformedSource;

/** Replaces the compiler's source map, which leads to the merged text. */
function leadToParts(compiled: TransformedSource, output: Output, { isHome }: Dependencies): TransformedSource {
  const code = compiled.code.replace(INLINE_MAP, "");
  // Otherwise a facade's coverage, of no code at all, would take the place of its part's.
  if (!isHome) return { code: `${code}\n/* istanbul ignore file */\n`, map: output.map as TransformedSource["map"] };

  const inline = INLINE_MAP.exec(compiled.code)?.[1];
  const map = compiled.map ?? (inline && Buffer.from(inline, "base64").toString());
  if (!map) return { code };
  const parsed = (typeof map === "string" ? JSON.parse(map) : map) as SourceMap;
  return { code, map: output.mapThrough(parsed) as TransformedSource["map"] };
}
