// The committed record of written outputs. It vouches for those that cannot hold a stamp, and finds those left behind.
import { createHash } from "node:crypto";
import path from "node:path";
import type { FileText } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { invalidManifest } from "../diagnostics/template-catalogue";
import { Fault } from "./fault";
import { placeAt } from "./inputs";
import { parseJson } from "./json";

const VERSION = 1;

/** From the absolute path of each written output to the hash of its text. */
export type Manifest = Map<string, string>;

export function hashOf(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex");
}

export function parseManifest(file: FileText): Manifest {
  const data = parseJson(file, (at, cause) => invalidManifest(at, `is not JSON: ${cause}`));
  const { version, outputs } = Object(data) as { version?: unknown; outputs?: Record<string, string> };
  if (version !== VERSION || typeof outputs !== "object" || outputs === null) {
    throw new Fault(invalidManifest(placeAt(file, 0), `is not in format ${VERSION}, the one that this release reads`));
  }
  return new Map(Object.entries(outputs).map(([name, hash]) => [path.resolve(path.dirname(file.path), name), hash]));
}

export function printManifest(root: string, manifest: Manifest): string {
  const entries = [...manifest].map(([file, hash]) => [relativePath(root, file), hash] as const);
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return `${JSON.stringify({ version: VERSION, outputs: Object.fromEntries(entries) }, null, 2)}\n`;
}
