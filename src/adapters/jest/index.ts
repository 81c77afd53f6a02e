// babel-jest, with a cache key that stands for all the parts of a file's group. It takes the same options.
// With the option `transformer`, that one runs in its place.
import type { SyncTransformer, TransformOptions as JestOptions } from "@jest/transform";
import { requireInstalledVersion } from "../../diagnostics/versions";
import { mayHaveDependencies, type Dependencies } from "../../merger/dependencies";
import type { Merger } from "../../merger/merger";
import { MergerPool } from "../../merger/pool";
import { withoutProjectKey } from "../../merger/project-key";
import type { AdapterCaller } from "../babel/callers";
import { configuredAsync, configuredSync, PLUGIN_PATH, type Configured } from "../babel/configured";
import { babelOfJest, babelOptionsFor, CALLER, type TransformerConfig } from "./babel-jest";
import { coverageOf } from "./coverage";
import { followInProcess, stableConfigString, withoutCount } from "./in-process";
import { wrapTransformer } from "./other-transformer";
import { showWarnings } from "./warnings";

type Transformer = Required<SyncTransformer<TransformerConfig>>;
type Call = [code: string, file: string, options: JestOptions<TransformerConfig>];

const mergers = new MergerPool();

/** Makes the transformer. Jest makes one for each test file. */
function createTransformer(transformerConfig?: object): object {
  if (transformerConfig && "transformer" in transformerConfig) return wrapTransformer(transformerConfig);
  requireInstalledVersion("babel-jest");
  const config: TransformerConfig = withoutCount(transformerConfig);
  const babelJest = require("babel-jest") as { createTransformer(config: TransformerConfig): Transformer };
  const core = babelOfJest();
  const plain = babelJest.createTransformer(config);
  const upToDate = new WeakSet<Merger>();
  /** Jest asks for a file's key and then for its output, and that is one question to the merger. */
  const keyed = new Map<string, Dependencies>();

  function dependenciesOf(merger: Merger, file: string, code: string): Dependencies {
    if (!upToDate.has(merger)) merger.invalidate([]);
    upToDate.add(merger);
    if (keyed.get(file)?.code !== code) keyed.set(file, merger.dependenciesOf(file, code));
    return keyed.get(file)!;
  }

  /** The transformer and the arguments for this one file. The caller is part of babel-jest's key. */
  function prepare([code, file, given]: Call, configured: Configured | undefined): [Transformer, Call] {
    const options = { ...given, configString: stableConfigString(given.configString) };
    if (!configured) return [plain, [code, file, options]];
    const { settings, hasPlugin } = configured;
    const merger = mergers.for(settings);
    const dependencies = dependenciesOf(merger, file, code);
    followInProcess(given.transformerConfig, merger);
    if (dependencies.isHome) showWarnings(dependencies, given.config.cacheDirectory);
    const { instrument, unmeasured } = coverageOf(dependencies, options);
    const caller: AdapterCaller = {
      name: CALLER,
      ...config.caller,
      partialClasses: dependencies.key,
      partialClassesUnmeasured: unmeasured.join("\n"),
    };
    const plugins = hasPlugin ? config.plugins : [...(config.plugins ?? []), PLUGIN_PATH];
    return [babelJest.createTransformer({ ...config, caller, plugins }), [code, file, { ...options, instrument }]];
  }

  function prepareSync(call: Call): [Transformer, Call] {
    const [code, file, options] = call;
    const mayDepend = mayHaveDependencies(code);
    return prepare(call, mayDepend ? configuredSync(core, babelOptionsFor(file, options.config, config)) : undefined);
  }

  async function prepareAsync(call: Call): Promise<[Transformer, Call]> {
    const [code, file, options] = call;
    const mayDepend = mayHaveDependencies(code);
    return prepare(
      call,
      mayDepend ? await configuredAsync(core, babelOptionsFor(file, options.config, config)) : undefined,
    );
  }

  return {
    canInstrument: true,
    getCacheKey(...given: Call): string {
      keyed.delete(given[1]);
      const [transformer, call] = prepareSync(given);
      return withoutProjectKey(() => transformer.getCacheKey(...call));
    },
    async getCacheKeyAsync(...given: Call): Promise<string> {
      keyed.delete(given[1]);
      const [transformer, call] = await prepareAsync(given);
      return withoutProjectKey(() => transformer.getCacheKeyAsync(...call));
    },
    process(...given: Call): unknown {
      const [transformer, call] = prepareSync(given);
      return transformer.process(...call);
    },
    async processAsync(...given: Call): Promise<unknown> {
      const [transformer, call] = await prepareAsync(given);
      return transformer.processAsync(...call);
    },
  };
}

export = { createTransformer };
