// webpack and Rspack. babel-loader gets the adapter, and any other compiler has the loader put before it.
import type { ScriptConfig } from "../config/script";
import { Code, print } from "../config/style";
import { CannotEdit, itemsOf, stringOf, type Container, type ConfigValue } from "../config/values";
import { PACKAGE } from "../packages";
import type { Setup } from "../setup";
import { BLANK_CONFIG } from "./plugins";
import { checksNoTypes } from "./tsc";

export const LOADER = `${PACKAGE}/loader`;
const ADAPTER = `${PACKAGE}/webpack`;
const SOURCES = String.raw`/\.[cm]?[jt]sx?$/`;
const RULE = { test: new Code(SOURCES), exclude: new Code("/node_modules/"), enforce: "pre", loader: LOADER };
const IN_RULES = { names: [LOADER], keys: ["module", "rules"] };
const OTHER_COMPILERS = ["swc-loader", "ts-loader", "esbuild-loader"];

export const RULE_TEXT = `{ test: ${SOURCES}, exclude: /node_modules/, enforce: "pre", loader: "${LOADER}" }`;
const RULE_ADVICE = `In module.rules:\n${RULE_TEXT}`;
const ADAPTER_ADVICE = `In the options of babel-loader:\ncustomize: require.resolve("${ADAPTER}")`;

export function setUpWebpack(setup: Setup): void {
  for (const [tool, program] of [
    ["webpack", "webpack"],
    ["Rspack", "rspack"],
  ] as const) {
    const programs = [program, `${program}-cli`, `${program}-dev-server`];
    const usual = new RegExp(String.raw`^${program}\.config\.[cm]?[jt]s$`);
    const entries = setup.configsOf(usual, ...programs);
    if (setup.files.named(usual).length === 0 && setup.withDefaultConfig(...programs).length > 0)
      entries.push(`${program}.config.mjs`);

    // Where configs are merged, only the one with the compiler's rule has to change.
    const compilingIn = (names: string[]): string[] =>
      withImports(setup, names).filter((name) => usesAny(setup, name, "babel-loader", ...OTHER_COMPILERS));
    const others = setup.files.named(new RegExp(String.raw`^${program}\..+\.[cm]?[jt]s$`));
    const withNoCompiler = entries.filter((name) => compilingIn([name]).length === 0);
    for (const name of [...compilingIn([...entries, ...others]), ...withNoCompiler]) setUpConfig(setup, tool, name);
  }
}

/** Lists these files, and all that they import by relative paths. */
function withImports(setup: Setup, names: string[]): string[] {
  const found = new Set(names);
  for (const name of found) for (const imported of setup.importsOf(name)) found.add(imported);
  return [...found];
}

function usesAny(setup: Setup, name: string, ...loaders: string[]): boolean {
  return loaders.some((loader) => setup.mentions(name, "webpack", loader) && namesLoader(setup.peek(name), loader));
}

/** Whether a text has the whole name of a loader: `fonts-loader` is not `ts-loader`. */
function namesLoader(text: string, loader: string): boolean {
  return new RegExp(String.raw`\b${loader}\b`).test(text);
}

function setUpConfig(setup: Setup, tool: string, place: string): void {
  if (usesAny(setup, place, "babel-loader") && !usesAny(setup, place, ...OTHER_COMPILERS)) {
    const need = { tool, place, harm: "stale", advice: ADAPTER_ADVICE } as const;
    return setup.need(need, () => setup.editScript(place, (config) => addAdapter(setup, place, config)));
  }

  const hasTsLoader = usesAny(setup, place, "ts-loader");
  const advice = RULE_ADVICE + (hasTsLoader ? "\nIn the options of ts-loader:\ntranspileOnly: true" : "");
  const note = hasTsLoader ? checksNoTypes("ts-loader") : undefined;
  setup.need({ tool, place, harm: "fails", advice, note }, () => {
    setup.editScript(place, addLoader, BLANK_CONFIG);
    if (hasTsLoader) setup.editScript(place, turnOffTypeCheck);
  });
}

