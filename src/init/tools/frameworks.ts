// Next.js and Metro, whose configs are wrapped in `withPartialClasses`.
import type { ScriptConfig } from "../config/script";
import { CannotEdit } from "../config/values";
import { EXPORTED } from "../config/writes";
import { NEEDED_IN_PRODUCTION, PACKAGE } from "../packages";
import type { Setup } from "../setup";
import { BLANK_CONFIG } from "./plugins";
import { requireCompiler } from "./tsc";

export function setUpNext(setup: Setup): void {
  const names = setup.configsOf(/^next\.config\.[cm]?[jt]s$/);
  if (names.length === 0 && setup.commands("next").length === 0) return;
  wrapIn(setup, "Next.js", "next", names[0] ?? "next.config.mjs", BLANK_CONFIG);
  if (setup.declares("typescript")) requireCompiler(setup);
}

export function setUpMetro(setup: Setup): void {
  const names = setup.configsOf(/^metro\.config\.[cm]?[jt]s$/, "metro");
  if (names.length === 0 && setup.commands("expo", "react-native", "metro").length === 0) return;
  const defaults = setup.declares("expo")
    ? "expo/metro-config"
    : setup.declares("react-native") && "@react-native/metro-config";
  const blank = defaults
    ? `const { getDefaultConfig } = require("${defaults}");\n\nmodule.exports = getDefaultConfig(__dirname);\n`
    : "module.exports = {};\n";
  const created = setup.packageJson.type === "module" ? "metro.config.cjs" : "metro.config.js";
  for (const name of names.length > 0 ? names : [created]) wrapIn(setup, "Metro", "metro", name, blank);
}

function wrapIn(setup: Setup, tool: string, entry: "next" | "metro", name: string, blank: string): void {
  const specifier = `${PACKAGE}/${entry}`;
  const advice = /\bmodule\.exports\b/.test(setup.peek(name))
    ? `const withPartialClasses = require("${specifier}");\nmodule.exports = withPartialClasses(config);`
    : `import withPartialClasses from "${specifier}";\nexport default withPartialClasses(config);`;
  // `next start` loads the config.
  const isServed = entry === "next" && setup.commands("next").some(({ script }) => script === "start");
  const note = isServed ? NEEDED_IN_PRODUCTION : undefined;
  setup.need({ tool, place: name, harm: "fails", advice, note, requires: entry }, () => {
    if (!setup.files.has(name) && entry in setup.packageJson) throw new CannotEdit("its config is in package.json");
    setup.editScript(name, (config) => wrapExport(config, specifier), blank);
  });
}

function wrapExport(config: ScriptConfig, specifier: string): void {
  const sought = { names: [specifier], keys: [] };
  if (config.has(sought)) return;
  if (config.reading.writes.get(EXPORTED)?.some(({ keys }) => keys.length > 0))
    throw new CannotEdit("it changes its export later");
  const wrapper = config.importDefault(specifier, "withPartialClasses");
  for (const exported of config.exported().filter((node) => !config.hasIn(node, sought))) {
    const isDeclaration = exported.type === "FunctionDeclaration";
    // As an argument, a function no longer declares its name.
    const namesakes = isDeclaration
      ? config.reading.nodes.filter((node) => node.type === "Identifier" && node.name === exported.id?.name)
      : [];
    if (namesakes.length > 1) throw new CannotEdit("it uses the function that it exports");
    config.insert(exported.start!, `${wrapper}(`);
    config.insert(exported.end!, isDeclaration ? ");" : ")");
  }
}
