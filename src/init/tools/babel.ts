// Babel's own config, which its command line and `@babel/register` read.
import { MANIFEST, type Setup } from "../setup";

const PLUGIN = "partial-classes";
const RUNNERS = ["@babel/cli", "@babel/node", "@babel/register"];
/** The adapters of these merge before Babel runs, so it needs no plugin for them. */
const MERGED_BEFOREHAND = ["next", "expo", "react-native", "metro", "rollup", "swc-loader", "ts-loader"];

export function setUpBabel(setup: Setup): void {
  const runsBabel = setup.declares(...RUNNERS) || setup.commands("babel", "babel-node").length > 0;
  if (!runsBabel && setup.declares(...MERGED_BEFOREHAND)) return;
  const names = setup.files.named(/^(?:babel\.config|\.babelrc)(?:\.(?:json|[cm]?[jt]s))?$/);
  if ("babel" in setup.manifest) names.push(MANIFEST);
  if (names.length === 0 && !runsBabel) return;

  // Babel reads all of them, and one entry is enough.
  const withPlugin = names.find((name) => setup.mentions(name, "babel", PLUGIN));
  const place = withPlugin ?? names[0] ?? "babel.config.json";
  setup.need({ tool: "Babel", place, harm: "fails", advice: `plugins: […, "${PLUGIN}"]` }, () => {
    if (!withPlugin) setup.editObjects(place, "babel", (config, object) => config.append(object, ["plugins"], PLUGIN));
  });
}
