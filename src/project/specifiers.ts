import path from "node:path";
import { relativePath } from "../diagnostics/paths";
import { isTypeScriptFile, SOURCE_FILE } from "../syntax/dialect";
import type { ImportExtension } from "./options";

const TYPESCRIPT_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts"];
const JAVASCRIPT_EXTENSIONS = [".js", ".jsx", ".mjs", ".cjs"];
const SOURCES_OF: Record<string, string[]> = {
  ".js": [".ts", ".tsx", ".jsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};
const STEM = /(?:^|[/\\#])([^/\\#]*)(?:[/\\]index)?$/;

/** The files that a relative specifier may mean, best first. TypeScript writes `./x.js` for `x.ts`. */
export function filesMeantBy(specifier: string, importer: string): string[] {
  const target = path.resolve(path.dirname(importer), specifier);
  const prefersTypeScript = isTypeScriptFile(importer);
  const extensions = prefersTypeScript
    ? [...TYPESCRIPT_EXTENSIONS, ...JAVASCRIPT_EXTENSIONS]
    : [...JAVASCRIPT_EXTENSIONS, ...TYPESCRIPT_EXTENSIONS];
  const indexes = (): string[] => extensions.map((extension) => path.join(target, `index${extension}`));
  if (/(?:^|\/)\.{0,2}$/.test(specifier)) return indexes();

  const written = path.extname(target);
  const sources = (SOURCES_OF[written] ?? []).map((extension) => target.slice(0, -written.length) + extension);
  if (SOURCE_FILE.test(target)) return prefersTypeScript ? [...sources, target] : [target, ...sources];
  return [target, ...extensions.map((extension) => target + extension), ...indexes()];
}

export function withoutExtension(file: string): string {
  return file.replace(SOURCE_FILE, "");
}

/** The last name in a path or a specifier, where an index file goes by the name of its folder. */
export function stemOf(target: string): string {
  return STEM.exec(withoutExtension(target))![1]!;
}

/** Which kind of extension a specifier is written with. */
export function styleOf(specifier: string): ImportExtension {
  return withoutExtension(specifier) === specifier ? "none" : isTypeScriptFile(specifier) ? "source" : "compiled";
}

export function withExtension(file: string, style: ImportExtension): string {
  if (style === "source") return file;
  return style === "none" ? withoutExtension(file) : file.replace(/\.([cm]?)[jt]sx?$/, ".$1js");
}

/** A relative path from a folder, as a specifier writes it. */
export function specifierFrom(folder: string, target: string): string {
  const relative = relativePath(folder, target);
  return /^\.\.(?:\/|$)/.test(relative) ? relative : `./${relative}`;
}

/** Returns the name of the package that a specifier would mean, such as `@orm/core` for `@orm/core/decorators`. */
export function packageNameIn(specifier: string): string | undefined {
  return /^(?:@[^/]+\/)?\w[^/]*/.exec(specifier)?.[0];
}
