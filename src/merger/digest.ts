import { createHash } from "node:crypto";

const { version } = require("../../package.json") as { version: string };

/** A short name for these values, and for the version of this package that compiles them. */
export function digestOf(values: Iterable<string>): string {
  const hash = createHash("sha1").update(version);
  for (const value of values) hash.update(`\0${value.length}\0`).update(value);
  return hash.digest("hex");
}
