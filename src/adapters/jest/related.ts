// `--watch` and `--findRelatedTests` follow imports, and nobody imports a part. So each file of a group depends on the
// next, in a ring. Jest keeps a file's dependencies until that file changes, but resolves them anew each time. So the
// dependency is a fixed word, and the resolver says which file it means today.
import path from "node:path";
import type { Project } from "../../project/project";
import { configuredSync } from "../babel/configured";
import { dependenciesOf } from "../../merger/dependencies";
import { babelOfJest, babelOptionsFor, CALLER } from "./babel-jest";

export const NEXT_PART = "partial-classes-next-part:";

/** Resolving Babel's configuration for every class in the project would slow each run down. */
const projects = new Map<string, Project | undefined>();

/** The file after this one in its group, if it has company. */
export function nextPartOf(file: string, rootDir: string): string | undefined {
  const project = projectOf(file, rootDir);
  project?.files.startRound();
  const code = project?.files.source(file)?.text;
  if (!project || code === undefined) return undefined;
  const { group } = dependenciesOf({ project, path: file, code, caller: CALLER });
  const ring = group?.files.filter((each) => !group.isInMemory(each)).map((each) => each.path) ?? [];
  return ring.length > 1 ? ring[(ring.indexOf(file) + 1) % ring.length] : undefined;
}

function projectOf(file: string, rootDir: string): Project | undefined {
  const kind = [rootDir, path.dirname(file), path.extname(file)].join("\0");
  if (!projects.has(kind)) {
    const options = babelOptionsFor(file, { cwd: process.cwd(), rootDir });
    try {
      projects.set(kind, configuredSync(babelOfJest(), options)?.project);
    } catch {
      // A configuration that only loads asynchronously, or not at all, leaves the options in package.json.
      projects.set(kind, configuredSync(babelOfJest(), { ...options, configFile: false, babelrc: false })?.project);
    }
  }
  return projects.get(kind);
}
