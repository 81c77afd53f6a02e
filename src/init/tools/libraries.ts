// tsup and tsdown, which bundle libraries.
import { hasFlag } from "../commands";
import { CannotEdit, unlessBlocked } from "../config/values";
import { PACKAGE_JSON, type Setup } from "../setup";
import { readTsconfig, TSCONFIG } from "../tsconfigs";
import { ESBUILD_PLUGIN } from "./esbuild";
import { addPlugin, BLANK_CONFIG, pluginAdvice, type Plugin } from "./plugins";
import { VITE_PLUGIN } from "./vite";

const PLUGINS: Record<string, Plugin> = { tsup: { ...ESBUILD_PLUGIN, key: "esbuildPlugins" }, tsdown: VITE_PLUGIN };

const DECLARATIONS = `It writes empty declarations for parts. Set \`dts: false\`, pass no --dts, and run this after it:
partial-classes check --declaration --outDir dist`;

const METADATA =
  "With `emitDecoratorMetadata`, it loads each file before any plugin. Use `partial-classes build` instead.";

export function setUpLibraryBundlers(setup: Setup): void {
  for (const [tool, plugin] of Object.entries(PLUGINS)) {
    const pattern = new RegExp(String.raw`^${tool}\.config\.(?:[cm]?[jt]s|json)$`);
    const names = setup.configsOf(pattern, tool);
    if (setup.files.named(pattern).length === 0 && setup.withDefaultConfig(tool).length > 0)
      names.push(tool in setup.packageJson ? PACKAGE_JSON : `${tool}.config.mjs`);

    for (const name of names) {
      const need = { tool, place: name, harm: "fails", advice: pluginAdvice(plugin) } as const;
      // The plugin stops either kind of build, so adding it would break one that works.
      if (tool === "tsup" && readTsconfig(setup, TSCONFIG).compilerOptions?.emitDecoratorMetadata)
        setup.leaveToUser({ ...need, advice: METADATA });
      else if (writesDeclarations(setup, tool, name))
        setup.leaveToUser({ ...need, advice: `${DECLARATIONS}\n${need.advice}` });
      else setup.need(need, () => addTo(setup, name, plugin));
    }
  }
}

function addTo(setup: Setup, name: string, plugin: Plugin): void {
  if (name.endsWith(".json")) throw new CannotEdit("JSON cannot hold a plugin, so the config has to be JavaScript");
  setup.editScript(name, (config) => addPlugin(config, plugin), BLANK_CONFIG);
}

function writesDeclarations(setup: Setup, tool: string, name: string): boolean {
  if (setup.commands(tool).some((command) => hasFlag(command, "--dts", "--dts-only", "--experimental-dts")))
    return true;
  const byDefault = tool === "tsdown" && publishesTypes(setup);
  const byConfig = unlessBlocked(() => {
    const config = setup.script(name);
    const stated = config.objects().map((object) => config.get(object, "dts") ?? config.get(object, "experimentalDts"));
    return stated.some((value) => (value ? value.kind !== "scalar" || value.value !== false : byDefault));
  });
  return byConfig ?? (byDefault || /dts"?:\s*(?:true|\{)/i.test(setup.peek(name)));
}

/** Whether tsdown takes the package for one that has declarations. */
function publishesTypes(setup: Setup): boolean {
  const { types, typings, exports } = setup.packageJson;
  const isExported = JSON.stringify(exports ?? {}).includes('"types":');
  return isExported || Boolean(types ?? typings ?? readTsconfig(setup, TSCONFIG).compilerOptions?.declaration);
}
