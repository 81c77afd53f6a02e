import fs from "node:fs/promises";
import type { Dependencies } from "../dependencies";
import type { Compiler } from "./compiler";
import { fileOf } from "./ids";
import type { Transformed } from "./transform";

/** Nothing for a module with no part, which the host then loads as it would have. */
export async function load(
  compiler: Compiler,
  id: string,
  watch: (dependencies: Dependencies) => void = () => {},
): Promise<Transformed | undefined> {
  const file = fileOf(id);
  // Another plugin may know a module that is not on the disk. If none does, the host reports it.
  const code = file && (await fs.readFile(file, "utf8").catch(() => undefined));
  return file && code ? compiler.compile(file, code, watch) : undefined;
}
