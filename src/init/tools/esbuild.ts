// esbuild and `Bun.build`, which are called from a script of the project's own.
import path from "node:path";
import { SOURCE_FILE } from "../../syntax/dialect";
import type { ScriptConfig } from "../config/script";
import { CannotEdit, type Container, type Sought } from "../config/values";
import { isAnyFunction } from "../config/writes";
import { PACKAGE } from "../packages";
import { isForeign } from "../pending-files";
import { placeOf, type Setup } from "../setup";
import { addPlugin, pluginAdvice, type Plugin } from "./plugins";

export const ESBUILD_PLUGIN: Plugin = { specifier: `${PACKAGE}/esbuild`, key: "plugins", end: "first" };

export function setUpEsbuild(setup: Setup): void {
  const advice = pluginAdvice(ESBUILD_PLUGIN);
  const named = setup.allCommands().flatMap(({ args }) => args.map(({ text }) => path.posix.normalize(text)));
  const scripts = [...setup.files.named(/^(?:es)?build\b/), ...named].filter(
    (name) => SOURCE_FILE.test(name) && !isForeign(name),
  );
  for (const name of new Set(scripts.flatMap((script) => [script, ...setup.importsOf(script)]))) {
    const tool = bundlerCalledBy(setup, name);
    if (!tool) continue;
    setup.need({ tool, place: name, harm: "fails", advice }, () =>
      setup.editScript(name, (config) => addPlugin(config, ESBUILD_PLUGIN, (sought) => optionsIn(config, sought))),
    );
  }

  for (const command of setup.commands("esbuild", "bun")) {
    const isBun = command.program === "bun";
    if (isBun && command.args[0]?.text !== "build") continue;
    setup.leaveToUser({
      tool: isBun ? "Bun" : "esbuild",
      place: placeOf(command),
      harm: "fails",
      advice: `Its command line takes no plugins. Call \`${isBun ? "Bun" : "esbuild"}.build\` from a script, with:\n${advice}`,
    });
  }
}

/** Returns the name of the bundler that a file calls, if it is a build script. */
export function bundlerCalledBy(setup: Setup, name: string): string | undefined {
  const text = setup.peek(name);
  if (/\bBun\.build\(/.test(text)) return "Bun";
  const importsEsbuild = /(?:from|require\(|import\()\s*["']esbuild["']/.test(text);
  return importsEsbuild && /\b(?:build|buildSync|context)\b/.test(text) ? "esbuild" : undefined;
}

/** Lists the options of each call that builds, but for those that have what is `sought`. */
function optionsIn(config: ScriptConfig, sought: Sought): Container[] {
  const callsOf = (...names: string[]): ReturnType<ScriptConfig["calls"]> =>
    config.calls(...names).filter(({ callee }) => !isAnyFunction(config.reading.resolve(callee)));
  if (callsOf("buildSync").length > 0) throw new CannotEdit("`buildSync` takes no plugins, and has to become `build`");
  const options = callsOf("build", "context").flatMap((call) => call.arguments.slice(0, 1));
  if (options.length === 0) throw new CannotEdit("it has no call of `build` or `context`");
  return [...new Set(options.flatMap((node) => config.objectsIn(node, sought, "the argument of its build")))];
}
