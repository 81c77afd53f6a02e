// What each tool's set-up works with: the project's configs and scripts, and the record of what is needed and done.
import path from "node:path";
import type { Span } from "../diagnostics/diagnostic";
import { newLineOf } from "../diagnostics/lines";
import { OLDEST, requireVersion, UnsupportedVersion, type Tool } from "../diagnostics/versions";
import { SOURCE_FILE } from "../syntax/dialect";
import { commandsOf, valueOfFlag, type ScriptCommand } from "./commands";
import type { Config, End } from "./config/config";
import { JsonConfig } from "./config/json";
import { ScriptConfig } from "./config/script";
import type { Data } from "./config/style";
import { CannotEdit, expect, unlessBlocked, type Container, type Sought } from "./config/values";
import { declaredRange, versionOf, type PackageJson } from "./packages";
import { PendingFiles } from "./pending-files";

export const PACKAGE_JSON = "package.json";

export const BLANK_JSON = "{}\n";

/** What an import may leave out of a file's name. */
const ENDINGS = ["", "/index"].flatMap((index) =>
  ["js", "ts", "mjs", "mts", "cjs", "cts"].map((end) => `${index}.${end}`),
);

/** What a tool does with parts when it is not set up. One that skips them builds without merging, and says nothing. */
export type Harm = "fails" | "stale" | "skips";

export interface Need {
  tool: string;
  /** The file or the script that has to change. */
  place?: string;
  /** What goes wrong without it, or undefined if it is only worth having. */
  harm?: Harm;
  /** How to make the change by hand. */
  advice: string;
  /** What to know about the change once it is made. */
  note?: string;
  /** The package whose version has to fit. If it does not, the change would break a project that works. */
  requires?: Tool;
}

export interface Verdict extends Need {
  state: "ready" | "edited" | "manual";
  /** Why the change was left to the user, as a clause. */
  obstacle?: string;
}

export class Setup {
  readonly files: PendingFiles;
  readonly verdicts: Verdict[] = [];
  readonly notes = new Set<string>();
  /** What has to be installed, as a package manager takes it. */
  readonly installs = new Set<string>();

  constructor(readonly root: string) {
    this.files = new PendingFiles(root);
  }

  get packageJson(): PackageJson {
    return this.json(PACKAGE_JSON).data as PackageJson;
  }

  /** Records a need, and meets it if it can. An `edit` that changes nothing shows that it is met already. */
  need(need: Need, edit: () => void): void {
    try {
      const version = need.requires && this.versionOf(need.requires);
      if (version) requireVersion(need.requires!, version);
      this.verdicts.push({ ...need, state: this.files.transact(edit) ? "edited" : "ready" });
    } catch (error) {
      if (!(error instanceof CannotEdit || error instanceof UnsupportedVersion)) throw error;
      const obstacle =
        error instanceof CannotEdit ? error.message : `it needs ${need.requires} ${OLDEST[need.requires!]} or later`;
      this.verdicts.push({ ...need, state: "manual", obstacle });
    }
  }

  /** Records a need that only the user can meet. */
  leaveToUser(need: Need, isMet = false): void {
    this.verdicts.push({ ...need, state: isMet ? "ready" : "manual" });
  }

  /** Whether package.json depends on any of these. */
  declares(...names: string[]): boolean {
    const { packageJson } = this;
    return names.some((name) => declaredRange(packageJson, name) !== undefined);
  }

  versionOf(name: string): string | undefined {
    return versionOf(this.root, this.packageJson, name);
  }

  /** Asks for a package to be installed, unless it is there. */
  install(name: string, version?: string): void {
    if (!this.declares(name) && !this.versionOf(name)) this.installs.add(version ? `${name}@${version}` : name);
  }

  /** Lists the commands that the scripts run in the root folder. */
  allCommands(): ScriptCommand[] {
    return commandsOf(this.packageJson.scripts ?? {}).filter(({ folder }) => folder === ".");
  }

  /** Lists the commands that run these programs. */
  commands(...programs: string[]): ScriptCommand[] {
    return this.allCommands().filter(({ program }) => programs.includes(program));
  }

  /** Lists the commands of these programs that name no config. */
  withDefaultConfig(...programs: string[]): ScriptCommand[] {
    return this.commands(...programs).filter((command) => configNamedBy(command) === undefined);
  }

  /** Replaces a piece of a command's script. */
  rewrite({ script, isRunByNode }: ScriptCommand, { start, end }: Span, replacement: string): void {
    if (isRunByNode) throw new CannotEdit("Node runs it by its path");
    const text = this.packageJson.scripts![script] as string;
    this.setInPackageJson(["scripts", script], text.slice(0, start) + replacement + text.slice(end));
  }

  setInPackageJson(keys: string[], data: Data): void {
    this.editJson(PACKAGE_JSON, (config) => config.set(config.root, keys, data));
  }

  /** Lists a tool's configs: those in the root that match, and those that the scripts name. */
  configsOf(pattern: RegExp, ...programs: string[]): string[] {
    return [...new Set([...this.files.named(pattern), ...this.configsNamedBy(...programs)])];
  }

