// Vite, Vitest, Rollup and Rolldown, which share one plugin.
import path from "node:path";
import { hasFlag, operandsOf, valueOfFlag } from "../commands";
import type { ScriptConfig } from "../config/script";
import { itemsOf, stringOf, unlessBlocked, type ConfigValue } from "../config/values";
import { PACKAGE } from "../packages";
import { placeOf, type Setup } from "../setup";
import { addPlugin, BLANK_CONFIG, pluginAdvice, type Plugin } from "./plugins";
import { configsOfProjects } from "./test-projects";

export const VITE_PLUGIN: Plugin = { specifier: `${PACKAGE}/vite`, key: "plugins", end: "last" };

const NEED = { harm: "fails", advice: pluginAdvice(VITE_PLUGIN) } as const;

export function setUpVite(setup: Setup): void {
  const found = setup.configsOf(/^vite(?:st)?\.(?:.+\.)?config(?:\..+)?\.[cm]?[jt]s$/, "vite", "vitest");
  const ofVite = rootsOf(setup, "vite").map((root) => defaultConfig(setup, "vite", root));
  // Vitest falls back on Vite's config, even on one that is yet to be written.
  const ofVitest = (root: string): string => {
    const [own, shared] = [defaultConfig(setup, "vitest", root), defaultConfig(setup, "vite", root)];
    return !setup.files.has(own) && (setup.files.has(shared) || ofVite.includes(shared)) ? shared : own;
  };
  const names = new Set([...ofVite, ...found, ...rootsOf(setup, "vitest").map(ofVitest)]);

  for (const place of names) {
    setup.need({ ...NEED, tool: place.includes("vitest") ? "Vitest" : "Vite", place, requires: "vite" }, () => {
      setup.editScript(place, (config) => addPlugin(config, VITE_PLUGIN), BLANK_CONFIG);
      setup.editScript(place, addToProjects);
      const globs = projectsIn(setup.script(place)).flatMap((project) => stringOf(project) ?? []);
      for (const name of configsOfProjects(setup, place, globs, ofVitest)) names.add(name);
    });
  }
}

export function setUpRollup(setup: Setup): void {
  for (const [tool, program, requires] of [
    ["Rollup", "rollup", "rollup"],
    ["Rolldown", "rolldown"],
  ] as const) {
    for (const place of setup.configsOf(new RegExp(String.raw`^${program}\.config(?:\..+)?\.[cm]?[jt]s$`), program))
      setup.need({ ...NEED, tool, place, requires }, () =>
        setup.editScript(place, (config) => addPlugin(config, VITE_PLUGIN), BLANK_CONFIG),
      );
    const advice = `Run it with --config, and in that file:\n${NEED.advice}`;
    for (const command of setup.commands(program))
      if (!hasFlag(command, "--config", "-c", "-cw", "-wc"))
        setup.leaveToUser({ ...NEED, tool, place: placeOf(command), advice });
  }
}

/** Lists the folders in which the scripts have a program look for its config. */
function rootsOf(setup: Setup, program: "vite" | "vitest"): string[] {
  return setup.withDefaultConfig(program).map((command) => {
    if (program === "vitest") return valueOfFlag(command, "--root", "-r") ?? ".";
    const operands = operandsOf(command, /^(?:-[ml]|--(?:mode|outDir|assetsDir|base|ssr|open|logLevel))$/);
    return (
      operands
        .slice(/^(?:build|dev|serve|preview)$/.test(operands[0] ?? "") ? 1 : 0)
        .find((name) => setup.files.isFolder(name)) ?? "."
    );
  });
}

/** Returns the config that a program finds in a folder, or else the name for a new one. */
function defaultConfig(setup: Setup, program: string, folder: string): string {
  const [found] = setup.files.named(new RegExp(String.raw`^${program}\.config\.[cm]?[jt]s$`), folder);
  return found ?? path.posix.join(folder, `${program}.config.mjs`);
}

/** Adds the plugin to those of Vitest's `projects` that are written here, and extend no other config. */
function addToProjects(config: ScriptConfig): void {
  const extendsConfig = (project: ConfigValue): boolean => {
    const base = project.kind === "object" ? config.get(project, "extends") : undefined;
    return base?.kind === "scalar" && base.value !== false;
  };
  const written = projectsIn(config).filter((project) => project.kind !== "scalar");
  addPlugin(config, VITE_PLUGIN, (sought) =>
    written
      .flatMap((project) => config.objectsIn(config.reading.nodeOf(project), sought, "one of its `projects`"))
      .filter((project) => !extendsConfig(project)),
  );
}

function projectsIn(config: ScriptConfig): ConfigValue[] {
  const objects = config.containers().filter(({ entries }) => entries.some(({ key }) => key === "test"));
  return objects.flatMap((object) => itemsOf(unlessBlocked(() => config.get(object, "test", "projects"))));
}
