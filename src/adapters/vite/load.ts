import fs from "node:fs";
import type { Dependencies } from "../../merger/dependencies";
import type { Compiler } from "./compiler";
import { fileOf } from "./ids";
import type { Transformed } from "./transform";

/** Nothing for a module with no part, which the host then loads as it would have. */
export function load(
  compiler: Compiler,
  id: string,
  watch: (dependencies: Dependencies) => void = () => {},
): Transformed | undefined {
  const file = fileOf(id);
  const code = file && read(file);
  return file && code ? compiler.compile(file, code, watch) : undefined;
}

/** Every source of a build is read here, and a read that waits for the thread pool costs several times as much. */
function read(file: string): string | undefined {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    // Another plugin may know a module that is not on the disk. If none does, the host reports it.
    return undefined;
  }
}
