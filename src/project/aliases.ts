// Editors write `@/api/client` for a file of the same group as readily as `./client`. These are the two standard
// places that say where such a specifier leads: `imports` in package.json, and `paths` in tsconfig.json.
import path from "node:path";
import { isRelative } from "../model/anchors";

/** The text of a file, if there is one. */
type Read = (file: string) => string | undefined;

interface TsConfig {
  extends?: unknown;
  references?: { path?: unknown }[];
  compilerOptions?: { baseUrl?: unknown; paths?: unknown };
}

/** The absolute paths that the specifier may stand for, best first, still to be given an extension. */
export function aliasTargets(specifier: string, importer: string, packageRoot: string, read: Read): string[] {
  const { imports } = specifier.startsWith("#")
    ? parse<{ imports?: unknown }>(read(path.join(packageRoot, "package.json")))
    : {};
  const imported = substitute(imports, specifier).filter(isRelative);
  if (imported.length > 0) return imported.map((target) => path.resolve(packageRoot, target));

  for (let folder = path.dirname(importer); ; folder = path.dirname(folder)) {
    const config = ["tsconfig.json", "jsconfig.json"].map((name) => path.join(folder, name)).find(read);
    if (config) return targetsBy(config, specifier, read, new Set());
    if (folder === packageRoot || folder === path.dirname(folder)) return [];
  }
}

function targetsBy(file: string, specifier: string, read: Read, seen: Set<string>): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const { compilerOptions, extends: bases, references } = parse<TsConfig>(read(file));
  const { baseUrl, paths } = compilerOptions ?? {};
  const base = path.resolve(path.dirname(file), typeof baseUrl === "string" ? baseUrl : ".");
  const own = [...substitute(paths, specifier), ...(baseUrl === undefined ? [] : [specifier])];
  if (paths !== undefined || own.length > 0) return own.map((target) => path.resolve(base, target));

  const beside = (name: unknown, ending: string): string[] =>
    typeof name === "string" && isRelative(name)
      ? [path.resolve(file, "..", name.endsWith(".json") ? name : name + ending)]
      : [];
  const related = [
    ...[bases].flat().reverse().flatMap((name) => beside(name, ".json")), // prettier-ignore
    ...(Array.isArray(references) ? references : []).flatMap((reference) => beside(reference?.path, "/tsconfig.json")),
  ];
  return related.flatMap((other) => targetsBy(other, specifier, read, seen));
}

/** Applies the most specific of patterns such as `"@/*": ["src/*"]`. A target that depends on conditions is not known. */
function substitute(patterns: unknown, specifier: string): string[] {
  const matches = Object.entries((patterns ?? {}) as Record<string, unknown>).flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = pattern.split("*");
    const isMatch =
      suffix === undefined
        ? specifier === pattern
        : specifier.startsWith(prefix) && specifier.slice(prefix.length).endsWith(suffix);
    const rest = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    return isMatch ? [{ rank: suffix === undefined ? Infinity : prefix.length, rest, targets }] : [];
  });
  const [best] = matches.sort((a, b) => b.rank - a.rank);
  return [best?.targets]
    .flat()
    .flatMap((target) => (typeof target === "string" ? target.split("*").join(best!.rest) : []));
}

/** JSON with comments and trailing commas. A broken file is its own tool's to report, and defines no alias. */
function parse<T>(text = "{}"): Partial<T> {
  const keepStrings = (match: string): string => (match.startsWith('"') ? match : "");
  const json = text
    .replace(/"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\//g, keepStrings)
    .replace(/"(?:\\.|[^"\\])*"|,(?=\s*[\]}])/g, keepStrings);
  try {
    return (JSON.parse(json) as Partial<T> | null) ?? {};
  } catch {
    return {};
  }
}
