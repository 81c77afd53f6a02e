// tsx and other compilers read a CommonJS module from the disk themselves, whatever a hook has loaded. So while a part
// is being loaded, the next read of it as text gives the merged text. The merger reads bytes, and gets what is written.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";
import type { ModuleText } from "./module-texts";

const offers = new Map<string, ModuleText>();
let isIntercepting = false;

/** Has the next read of a file as text give its merged text. */
export function offer(file: string, text: ModuleText): void {
  if (!isIntercepting) interceptReads();
  isIntercepting = true;
  offers.set(file, text);
}

/** Returns the offer for a file, if no read has taken it yet. */
export function offered(file: string): ModuleText | undefined {
  return offers.get(file);
}

/** Has a file read as it is written again. */
export function withdraw(file: string): void {
  offers.delete(file);
}

function interceptReads(): void {
  const { readFileSync } = fs;
  const { readFile } = fs.promises;
  Object.assign(fs, {
    readFileSync: (...call: Parameters<typeof readFileSync>) => take(...call) ?? readFileSync(...call),
  });
  Object.assign(fs.promises, {
    readFile: async (...call: Parameters<typeof readFile>) => take(...call) ?? readFile(...call),
  });
  syncBuiltinESMExports();
}

function take(name: unknown, encoding?: unknown): string | undefined {
  if (offers.size === 0 || encoding !== "utf8") return undefined;
  const file = name instanceof URL && name.protocol === "file:" ? fileURLToPath(name) : String(name);
  const text = offers.get(file)?.given;
  withdraw(file);
  return text;
}
