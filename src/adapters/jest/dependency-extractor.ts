// The preset's `dependencyExtractor`.
import { canJoin, mayHaveDependencies, mayHaveMarker } from "../../merger/dependencies";
import { digestOf } from "../../merger/keys";
import { NEXT_PART, nextPartOf } from "./related";

function extract(code: string, file: string, defaultExtract: (code: string) => Set<string>): Set<string> {
  const dependencies = defaultExtract(code);
  if (!canJoin(file) || !mayHaveDependencies(code)) return dependencies;
  // In a project with a resolver of its own the word means nothing, and the ring is as it was when this file changed.
  const next = mayHaveMarker(code) ? nextPartOf(file, process.cwd()) : undefined;
  return new Set([...dependencies, NEXT_PART + file, ...(next ? [next] : [])]);
}

export = { extract, getCacheKey: (): string => digestOf([]) };