function addLoader(config: ScriptConfig): void {
  if (config.has(IN_RULES)) return;
  const lists = ruleListsIn(config).filter((rules) =>
    rules.entries.some(({ value }) => OTHER_COMPILERS.some((loader) => namesLoader(config.textOf(value), loader))),
  );
  for (const list of lists) if (!config.has({ names: [LOADER], keys: [] }, list)) config.add(list, undefined, RULE);
  if (lists.length > 0) return;
  for (const object of config.objects(IN_RULES)) {
    if (isRule(object)) throw new CannotEdit("it exports a rule, and no config");
    config.append(object, ["module", "rules"], RULE);
  }
}

/** Lists the lists of rules, which a file may also export by themselves. Of a `oneOf`, only one rule would run. */
function ruleListsIn(config: ScriptConfig): Container[] {
  const [rules, oneOfs] = [valuesOf(config, "rules"), valuesOf(config, "oneOf")];
  return config
    .containers()
    .filter((each) => each.kind === "list" && !oneOfs.includes(each))
    .filter((list) => rules.includes(list) || itemsOf(list).some(isRule));
}

function isRule(value: ConfigValue): boolean {
  return value.kind === "object" && value.entries.some(({ key }) => key === "test" || key === "oneOf");
}

function turnOffTypeCheck(config: ScriptConfig): void {
  const uses = usesOf(config, "ts-loader");
  if (uses.length === 0 && !/\btranspileOnly: true\b/.test(config.text))
    throw new CannotEdit("its rule for ts-loader is computed");
  for (const use of uses) setOption(config, use, "transpileOnly", true);
}

function addAdapter(setup: Setup, name: string, config: ScriptConfig): void {
  if (config.has(IN_RULES)) return;
  const all = usesOf(config, "babel-loader");
  if (all.length === 0 && !config.has({ names: [ADAPTER], keys: [] }))
    throw new CannotEdit("its rule for babel-loader is computed");
  const uses = all.filter((use) => !config.has({ names: [ADAPTER], keys: ["options", "customize"] }, use));
  if (uses.length === 0) return;
  if (uses.some((use) => use.kind === "object" && config.get(use, "options", "customize")))
    throw new CannotEdit("babel-loader has a `customize` option already");
  if (config.isModule && !/\.m[jt]s$/.test(name) && setup.packageJson.type !== "module")
    throw new CannotEdit("it may run as an ES module or as CommonJS");

  const specifier = print(ADAPTER, config.style, "");
  const path = config.isModule ? `fileURLToPath(import.meta.resolve(${specifier}))` : `require.resolve(${specifier})`;
  if (config.isModule && !/\bfileURLToPath\b[^]*\bfrom\b/.test(config.text))
    config.addImport("{ fileURLToPath }", "node:url");
  for (const use of uses) setOption(config, use, "customize", new Code(path));
}

/** Lists where a loader is used: as an object with `loader`, or as a bare name under `use`. */
function usesOf(config: ScriptConfig, loader: string): ConfigValue[] {
  const isLoader = (value: ConfigValue): boolean =>
    stringOf(value) === loader ||
    (value.kind === "computed" && new RegExp(`^require\\.resolve\\(.${loader}.\\)$`).test(config.textOf(value)));
  const objects = config
    .containers()
    .filter(({ entries }) => entries.some(({ key, value }) => key === "loader" && isLoader(value)));
  return [...objects, ...valuesOf(config, "use").flatMap(itemsOf).filter(isLoader)];
}

function setOption(config: ScriptConfig, use: ConfigValue, key: string, data: Code | boolean): void {
  if (use.kind === "object") config.set(use, ["options", key], data);
  else config.replace(use, { loader: new Code(config.textOf(use)), options: { [key]: data } });
}

/** Lists the values of all the properties of this name, wherever they are. */
function valuesOf(config: ScriptConfig, key: string): ConfigValue[] {
  const entries = config.containers().flatMap((object) => object.entries);
  return [...new Set(entries.filter((entry) => entry.key === key).map(({ value }) => value))];
}
