// Node's `fs`, as a model or a helper gets it. A model often reads its data from another file, which makes that an input.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Inputs } from "../inputs";

export function watchedFs(inputs: Inputs): typeof fs {
  function watched<Read extends (...args: never[]) => unknown>(readFile: Read): Read {
    return ((...args: Parameters<Read>) => {
      const name: unknown = args[0];
      if (typeof name === "string") inputs.read(path.resolve(name));
      else if (typeof name === "object" && name && "href" in name) inputs.read(fileURLToPath(String(name.href)));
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
