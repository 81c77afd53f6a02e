// Next.js and Metro, whose configs are wrapped in `withPartialClasses`.
import type { ScriptConfig } from "../config/script";
import { CannotEdit } from "../config/values";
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
  const created = setup.manifest.type === "module" ? "metro.config.cjs" : "metro.config.js";
  for (const name of names.length > 0 ? names : [created]) wrapIn(setup, "Metro", "metro", name, blank);
}

function wrapIn(setup: Setup, tool: string, entry: "next" | "metro", name: string, blank: string): void {
  const specifier = `${PACKAGE}/${entry}`;
  const advice = `const withPartialClasses = require("${specifier}");\nmodule.exports = withPartialClasses(config);`;
  // `next start` loads the config.
  const note = entry === "next" ? NEEDED_IN_PRODUCTION : undefined;
  setup.need({ tool, place: name, harm: "fails", advice, note, requires: entry }, () => {
    if (!setup.files.has(name) && entry in setup.manifest) throw new CannotEdit("its config is in package.json");
    setup.editScript(name, (config) => wrapExport(config, specifier), blank);
  });
}

function wrapExport(config: ScriptConfig, specifier: string): void {
  if (config.usesOf(specifier).length > 0) return;
  const exported = config.exported();
  const isDeclaration = exported.type === "FunctionDeclaration";
  // As an argument, a function no longer declares its name.
  const namesakes = isDeclaration
    ? config.reading.nodes.filter((node) => node.type === "Identifier" && node.name === exported.id?.name)
    : [];
  if (namesakes.length > 1) throw new CannotEdit("it uses the function that it exports");
  if (/module\.exports\.\w+\s*=/.test(config.text)) throw new CannotEdit("it changes its export later");
  config.insert(exported.start!, `${config.importDefault(specifier, "withPartialClasses")}(`);
  config.insert(exported.end!, isDeclaration ? ");" : ")");
}
