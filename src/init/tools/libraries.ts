// tsup and tsdown, which bundle libraries.
import { hasFlag } from "../commands";
import { CannotEdit } from "../config/values";
import { MANIFEST, unlessBlocked, type Setup } from "../setup";
import { ESBUILD_PLUGIN } from "./esbuild";
import { addPlugin, BLANK_CONFIG, pluginAdvice, type Plugin } from "./plugins";
import { VITE_PLUGIN } from "./vite";

const PLUGINS: Record<string, Plugin> = { tsup: { ...ESBUILD_PLUGIN, key: "esbuildPlugins" }, tsdown: VITE_PLUGIN };

const DECLARATIONS = `It writes empty declarations for parts. Set \`dts: false\`, and run this after it:
partial-classes check --declaration --outDir dist`;

export function setUpLibraryBundlers(setup: Setup): void {
  for (const [tool, plugin] of Object.entries(PLUGINS)) {
    const names = setup.configsOf(new RegExp(String.raw`^${tool}\.config\.(?:[cm]?[jt]s|json)$`), tool);
    if (names.length === 0 && setup.commands(tool).length > 0)
      names.push(tool in setup.manifest ? MANIFEST : `${tool}.config.mjs`);

    for (const name of names) {
      const need = { tool, place: name, harm: "fails", advice: pluginAdvice(plugin) } as const;
      // The plugin stops a build that writes declarations, so adding it would break one that works.
      if (writesDeclarations(setup, tool, name)) setup.need({ ...need, advice: `${DECLARATIONS}\n${need.advice}` });
      else setup.need(need, () => addTo(setup, name, plugin));
    }
  }
}

function addTo(setup: Setup, name: string, plugin: Plugin): void {
  if (name.endsWith(".json")) throw new CannotEdit("JSON cannot hold a plugin, so the config has to be JavaScript");
  setup.editScript(name, (config) => addPlugin(config, plugin, () => config.objects()), BLANK_CONFIG);
}

function writesDeclarations(setup: Setup, tool: string, name: string): boolean {
  if (setup.commands(tool).some((command) => hasFlag(command, "--dts", "--dts-only", "--experimental-dts")))
    return true;
  const byDefault = tool === "tsdown" && ("types" in setup.manifest || "typings" in setup.manifest);
  const byConfig = unlessBlocked(() => {
    const config = setup.script(name);
    const stated = config.objects().map((object) => config.get(object, "dts") ?? config.get(object, "experimentalDts"));
    return stated.some((value) => (value ? value.kind !== "scalar" || value.value !== false : byDefault));
  });
  return byConfig ?? (byDefault || /dts"?:\s*(?:true|\{)/i.test(setup.peek(name)));
}
