// The oldest version of each tool that this package works with. package.json accepts any version of them, since npm
// would otherwise refuse to install beside an old tool that the user never meant to use with it.
export const OLDEST = {
  "babel-jest": "29.0",
  eslint: "9.15",
  metro: "0.88",
  next: "16.0",
  prettier: "3.0",
  rollup: "4.0",
  typescript: "5.9",
  vite: "7.0",
};

export type Tool = keyof typeof OLDEST;

/** A feature was asked to work with a version of a tool that it does not support. */
export class UnsupportedVersion extends Error {
  override name = "UnsupportedVersion";
}

/** Throws if `found` is too old. Pass undefined for a tool that is too old to tell its version. */
export function requireVersion(tool: Tool, found: string | undefined): void {
  const oldest = OLDEST[tool];
  if (found !== undefined && !isBefore(found, oldest)) return;
  throw new UnsupportedVersion(
    `babel-plugin-partial-classes needs ${tool} ${oldest} or later for this, and found ${found ?? "an older one"}. ` +
      `Upgrade ${tool}. The Babel plugin itself works beside any version.`,
  );
}

/** Throws if the copy of the tool that this package would load is too old. A missing one fails where it is loaded. */
export function requireInstalledVersion(tool: Tool): void {
  let manifest: { version: string };
  try {
    manifest = require(`${tool}/package.json`) as typeof manifest;
  } catch {
    return;
  }
  requireVersion(tool, manifest.version);
}

function isBefore(version: string, other: string): boolean {
  const [major, minor] = version.split(".", 2).map(Number);
  const [otherMajor, otherMinor] = other.split(".", 2).map(Number);
  return (major! - otherMajor! || minor! - otherMinor!) < 0;
}
