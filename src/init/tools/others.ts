// Tools that are not set up by an edit, with what to do about each.
import { PACKAGE } from "../packages";
import { placeOf, type Harm, type Setup } from "../setup";
import { pluginAdvice } from "./plugins";
import { REPLACE_TS_NODE } from "./runtimes";
import { VITE_PLUGIN } from "./vite";

const USE_COPY = "Have it read a merged copy of the sources:\npartial-classes merge src --outDir merged";
const IN_VITE_OPTION = `Under the \`vite\` key of its config:\n${pluginAdvice(VITE_PLUGIN)}`;

/** By the program that a script runs. */
const PROGRAMS: Record<string, { harm: Harm; advice: string; config?: RegExp }> = {
  astro: { harm: "skips", advice: IN_VITE_OPTION, config: /^astro\.config\./ },
  nuxt: { harm: "skips", advice: IN_VITE_OPTION, config: /^nuxt\.config\./ },
  parcel: { harm: "skips", advice: USE_COPY },
  "react-scripts": { harm: "skips", advice: USE_COPY },
  swc: { harm: "skips", advice: USE_COPY },
  "svelte-check": { harm: "fails", advice: USE_COPY },
  "vue-tsc": { harm: "fails", advice: USE_COPY },
  "ts-node": { harm: "fails", advice: REPLACE_TS_NODE },
  "ts-node-dev": { harm: "fails", advice: REPLACE_TS_NODE },
};

/** Plugins that run TypeScript on the files as they are saved. */
const TYPE_PLUGINS = [
  "@rollup/plugin-typescript",
  "fork-ts-checker-webpack-plugin",
  "rollup-plugin-dts",
  "rollup-plugin-typescript2",
  "vite-plugin-checker",
  "vite-plugin-dts",
];

export function noteOtherTools(setup: Setup): void {
  const readsCopy = setup.mergesCopy();
  for (const [tool, { harm, advice, config }] of Object.entries(PROGRAMS)) {
    const [command] = setup.commands(tool);
    const hasPlugin = config && setup.files.named(config).some((name) => setup.mentions(name, tool, PACKAGE));
    if (command)
      setup.need({ tool, place: placeOf(command), harm, advice }, hasPlugin || readsCopy ? () => {} : undefined);
  }
  for (const tool of TYPE_PLUGINS.filter((name) => setup.declares(name) && !readsCopy)) {
    const advice =
      "It reads the parts unmerged. Remove it: `partial-classes check` checks types and writes declarations.";
    setup.need({ tool, harm: "fails", advice });
  }
}
