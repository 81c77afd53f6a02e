// Node's `fs`, as a model or a helper gets it. A model often reads its data from another file, which makes that an input.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** Returns `fs` with functions that tell `onRead` the path of each file that they read. */
export function watchedFs(onRead: (file: string) => void): typeof fs {
  function watched<Read extends (...args: never[]) => unknown>(readFile: Read): Read {
    return ((...args: Parameters<Read>) => {
      const name: unknown = args[0];
      if (typeof name === "string") onRead(path.resolve(name));
      else if (typeof name === "object" && name && "href" in name) onRead(fileURLToPath(String(name.href)));
      return readFile(...args);
    }) as Read;
  }

  return {
    ...fs,
    readFile: watched(fs.readFile),
    readFileSync: watched(fs.readFileSync),
    createReadStream: watched(fs.createReadStream),
    promises: { ...fs.promises, readFile: watched(fs.promises.readFile) },
  };
}

/** Makes Node's own `fs` tell `onRead`, whoever calls it. This is only for a process that runs nothing but a model. */
export function watchAllReads(onRead: (file: string) => void): void {
  const { readFile, readFileSync, createReadStream, promises } = watchedFs(onRead);
  Object.assign(fs, { readFile, readFileSync, createReadStream });
  fs.promises.readFile = promises.readFile;
  syncBuiltinESMExports();
}
