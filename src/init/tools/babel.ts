// Babel's own config, which its command line and `@babel/register` read.
import { PACKAGE } from "../packages";
import { PACKAGE_JSON, type Setup } from "../setup";

const PLUGIN = "partial-classes";
const SOUGHT = { names: [PLUGIN, PACKAGE, `module:${PACKAGE}`], keys: ["plugins"] };
const RUNNERS = ["@babel/cli", "@babel/node", "@babel/register"];
/** The adapters of these merge before Babel runs, so it needs no plugin for them. */
const MERGED_BEFOREHAND = ["next", "expo", "react-native", "metro", "rollup", "swc-loader", "ts-loader"];

export function setUpBabel(setup: Setup): void {
  const runsBabel = setup.declares(...RUNNERS) || setup.commands("babel", "babel-node").length > 0;
  if (!runsBabel && setup.declares(...MERGED_BEFOREHAND)) return;
  const names = setup.files.named(/^(?:babel\.config|\.babelrc)(?:\.(?:json|[cm]?[jt]s))?$/);
  if ("babel" in setup.packageJson) names.push(PACKAGE_JSON);
  if (names.length === 0 && !runsBabel) return;

  // Babel reads all of them, and one entry is enough.
  const usual = names.find((name) => setup.has(name, "babel", SOUGHT)) ?? names[0] ?? "babel.config.json";
  const isUsualRead = setup.commands("babel").length === 0 || setup.withDefaultConfig("babel").length > 0;
  for (const place of new Set([...(isUsualRead ? [usual] : []), ...setup.configsNamedBy("babel")]))
    setup.need({ tool: "Babel", place, harm: "fails", advice: `plugins: […, "${PLUGIN}"]` }, () =>
      setup.editObjects(place, "babel", SOUGHT, (config, object) => config.append(object, ["plugins"], PLUGIN)),
    );
}
