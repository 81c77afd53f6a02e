// An empty file for each part that webpack compiles, which stands for the rest of its namespace. It is touched while
// this process lives, and is gone afterwards, so that no later build trusts what nobody watched in between.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const stamps = new Map<string, string>();
let folder: string | undefined;

/** Nothing if there is no place to write it. */
export function stampFor(file: string): string | undefined {
  const known = stamps.get(file);
  if (known && fs.existsSync(known)) return known;
  try {
    const stamp = known ?? path.join(stampFolder(), String(stamps.size));
    fs.mkdirSync(path.dirname(stamp), { recursive: true, mode: 0o700 });
    fs.writeFileSync(stamp, "", { flag: "wx" });
    // A file younger than the build would count as a change to it.
    const past = new Date(Date.now() - 86_400_000);
    fs.utimesSync(stamp, past, past);
    stamps.set(file, stamp);
    return stamp;
  } catch {
    return undefined;
  }
}

function stampFolder(): string {
  if (!folder) {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-stamps-"));
    process.once("exit", () => fs.rmSync(folder!, { recursive: true, force: true }));
  }
  return folder;
}
