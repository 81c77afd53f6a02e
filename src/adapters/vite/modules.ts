// A merged file as a module, in the shapes that Vite and Rollup take.
import type { Merged } from "../../merger/api";
import type { Dependencies } from "../../merger/dependencies";
import { locationOf } from "../../merger/errors";
import type { Merger } from "../../merger/merger";
import type { Output } from "../../merger/output";
import { readOwnSource } from "../own-sources";
import { fileOf, idOf } from "./ids";

/** Reads a module and says what it depends on. Returns undefined for one that is not the project's own source file. */
export function readModule(merger: Merger, id: string): Dependencies | undefined {
  const file = fileOf(id);
  return file === undefined ? undefined : readOwnSource(merger, file);
}

/**
 * Merges a module and shows its warnings. Returns undefined for a file with no part, which the host then treats as it
 * would have.
 */
export function mergeModule(
  merger: Merger,
  dependencies: Dependencies,
  warn: (message: string) => void,
): Output | undefined {
  try {
    const merged = merger.outputOf(dependencies);
    if (dependencies.isHome) for (const { message } of merged?.warnings ?? []) warn(message);
    return merged;
  } catch (error) {
    throw withLocation(error as Error);
  }
}

/** Makes a module of an output. The host may change the map that it is given, so it gets a copy. */
export function asModule({ code, map }: Merged): Pick<Merged, "code" | "map"> {
  return { code, map: { ...map, sources: [...map.sources], sourcesContent: [...map.sourcesContent] } };
}

function withLocation(error: Error): Error {
  const location = locationOf(error);
  if (!location) return error;
  const id = idOf(location.file);
  // The message has the frames. Without one here, Vite would cut its own from the wrong file.
  return Object.assign(error, {
    id,
    loc: { ...location, file: id },
    frame: " ",
    stack: `${error.name}: ${error.message}`,
  });
}
