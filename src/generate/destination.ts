import fs from "node:fs";
import path from "node:path";

/** The record of written outputs, beside package.json. */
export const MANIFEST = "partial-classes.outputs.json";

/** Says why nothing may be generated at an absolute path. Returns undefined if something may. */
export function destinationProblem(root: string, file: string): string | undefined {
  if (!isInside(root, file)) return "is outside the package";
  const realRoot = realLocation(root);
  const real = realLocation(file);
  if (!isInside(realRoot, real)) return "leaves the package through a symbolic link";
  const steps = path.relative(realRoot, real).toLowerCase().split(path.sep);
  const foreign = steps.find((step) => step === "node_modules" || step === ".git");
  if (foreign) return `is inside ${foreign}`;
  return steps.length === 1 && ["package.json", MANIFEST].includes(steps[0]!)
    ? "is a file of the package itself"
    : undefined;
}

/** Gives a key that is equal for two paths that are one file on any machine that the project is checked out on. */
export function pathKeyOf(file: string): string {
  return realLocation(file).normalize().toLowerCase();
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== "" && relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** Finds the real path of a file that may not exist yet, behind a link whose target may not either. */
function realLocation(file: string, linksLeft = 40): string {
  const parent = path.dirname(file);
  if (parent === file) return file;
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  const folder = realLocation(parent, linksLeft);
  const location = path.join(folder, path.basename(file));
  try {
    return linksLeft > 0 ? realLocation(path.resolve(folder, fs.readlinkSync(location)), linksLeft - 1) : location;
  } catch {
    return location;
  }
}
