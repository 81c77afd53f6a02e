// Finds and parses the tsconfig.json, or jsconfig.json, that applies to a file.
import path from "node:path";
import type { TsConfigJson, TsConfigJsonResolved, TsConfigResult } from "get-tsconfig";
import type { FileText } from "../diagnostics/diagnostic";
import { isRelative } from "../model/anchors";

/** Reads a file, and notes that the answer depends on it. It gives the same object while the content is the same. */
export type ReadConfig = (file: string) => FileText | undefined;

export type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Tsconfig {
  folder: string;
  /** With those of its bases. Paths in them are relative to `folder`. */
  options: CompilerOptions;
  /** The config files of the projects that it refers to. */
  references: string[];
  includes(file: string): boolean;
  /** The absolute paths that `paths` and `baseUrl` give for a specifier, best first. */
  targetsOf(specifier: string): string[];
}

/** The result of parsing a config, with every file that was looked for on the way. */
interface Parsed {
  tsconfig: Tsconfig | undefined;
  inputs: Map<string, FileText | undefined>;
}

const parsedConfigs = new WeakMap<FileText, Parsed>();

/** Loads the library. A project with no tsconfig never loads it. */
const library = (): typeof import("get-tsconfig") => require("get-tsconfig") as typeof import("get-tsconfig");

/**
 * The configs that speak for a file, best first: the project that includes it, and the nearest config if that is
 * another. Above its package, only a config that includes the file counts.
 */
export function tsconfigsOf(file: string, packageRoot: string, read: ReadConfig): Tsconfig[] {
  let isInPackage = true;
  for (let folder = path.dirname(file); path.basename(folder) !== "node_modules"; folder = path.dirname(folder)) {
    const names = isInPackage ? ["tsconfig.json", "jsconfig.json"] : ["tsconfig.json"];
    const found = names.map((name) => path.join(folder, name)).find(read);
    if (found) {
      const nearest = tsconfigAt(found, read);
      const owner = projectIncluding(file, found, read);
      return [...new Set([owner, isInPackage ? nearest : undefined])].filter((each) => each !== undefined);
    }
    if (folder === path.dirname(folder)) break;
    if (folder === packageRoot) isInPackage = false;
  }
  return [];
}

function projectIncluding(file: string, root: string, read: ReadConfig): Tsconfig | undefined {
  const reached = new Set([root]);
  for (const each of reached) {
    const tsconfig = tsconfigAt(each, read);
    if (tsconfig?.includes(file)) return tsconfig;
    for (const reference of tsconfig?.references ?? []) reached.add(reference);
  }
  return undefined;
}

function tsconfigAt(file: string, read: ReadConfig): Tsconfig | undefined {
  const source = read(file);
  if (!source) return undefined;
  const known = parsedConfigs.get(source);
  if (known && [...known.inputs].every(([input, seen]) => read(input) === seen)) return known.tsconfig;

  const inputs: Parsed["inputs"] = new Map();
  const tsconfig = parse(file, (input) => inputs.set(input, read(input)).get(input));
  parsedConfigs.set(source, { tsconfig, inputs });
  return tsconfig;
}

/**
 * A broken config is its own tool's to report. A base may be missing only until something installs or generates it,
 * so the config that names it is then read without its `extends`.
 */
function parse(file: string, read: ReadConfig): Tsconfig | undefined {
  const withoutBases = new Set<string>();
  for (;;) {
    const access = new FileAccess(read, withoutBases);
    try {
      return describe({ path: file, config: library().parseTsconfig(file, access) });
    } catch {
      if (!access.lastWithBases) return undefined;
      withoutBases.add(access.lastWithBases);
    }
  }
}

/**
 * Leads the library's reading through `read`. It takes no file system, but asks its cache before each call, with a
 * key such as `readFileSync:PATH:utf8`. That form is not documented, which is why its version is pinned.
 */
class FileAccess extends Map<string, string> {
  /** The last file read that has an `extends`. */
  lastWithBases?: string;

  constructor(
    private readonly read: ReadConfig,
    private readonly withoutBases: ReadonlySet<string>,
  ) {
    super();
  }

  override get(key: string): string | undefined {
    const [, call, target] = /^(readFileSync|existsSync):(.*?)(?::utf8)?$/.exec(key) ?? [];
    if (!target) return super.get(key);
    const file = path.resolve(target);
    if (call === "readFileSync") return this.textOf(file);
    // A package's manifest changes when it is installed, or when its link is pointed at another version.
    if (!this.read(file) && !file.endsWith(".json")) this.read(path.join(file, "package.json"));
    return super.get(key);
  }

  private textOf(file: string): string | undefined {
    const text = this.read(file)?.text;
    if (this.withoutBases.has(file)) return text?.replaceAll('"extends"', '"ignored"');
    if (text?.includes('"extends"')) this.lastWithBases = file;
    return text;
  }
}

function describe({ path: file, config }: TsConfigResult): Tsconfig {
  const { createFilesMatcher, createPathsMatcher } = library();
  const folder = path.dirname(file);
  const options = config.compilerOptions ?? {};
  const withOptions = (more: CompilerOptions): TsConfigResult => ({
    path: file,
    config: { ...config, compilerOptions: { ...options, ...more } },
  });
  // Left to find out whether letter case matters, the library may write a file.
  const matchFile = createFilesMatcher(withOptions({ allowJs: true }), false);
  const matchPaths = createPathsMatcher(withOptions({ paths: options.paths && withLeadingDots(options.paths) }));
  return {
    folder,
    options,
    references: referencesOf(config, folder),
    includes: (member) => matchFile(member) !== undefined,
    targetsOf: (specifier) => matchPaths?.(specifier).map((target) => path.resolve(target)) ?? [],
  };
}

/**
 * Makes each target relative. Bundlers take `src/*` for `./src/*` even with no `baseUrl`, where the library refuses it.
 */
function withLeadingDots(paths: Record<string, string[]>): Record<string, string[]> {
  const dotted = (target: string): string => (isRelative(target) || path.isAbsolute(target) ? target : `./${target}`);
  return Object.fromEntries(Object.entries(paths).map(([pattern, targets]) => [pattern, targets.map(dotted)]));
}

function referencesOf({ references = [] }: TsConfigJsonResolved, folder: string): string[] {
  return references.map(({ path: name }) => path.resolve(folder, name, name.endsWith(".json") ? "" : "tsconfig.json"));
}
