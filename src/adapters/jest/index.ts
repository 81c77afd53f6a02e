// babel-jest, with a cache key that stands for all the parts of a file's group. It takes the same options.
import type { SyncTransformer, TransformOptions as JestOptions } from "@jest/transform";
import type { Project } from "../../project/project";
import type { AdapterCaller } from "../../merger/callers";
import { configuredAsync, configuredSync, PLUGIN_PATH, type Configured } from "../babel/configured";
import { withoutProjectKey } from "../babel/freshness/project-key";
import { dependenciesOf, mayHaveDependencies } from "../../merger/dependencies";
import { babelOfJest, babelOptionsFor, CALLER, type TransformerConfig } from "./babel-jest";
import { coverageOf } from "./coverage";
import { followInProcess, stableConfigString, withoutCount } from "./in-process";

type Transformer = Required<SyncTransformer<TransformerConfig>>;
type Call = [code: string, file: string, options: JestOptions<TransformerConfig>];

/** Jest makes one for each test file. */
function createTransformer(transformerConfig?: object): object {
  const config: TransformerConfig = withoutCount(transformerConfig);
  const babelJest = require("babel-jest") as { createTransformer(config: TransformerConfig): Transformer };
  const core = babelOfJest();
  const plain = babelJest.createTransformer(config);
  const upToDate = new WeakSet<Project>();

  /** The transformer and the arguments for this one file. The caller is part of babel-jest's key. */
  function prepare([code, file, given]: Call, configured: Configured | undefined): [Transformer, Call] {
    const options = { ...given, configString: stableConfigString(given.configString) };
    if (!configured) return [plain, [code, file, options]];
    const { project, hasPlugin } = configured;
    if (!upToDate.has(project)) project.startBuild();
    upToDate.add(project);

    const dependencies = dependenciesOf({ project, path: file, code, caller: config.caller?.name ?? CALLER });
    followInProcess(given.transformerConfig, dependencies);
    const { instrument, unmeasured } = coverageOf(dependencies, options);
    const caller: AdapterCaller = {
      name: CALLER,
      ...config.caller,
      partialClasses: dependencies.fingerprint,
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
      const [transformer, call] = prepareSync(given);
      return withoutProjectKey(() => transformer.getCacheKey(...call));
    },
    async getCacheKeyAsync(...given: Call): Promise<string> {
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
