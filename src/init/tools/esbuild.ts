// esbuild and `Bun.build`, which are called from a script of the project's own.
import path from "node:path";
import { SOURCE_FILE } from "../../syntax/dialect";
import type { ScriptConfig } from "../config/script";
import { CannotEdit, type Container } from "../config/values";
import { isForeign } from "../pending-files";
import { PACKAGE } from "../packages";
import { placeOf, type Setup } from "../setup";
import { addPlugin, pluginAdvice, type Plugin } from "./plugins";

export const ESBUILD_PLUGIN: Plugin = { specifier: `${PACKAGE}/esbuild`, key: "plugins", end: "first" };

export function setUpEsbuild(setup: Setup): void {
  const advice = pluginAdvice(ESBUILD_PLUGIN);
  const named = setup.allCommands().flatMap(({ args }) => args.map(({ text }) => path.posix.normalize(text)));
  const candidates = new Set([...setup.files.named(/^(?:es)?build\b/), ...named]);
  for (const name of [...candidates].filter((candidate) => SOURCE_FILE.test(candidate) && !isForeign(candidate))) {
    const tool = bundlerCalledBy(setup, name);
    if (!tool) continue;
    setup.need({ tool, place: name, harm: "fails", advice }, () =>
      setup.editScript(name, (config) => addPlugin(config, ESBUILD_PLUGIN, () => optionsIn(config))),
    );
  }

  for (const command of setup.commands("esbuild", "bun")) {
    const isBun = command.program === "bun";
    if (isBun && command.args[0]?.text !== "build") continue;
    setup.need({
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
  return /\bBun\.build\(/.test(text)
    ? "Bun"
    : /(?:from|require\(|import\()\s*["']esbuild["']/.test(text)
      ? "esbuild"
      : undefined;
}

function optionsIn(config: ScriptConfig): Container[] {
  if (config.calls("buildSync").length > 0)
    throw new CannotEdit("`buildSync` takes no plugins, and has to become `build`");
  const options = config.calls("build", "context").flatMap((call) => call.arguments.slice(0, 1));
  return [...new Set(options.flatMap((node) => config.objectsIn(node)))];
}
