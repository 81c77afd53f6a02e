// Tools that are not set up by an edit, with what to do about each.
import { commandsOf, type ScriptCommand } from "../commands";
import type { Sought } from "../config/values";
import { ownFilesOf } from "../own-code";
import { REGISTER } from "../packages";
import { placeOf, type Harm, type Setup } from "../setup";
import { MERGE, readsCopy } from "./merged-copy";
import { REPLACE_TS_NODE } from "./node";
import { pluginAdvice, soughtOf } from "./plugins";
import { VITE_PLUGIN } from "./vite";
import { LOADER, RULE_TEXT } from "./webpack";

interface Kind {
  programs: string[];
  harm: Harm;
  advice: string;
  /** Whether the advice has been followed. A merged copy will do for any tool. */
  isSetUp?(setup: Setup, command: ScriptCommand): boolean;
}

const USE_COPY = `Have it read a merged copy of the sources, and start its script with:\n${MERGE}`;

const KINDS: Kind[] = [
  {
    programs: ["astro", "nuxt", "nuxi"],
    harm: "skips",
    advice: `Under the \`vite\` key of its config:\n${pluginAdvice(VITE_PLUGIN)}`,
    isSetUp: byConfig({ ...soughtOf(VITE_PLUGIN), keys: ["vite", "plugins"] }),
  },
  {
    programs: ["rsbuild", "rslib"],
    harm: "skips",
    advice: `In tools.rspack.module.rules:\n${RULE_TEXT}`,
    isSetUp: byConfig({ names: [LOADER], keys: ["tools", "rspack"] }),
  },
  {
    programs: ["ava", "jasmine", "tap", "tape", "uvu"],
    harm: "skips",
    advice: `Put this before the command:\nNODE_OPTIONS="--import ${REGISTER}"`,
    isSetUp: (_setup, { text }) => text.includes(REGISTER),
  },
  {
    programs: [
      "bunchee",
      "craco",
      "deno",
      "microbundle",
      "parcel",
      "pkgroll",
      "react-scripts",
      "swc",
      "unbuild",
      "vue-cli-service",
    ],
    harm: "skips",
    advice: USE_COPY,
  },
  { programs: ["svelte-check", "tsc-watch", "tspc", "vue-tsc"], harm: "fails", advice: USE_COPY },
  { programs: ["ts-node", "ts-node-dev", "ts-node-esm", "tsnd"], harm: "fails", advice: REPLACE_TS_NODE },
];

/** Plugins that run TypeScript on the files as they are saved. */
const TYPE_PLUGINS = [
  "@rollup/plugin-typescript",
  "@rsbuild/plugin-type-check",
  "fork-ts-checker-webpack-plugin",
  "rollup-plugin-dts",
  "rollup-plugin-typescript2",
  "ts-checker-rspack-plugin",
  "unplugin-dts",
  "vite-plugin-checker",
  "vite-plugin-dts",
];

/** What runs after `cd` is looked at only for these. */
const KNOWN_PROGRAM = /^(?:tsc|node|tsx|mocha|jest|vite|vitest|next|webpack|rspack|rollup|esbuild|tsup|babel)$/;

export function noteOtherTools(setup: Setup): void {
  for (const { programs, harm, advice, isSetUp } of KINDS) {
    for (const tool of programs) {
      const commands = setup.commands(tool);
      const lacking = commands.find((command) => !readsCopy(setup, command) && !isSetUp?.(setup, command));
      if (commands[0]) setup.leaveToUser({ tool, place: placeOf(lacking ?? commands[0]), harm, advice }, !lacking);
    }
  }
  noteTypePlugins(setup);
  noteOtherFolders(setup);
}

/** Returns a test of the config that is named after the program. */
function byConfig(sought: Sought): Kind["isSetUp"] {
  return (setup, { program }) =>
    setup.files
      .named(new RegExp(String.raw`^${program === "nuxi" ? "nuxt" : program}\.config\.`))
      .some((name) => setup.has(name, program, sought));
}

function noteTypePlugins(setup: Setup): void {
  if (setup.commands("partial-classes").some(({ args }) => args[0]?.text === "merge")) return;
  const advice =
    "It reads the parts unmerged. Remove it: `partial-classes check` checks types and writes declarations.";
  for (const tool of TYPE_PLUGINS) if (setup.declares(tool)) setup.leaveToUser({ tool, harm: "fails", advice });
}

/** Notes the tools that a script runs in a folder of this package other than its root. */
function noteOtherFolders(setup: Setup): void {
  const advice = "It runs after `cd`, which `init` does not follow. Run it from the root, and then run `init` again.";
  for (const command of commandsOf(setup.packageJson.scripts ?? {})) {
    const { folder, program, text } = command;
    if (folder === "." || !KNOWN_PROGRAM.test(program) || text.includes(REGISTER)) continue;
    if (ownFilesOf(setup).folders.includes(folder))
      setup.leaveToUser({ tool: program, place: placeOf(command), harm: "fails", advice });
  }
}
