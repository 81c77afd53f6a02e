import { isAbsolute } from "node:path";
import type * as BabelCore from "@babel/core";
import type { BabelFile, ConfigAPI, ParserOptions, PluginObj, TransformOptions, types as t } from "@babel/core";
import { mayHaveDependencies, type Dependencies } from "../../merger/dependencies";
import type { Merger } from "../../merger/merger";
import { assertOptions, MergerPool, type Options } from "../../merger/pool";
import { babelOf, type ParseFunction } from "../../syntax/babel";
import { dialectOf } from "../../syntax/dialect";
import { loadsSources } from "./callers";
import { suffixClashingParts, NO_FILE, printInput, readInput, restorePartNames, type Input } from "./input";
import { pointJsxAtParts } from "./jsx-source";
import { PLUGIN_NAME } from "./listed";
import { assertNoOptionsBehindNextAdapter } from "./next-adapter";
import { takePartsFromOtherParsers } from "./other-parsers";
import { print, type Generate, type BabelPrintOptions } from "./printing";
import { lazyTreeOf } from "./lazy-tree";
import { Tracker } from "./tracker";

export type PluginApi = typeof BabelCore & ConfigAPI & { addExternalDependency(paths: unknown): void };

/** The options of each compilation, by its parser options. */
const compilations = new WeakMap<ParserOptions, TransformOptions>();
/** What the parser found. Shared by all instances, so that listing the plugin twice does no harm. */
const inputs = new WeakMap<ParserOptions, Input | "no parts" | "compiled">();
/** The inputs for which an instance has given Babel a tree. */
const answered = new WeakSet<Input>();
const ofSources = new MergerPool(true);
const ofCompiledCopies = new MergerPool(false);
/** Most files have no part, and a build with none never loads it. */
let compiler: typeof import("./compile") | undefined;

export function createPlugin(api: PluginApi, options: Options): PluginObj {
  api.assertVersion("^7.24.0 || ^8.0.0-0");
  assertOptions(options);
  const babel = babelOf(api);
  const caller = api.caller((data) => data?.name);
  assertNoOptionsBehindNextAdapter(caller, options);
  const tracker = new Tracker(api, caller, { babel, options });
  const mergers = loadsSources(caller) ? ofSources : ofCompiledCopies;

  function track(opts: TransformOptions, merger: Merger, dependencies: Dependencies): void {
    if (isAbsolute(dependencies.file)) tracker.start(opts, merger, dependencies);
  }

  function read(code: string, opts: TransformOptions): Input | undefined {
    if (!mayHaveDependencies(code)) return undefined;
    const path = opts.filename ?? NO_FILE;
    const merger = mergers.for({ babel, dialect: dialectOf(opts.parserOpts!, path), cwd: opts.cwd!, options });
    let input: Input | undefined;
    try {
      input = readInput(merger, path, code, opts.parserOpts!);
    } finally {
      // The options decide whether it has a part, and they can change.
      if (!input) track(opts, merger, merger.describe(path, code, undefined));
    }
    return input;
  }

  /** Reads the code that Babel is about to parse, however many plugins ask. */
  function readOnce(code: string, parserOpts: ParserOptions, parse: ParseFunction): Input | undefined {
    if (!inputs.has(parserOpts)) {
      // Borrowing it takes a `parseSync`, after which Babel makes every stack trace in the process five times as deep.
      babel.parse = parse;
      inputs.set(parserOpts, read(code, compilations.get(parserOpts)!) ?? "no parts");
    }
    const input = inputs.get(parserOpts);
    return typeof input === "object" ? input : undefined;
  }

  /**
   * Reads the tree of `transformFromAst`, which skips the parser, again from text: the code, if that is still the same.
   */
  function readTree({ ast, code, opts }: BabelFile): Input | undefined {
    const input = code ? read(code, opts) : undefined;
    if (input) suffixClashingParts(input.parse());
    if (code && (!input || babel.types.isNodesEquivalent(input.parse().ast.program, ast.program))) return input;
    const text = printInput(babel, ast, Boolean(input));
    return text === undefined ? undefined : read(text, opts);
  }

  return {
    name: PLUGIN_NAME,

    manipulateOptions(opts: TransformOptions, parserOpts: ParserOptions): void {
      if (!compilations.has(parserOpts)) takePartsFromOtherParsers(opts, readOnce);
      compilations.set(parserOpts, opts);
    },

    parserOverride(code: string, parserOpts: ParserOptions, parse: ParseFunction): t.File | undefined {
      const input = readOnce(code, parserOpts, parse);
      if (!input || answered.has(input)) return undefined;
      answered.add(input);
      return lazyTreeOf(input, compilations.get(parserOpts)!);
    },

    // `pre` runs before any plugin's visitor, so the others see one ordinary class wherever this plugin is listed.
    pre(file: BabelFile): void {
      const input = inputs.get(file.opts.parserOpts!) ?? readTree(file);
      inputs.set(file.opts.parserOpts!, "compiled");
      if (typeof input !== "object") return;
      const { merger, path, text, parsed } = input;
      if (parsed) restorePartNames(parsed);
      const group = merger.groupOf(path, text, parsed);
      const dependencies = merger.describe(path, text, merger.project.files.isExcluded(path) ? undefined : group);
      track(file.opts, merger, dependencies);
      const { compile, refreshScope } = (compiler ??= require("./compile") as typeof import("./compile"));
      compile(file, input, dependencies);
      refreshScope(file);
    },

    post(file: BabelFile): void {
      pointJsxAtParts(babel, file);
      tracker.finish(file.opts, file.ast);
    },

    generatorOverride(
      ast: t.File,
      printOptions: BabelPrintOptions,
      code: string,
      generate: Generate,
    ): object | undefined {
      tracker.declare(ast);
      return print(ast, printOptions, code, generate);
    },

    visitor: {},
  } as PluginObj;
}
