// What the project has installed, and with which package manager.
import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom } from "../diagnostics/paths";
import type { Options } from "../project/options";

export const PACKAGE = "babel-plugin-partial-classes";
export const REGISTER = `${PACKAGE}/register`;

export const NEEDED_IN_PRODUCTION = `The "start" script now loads ${PACKAGE}. If your server omits dev dependencies, make it a plain one, with @babel/core.`;

/** As much of package.json as is used here. */
export interface PackageJson {
  type?: string;
  main?: string;
  packageManager?: string;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  partialClasses?: Options;
  [key: string]: unknown;
}

const MANAGERS = {
  pnpm: { locks: ["pnpm-lock.yaml", "pnpm-workspace.yaml"], install: "pnpm add --save-dev" },
  yarn: { locks: ["yarn.lock"], install: "yarn add --dev" },
  bun: { locks: ["bun.lock", "bun.lockb"], install: "bun add --dev" },
  npm: { locks: ["package-lock.json"], install: "npm install --save-dev" },
};

export function declaredRange(packageJson: PackageJson, name: string): string | undefined {
  return packageJson.devDependencies?.[name] ?? packageJson.dependencies?.[name];
}

/** Returns the installed version of a package, or else the highest that package.json allows, if that has a limit. */
export function versionOf(root: string, packageJson: PackageJson, name: string): string | undefined {
  const [, sign, major, minor] = /^([~^]?)(\d+)(?:\.(\d+))?[\w.-]*$/.exec(declaredRange(packageJson, name) ?? "") ?? [];
  const [own, ...above] = foldersUpFrom(root).map((folder) => installedIn(folder, name));
  // A copy further up is this package's only if it fits. Otherwise this package is not installed yet.
  const hoisted = above.find((version) => version && (!major || version.startsWith(`${major}.`)));
  return (
    own ?? hoisted ?? (major && `${major}.${minor === undefined || (sign === "^" && major !== "0") ? 999 : minor}`)
  );
}

function installedIn(folder: string, name: string): string | undefined {
  const file = path.join(folder, "node_modules", name, "package.json");
  return fs.existsSync(file) ? (require(file) as { version?: string }).version : undefined;
}

/** Goes by `packageManager`, then by the nearest lock file, and then by what has started this command. */
export function installCommand(root: string, packageJson: PackageJson): string {
  const names = Object.keys(MANAGERS) as (keyof typeof MANAGERS)[];
  const byLock = foldersUpFrom(root).flatMap((folder) =>
    names.filter((name) => MANAGERS[name].locks.some((lock) => fs.existsSync(path.join(folder, lock)))),
  );
  const stated = String(packageJson.packageManager ?? byLock[0] ?? process.env.npm_config_user_agent);
  return MANAGERS[names.find((name) => stated.startsWith(name)) ?? "npm"].install;
}
