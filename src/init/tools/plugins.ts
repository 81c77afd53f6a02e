// Adds `plugins: [partialClasses()]`, which is all that most bundlers need.
import { contains } from "../../diagnostics/diagnostic";
import type { End } from "../config/config";
import type { ScriptConfig } from "../config/script";
import { Code } from "../config/style";
import { CannotEdit, type Container } from "../config/values";
import { unlessBlocked } from "../setup";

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

/**
 * Adds the plugin to a config. One that uses it in a way that cannot be followed was set up by hand, and is left alone.
 */
export function addPlugin(config: ScriptConfig, { specifier, key, end }: Plugin, objects: () => Container[]): void {
  const uses = config.usesOf(specifier);
  const listHas = (object: Container, start: number): boolean => {
    const list = unlessBlocked(() => config.get(object, key));
    return list !== undefined && contains(list, start);
  };
  const known = unlessBlocked(objects) ?? [];
  if (uses.some(({ start }) => !known.some((object) => listHas(object, start)))) return;

  const lacking = objects().filter((object) => !uses.some(({ start }) => listHas(object, start)));
  if (objects().length === 0) throw new CannotEdit("it has no options that take plugins");
  if (lacking.length === 0) return;
  const call = new Code(`${config.importDefault(specifier, "partialClasses")}()`);
  for (const object of lacking) config.append(object, [key], call, end);
}
