// webpack and Rspack. babel-loader gets the adapter, and any other compiler has the loader put before it.
import type { ScriptConfig } from "../config/script";
import { Code, print } from "../config/style";
import { CannotEdit, expect, itemsOf, stringOf, type Value } from "../config/values";
import { PACKAGE } from "../packages";
import type { Setup } from "../setup";
import { BLANK_CONFIG } from "./plugins";

const LOADER = `${PACKAGE}/loader`;
const ADAPTER = `${PACKAGE}/webpack`;
const SOURCES = String.raw`/\.[cm]?[jt]sx?$/`;
const RULE = { test: new Code(SOURCES), exclude: new Code("/node_modules/"), enforce: "pre", loader: LOADER };
const OTHER_COMPILERS = /\b(?:swc|ts|esbuild)-loader\b/;

const RULE_ADVICE = `In module.rules:\n{ test: ${SOURCES}, exclude: /node_modules/, enforce: "pre", loader: "${LOADER}" }`;
const ADAPTER_ADVICE = `In the options of babel-loader:\ncustomize: require.resolve("${ADAPTER}")`;

export function setUpWebpack(setup: Setup): void {
  for (const [tool, program] of [
    ["webpack", "webpack"],
    ["Rspack", "rspack"],
  ] as const) {
    const programs = [program, `${program}-cli`, `${program}-dev-server`];
    const names = setup.configsOf(new RegExp(String.raw`^${program}\..+\.[cm]?[jt]s$`), ...programs);
    if (names.length === 0 && setup.commands(...programs).length > 0) names.push(`${program}.config.mjs`);

    // Where configs are merged, only the one with the compiler's rule has to change.
    const compiling = names.filter(
      (name) => OTHER_COMPILERS.test(setup.peek(name)) || setup.peek(name).includes("babel-loader"),
    );
    const whole = names.filter(
      (name) => /config|common|base/.test(name) && !setup.peek(name).includes("webpack-merge"),
    );
    for (const name of [compiling, whole, names].find((list) => list.length > 0) ?? []) setUpConfig(setup, tool, name);
  }
}

function setUpConfig(setup: Setup, tool: string, place: string): void {
  const text = setup.peek(place);
  if (text.includes("babel-loader") && !OTHER_COMPILERS.test(text)) {
    const need = { tool, place, harm: "stale", advice: ADAPTER_ADVICE } as const;
    return setup.need(need, () => setup.editScript(place, (config) => addAdapter(setup, place, config)));
  }

  const hasTsLoader = /["']ts-loader["']/.test(text);
  const advice = RULE_ADVICE + (hasTsLoader ? "\nIn the options of ts-loader:\ntranspileOnly: true" : "");
  const note = hasTsLoader
    ? "ts-loader cannot check the types of parts. Run `partial-classes check` for that."
    : undefined;
  setup.need({ tool, place, harm: "fails", advice, note }, () => {
    setup.editScript(place, addLoader, BLANK_CONFIG);
    setup.editScript(place, (config) => {
      for (const use of usesOf(config, "ts-loader")) setOption(config, use, "transpileOnly", true);
    });
  });
}

function addLoader(config: ScriptConfig): void {
  if (config.mentions(LOADER)) return;
  const lists = valuesOf(config, "rules").filter((rules) => OTHER_COMPILERS.test(config.textOf(rules)));
  for (const list of lists) config.add(expect("list", list, "`rules`"), undefined, RULE);
  if (lists.length === 0) for (const object of config.objects()) config.append(object, ["module", "rules"], RULE);
}

function addAdapter(setup: Setup, name: string, config: ScriptConfig): void {
  if (config.mentions(ADAPTER) || config.mentions(LOADER)) return;
  const uses = usesOf(config, "babel-loader");
  if (uses.length === 0) throw new CannotEdit("its rule for babel-loader is computed");
  if (uses.some((use) => use.kind === "object" && config.get(use, "options", "customize")))
    throw new CannotEdit("babel-loader has a `customize` option already");
  if (config.isModule && !/\.m[jt]s$/.test(name) && setup.manifest.type !== "module")
    throw new CannotEdit("it may run as an ES module or as CommonJS");

  const specifier = print(ADAPTER, config.style, "");
  const path = config.isModule ? `fileURLToPath(import.meta.resolve(${specifier}))` : `require.resolve(${specifier})`;
  if (config.isModule && !/\bfileURLToPath\b[^]*\bfrom\b/.test(config.text))
    config.addImport("{ fileURLToPath }", "node:url");
  for (const use of uses) setOption(config, use, "customize", new Code(path));
}

/** Lists where a loader is used: as an object with `loader`, or as a bare name under `use`. */
function usesOf(config: ScriptConfig, loader: string): Value[] {
  const isNamed = (value: Value): boolean => stringOf(value) === loader;
  const isLoader = (value: Value): boolean =>
    isNamed(value) ||
    (value.kind === "computed" && new RegExp(`^require\\.resolve\\(.${loader}.\\)$`).test(config.textOf(value)));
  const objects = config
    .allObjects()
    .filter(({ entries }) => entries.some(({ key, value }) => key === "loader" && isLoader(value)));
  return [...objects, ...valuesOf(config, "use").flatMap(itemsOf).filter(isNamed)];
}

function setOption(config: ScriptConfig, use: Value, key: string, data: Code | boolean): void {
  if (use.kind === "object") config.set(use, ["options", key], data);
  else config.replace(use, { loader: stringOf(use)!, options: { [key]: data } });
}

/** Lists the values of all the properties of this name, wherever they are. */
function valuesOf(config: ScriptConfig, key: string): Value[] {
  const entries = config.allObjects().flatMap((object) => object.entries);
  return [...new Set(entries.filter((entry) => entry.key === key).map(({ value }) => value))];
}
