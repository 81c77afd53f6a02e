// Vite, Vitest, Rollup and Rolldown, which share one plugin.
import type { Tool } from "../../diagnostics/versions";
import type { ScriptConfig } from "../config/script";
import { CannotEdit, isTrue, itemsOf, type Container } from "../config/values";
import { PACKAGE } from "../packages";
import { unlessBlocked, type Setup } from "../setup";
import { addPlugin, BLANK_CONFIG, pluginAdvice, type Plugin } from "./plugins";

export const VITE_PLUGIN: Plugin = { specifier: `${PACKAGE}/vite`, key: "plugins", end: "last" };

export function setUpVite(setup: Setup): void {
  const names = setup.configsOf(/^vite(?:st)?\.(?:.+\.)?config(?:\..+)?\.[cm]?[jt]s$/, "vite", "vitest");
  const runs = (program: string): boolean => setup.commands(program).length > 0;
  if (runs("vite") && names.every((name) => name.startsWith("vitest."))) names.unshift("vite.config.mjs");
  if (runs("vitest") && names.length === 0) names.push("vitest.config.mjs");

  for (const name of names) {
    addTo(setup, name.includes("vitest") ? "Vitest" : "Vite", name, "vite", (config) => {
      // Such a config is merged with another, which has the plugin.
      if (config.mentions("./vite.config") && name !== names[0]) return;
      addPlugin(config, VITE_PLUGIN, () =>
        config.objects().flatMap((object) => [object, ...projectsIn(config, object)]),
      );
    });
  }
}

export function setUpRollup(setup: Setup): void {
  for (const [tool, program, requires] of [
    ["Rollup", "rollup", "rollup"],
    ["Rolldown", "rolldown"],
  ] as const) {
    const names = setup.configsOf(new RegExp(String.raw`^${program}\.config(?:\..+)?\.[cm]?[jt]s$`), program);
    for (const name of names)
      addTo(setup, tool, name, requires, (config) => addPlugin(config, VITE_PLUGIN, () => config.objects()));
    if (names.length === 0 && setup.commands(program).length > 0)
      setup.need({
        tool,
        harm: "fails",
        advice: `Run it with --config, and in that file:\n${pluginAdvice(VITE_PLUGIN)}`,
      });
  }
}

function addTo(
  setup: Setup,
  tool: string,
  name: string,
  requires: Tool | undefined,
  edit: (config: ScriptConfig) => void,
): void {
  const need = { tool, place: name, harm: "fails", advice: pluginAdvice(VITE_PLUGIN), requires } as const;
  setup.need(need, () => setup.editScript(name, edit, BLANK_CONFIG));
}

/** Lists Vitest's `projects` that do not inherit the plugins. One that is a path has a config of its own. */
function projectsIn(config: ScriptConfig, object: Container): Container[] {
  return itemsOf(unlessBlocked(() => config.get(object, "test", "projects"))).flatMap((project) => {
    if (project.kind !== "object")
      throw new CannotEdit("each of Vitest's `projects` needs the plugin in its own config");
    return isTrue(config.get(project, "extends")) ? [] : [project];
  });
}
