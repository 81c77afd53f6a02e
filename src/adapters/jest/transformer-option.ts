// The option `transformer`: a name, or a name and its options, as in Jest's own `transform`.
import { createRequire } from "node:module";
import path from "node:path";
import type { SyncTransformer, TransformOptions } from "@jest/transform";
import { withoutCount } from "./in-process";

export interface TransformerOption {
  name: string;
  config: object;
}

export interface InnerTransformer extends SyncTransformer<object> {
  /** Gives the resolved settings. Only ts-jest has it. */
  _configsFor?(options: TransformOptions<object>): { isolatedModules?: boolean };
}

type TransformerModule = InnerTransformer & { createTransformer?(config: object): InnerTransformer };

/** Reads the option from the transformer's configuration, and throws if that is invalid. */
export function checkTransformerOption(given: object): TransformerOption {
  const { transformer, ...others } = withoutCount(given) as { transformer: unknown };
  const [name, config = {}] = [transformer].flat() as unknown[];
  if (typeof name === "string" && config && typeof config === "object" && Object.keys(others).length === 0)
    return { name, config };
  throw new Error(
    "The options of babel-plugin-partial-classes/jest are invalid: `transformer` stands alone, with its options inside.\n" +
      '  Fix: Write `{ transformer: "ts-jest" }`, or `{ transformer: ["ts-jest", { … }] }`.',
  );
}

/** Loads the transformer from Jest's `rootDir`, as Jest would. */
export function loadTransformer(
  { name, config }: TransformerOption,
  options: TransformOptions<object>,
): InnerTransformer {
  const { rootDir } = options.config;
  const exported = createRequire(path.join(rootDir, "package.json"))(name.replace("<rootDir>", () => rootDir)) as {
    default?: TransformerModule;
  } & TransformerModule;
  const module = exported.default ?? exported;
  const transformer = module.createTransformer?.(config) ?? module;
  if (typeof transformer.process !== "function")
    throw new Error(`${name} is not a Jest transformer that can be loaded synchronously, with a \`process\` method.`);
  if (transformer._configsFor?.(options).isolatedModules === false) {
    throw new Error(
      "ts-jest checks types against the files on the disk, where each part is only a piece of its class.\n" +
        '  Fix: Set `"isolatedModules": true` in the tsconfig, and check types with `partial-classes check`.',
    );
  }
  return transformer;
}
