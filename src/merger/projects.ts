// One `Project` per configuration, shared by every plugin instance and adapter in the process.
import { Project } from "../project/project";
import type { Options } from "../project/options";
import { Parser } from "../project/source";
import type { Babel } from "../syntax/babel";
import type { Dialect } from "../syntax/dialect";

/** A build needs a few: one for each combination of parser plugins. */
const MOST_PROJECTS = 8;

const projects = new WeakMap<Babel, Map<string, Project>>();

export function projectFor(babel: Babel, dialect: Dialect, cwd: string, overrides: Options): Project {
  if (!projects.has(babel)) projects.set(babel, new Map());
  const known = projects.get(babel)!;
  const key = JSON.stringify([dialect, cwd, overrides]);
  const project = known.get(key) ?? new Project({ parser: new Parser(babel, dialect), cwd, overrides });
  // Setting it anew keeps the map in order of last use.
  known.delete(key);
  known.set(key, project);
  if (known.size > MOST_PROJECTS) known.delete(known.keys().next().value!);
  return project;
}
