// Adds `plugins: [partialClasses()]`, which is all that most bundlers need.
import type { End } from "../config/config";
import type { ScriptConfig } from "../config/script";
import { Code } from "../config/style";
import { CannotEdit, type Container, type Sought } from "../config/values";

export interface Plugin {
  specifier: string;
  /** The key of the list of plugins. */
  key: string;
  end: End;
}

export const BLANK_CONFIG = "export default {};\n";

export function pluginAdvice({ specifier, key, end }: Plugin): string {
  const list = end === "first" ? "partialClasses(), …" : "…, partialClasses()";
  return `import partialClasses from "${specifier}";\n${key}: [${list}]`;
}

export function soughtOf({ specifier, key }: Plugin): Sought {
  return { names: [specifier], keys: [key], isCalled: true };
}

/** Adds the plugin to each object that lacks it. By default, those are looked for in what the config exports. */
export function addPlugin(
  config: ScriptConfig,
  plugin: Plugin,
  findLacking = (sought: Sought): Container[] => config.objects(sought),
): void {
  const { specifier, key, end } = plugin;
  const lacking = findLacking(soughtOf(plugin));
  if (lacking.length === 0) return;
  const call = new Code(`${config.importDefault(specifier, "partialClasses")}()`);
  for (const object of lacking) {
    const list = config.get(object, key);
    if (list && config.usesWithin(list, specifier))
      throw new CannotEdit("it has the plugin only under a condition, or does not call it");
    config.append(object, [key], call, end);
  }
}