  /** Lists the configs that the scripts pass to these programs. */
  configsNamedBy(...programs: string[]): string[] {
    const named = this.commands(...programs).flatMap((command) => configNamedBy(command) ?? []);
    return named.map((name) => path.posix.normalize(name)).filter((name) => this.files.has(name));
  }

  /** Returns a file's text for a search, which finds nothing in one that cannot be read. */
  peek(name: string): string {
    return unlessBlocked(() => this.files.read(name)) ?? "";
  }

  /** Whether a tool's config holds this text, outside comments. In package.json, the config is under `key`. */
  mentions(name: string, key: string, text: string): boolean {
    if (name === PACKAGE_JSON) return JSON.stringify(this.packageJson[key] ?? "").includes(text);
    const inCode = SOURCE_FILE.test(name) ? unlessBlocked(() => this.script(name).mentions(text)) : undefined;
    return (
      inCode ??
      this.peek(name)
        .split("\n")
        .some((line) => line.split(/(?:^|\s)(?:#|\/[/*])/)[0]!.includes(text))
    );
  }

  /** Whether a tool's config has something in every case. One that is not JSON or JavaScript only has to name it. */
  has(name: string, key: string, sought: Sought): boolean {
    if (path.posix.basename(name) === PACKAGE_JSON)
      return this.json(name).has({ ...sought, keys: [key, ...sought.keys] });
    if (SOURCE_FILE.test(name)) return unlessBlocked(() => this.script(name).has(sought)) ?? false;
    return (
      unlessBlocked(() => this.json(name).has(sought)) ?? sought.names.some((text) => this.mentions(name, key, text))
    );
  }

  /** Lists the files that a script imports by relative paths. */
  importsOf(name: string): string[] {
    const specifiers = SOURCE_FILE.test(name) ? unlessBlocked(() => this.script(name).imports()) : undefined;
    return specifiers?.flatMap((specifier) => this.fileImportedBy(name, specifier) ?? []) ?? [];
  }

  json(name: string): JsonConfig {
    return new JsonConfig(name, this.textOf(name));
  }

  script(name: string, text = this.textOf(name)): ScriptConfig {
    return new ScriptConfig(name, text, (specifier) => {
      const imported = this.fileImportedBy(name, specifier);
      return imported === undefined ? undefined : unlessBlocked(() => this.script(imported).reading);
    });
  }

  /** Edits a JSON file. `blank` is the text of the file if there is none yet, or an empty one. */
  editJson(name: string, edit: (config: JsonConfig) => void, blank?: string): void {
    this.apply(name, (text) => new JsonConfig(name, text), edit, blank);
  }

  editScript(name: string, edit: (config: ScriptConfig) => void, blank?: string): void {
    this.apply(name, (text) => this.script(name, text), edit, blank);
  }

  /** Adds lines to the start or the end of a text file, which may be new. */
  addLines(name: string, lines: string[], end: End = "last"): void {
    const text = this.textOf(name, "");
    const newline = newLineOf(text);
    const added = lines.join(newline) + newline;
    this.files.write(name, end === "first" ? added + text : text + (/^$|\n$/.test(text) ? "" : newline) + added);
  }

  /**
   * Edits each object of a tool that takes JSON, JavaScript, or this key of package.json. Objects that have what is
   * `sought` are left out.
   */
  editObjects(
    name: string,
    key: string,
    sought: Sought | undefined,
    edit: (config: Config, object: Container) => void,
  ): void {
    if (sought && this.has(name, key, sought)) return;
    const inEach = (config: Config): void => config.objects(sought).forEach((object) => edit(config, object));
    if (SOURCE_FILE.test(name)) return this.editScript(name, inEach);
    if (name !== PACKAGE_JSON) return this.editJson(name, inEach, BLANK_JSON);
    if (this.packageJson[key] === undefined) this.setInPackageJson([key], {});
    this.editJson(name, (config) => edit(config, expect("object", config.get(config.root, key)!, `\`${key}\``)));
  }

  private fileImportedBy(name: string, specifier: string): string | undefined {
    if (!specifier.startsWith(".")) return undefined;
    const stem = path.posix.join(path.posix.dirname(name), specifier);
    const candidates = [stem, stem.replace(/js(x?)$/, "ts$1"), ...ENDINGS.map((ending) => stem + ending)];
    return candidates.find((each) => SOURCE_FILE.test(each) && this.files.has(each));
  }

  private apply<C extends Config>(
    name: string,
    parse: (text: string) => C,
    edit: (config: C) => void,
    blank?: string,
  ): void {
    const config = parse(this.textOf(name, blank));
    edit(config);
    // Parsing it again makes sure that no edit ever leaves a broken file.
    this.files.write(name, parse(config.edited()).text);
  }

  private textOf(name: string, blank?: string): string {
    const saved = this.files.read(name);
    const text = saved?.trim() ? saved : (blank ?? saved);
    if (text === undefined) throw new CannotEdit(`there is no ${name}`);
    return text;
  }
}

function configNamedBy(command: ScriptCommand): string | undefined {
  return valueOfFlag(command, "--config", "--config-file", "-c");
}

export function placeOf({ script }: ScriptCommand): string {
  return `the script "${script}"`;
}
