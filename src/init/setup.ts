// What each tool's set-up works with: the project's configs and scripts, and the record of what is needed and done.
import path from "node:path";
import type { Span } from "../diagnostics/diagnostic";
import { newLineOf } from "../diagnostics/lines";
import { requireVersion, UnsupportedVersion, type Tool } from "../diagnostics/versions";
import { SOURCE_FILE } from "../syntax/dialect";
import { commandsOf, valueOfFlag, type ScriptCommand } from "./commands";
import type { Config, End } from "./config/config";
import { JsonConfig } from "./config/json";
import { ScriptConfig } from "./config/script";
import type { Data } from "./config/style";
import { CannotEdit, expect, type Container } from "./config/values";
import { PendingFiles } from "./pending-files";
import { declaredRange, versionOf, type Manifest } from "./packages";

export const MANIFEST = "package.json";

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

export interface Step extends Need {
  state: "ready" | "edited" | "manual";
  /** Why a manual step was not made, as a clause. */
  obstacle?: string;
}

export class Setup {
  readonly files: PendingFiles;
  readonly steps: Step[] = [];
  readonly notes = new Set<string>();
  /** What has to be installed, as a package manager takes it. */
  readonly installs = new Set<string>();

  constructor(readonly root: string) {
    this.files = new PendingFiles(root);
  }

  get manifest(): Manifest {
    return this.json(MANIFEST).data as Manifest;
  }

  /** Records a need, and meets it if it can. An `edit` that changes nothing shows that it is met already. */
  need(need: Need, edit?: () => void): void {
    if (!edit) return void this.steps.push({ ...need, state: "manual" });
    try {
      const version = need.requires && this.versionOf(need.requires);
      if (version) requireVersion(need.requires!, version);
      this.steps.push({ ...need, state: this.files.transact(edit).length > 0 ? "edited" : "ready" });
    } catch (error) {
      if (!(error instanceof CannotEdit || error instanceof UnsupportedVersion)) throw error;
      const obstacle = error instanceof CannotEdit ? error.message : `it needs a newer ${need.requires} first`;
      this.steps.push({ ...need, state: "manual", obstacle });
    }
  }

  /** Whether package.json depends on any of these. */
  declares(...names: string[]): boolean {
    const { manifest } = this;
    return names.some((name) => declaredRange(manifest, name) !== undefined);
  }

  versionOf(name: string): string | undefined {
    return versionOf(this.root, this.manifest, name);
  }

  /** Asks for a package to be installed, unless it is there. */
  install(name: string, version?: string): void {
    if (!this.declares(name) && !this.versionOf(name)) this.installs.add(version ? `${name}@${version}` : name);
  }

  allCommands(): ScriptCommand[] {
    return commandsOf(this.manifest.scripts ?? {});
  }

  /** Lists the commands that run these programs. */
  commands(...programs: string[]): ScriptCommand[] {
    return this.allCommands().filter(({ program }) => programs.includes(program));
  }

  /** Whether a script writes a merged copy of the sources, for tools that cannot be set up in any other way. */
  mergesCopy(): boolean {
    return this.commands("partial-classes").some(({ args }) => args[0]?.text === "merge");
  }

  /** Replaces a piece of a command's script. */
  rewrite({ script }: ScriptCommand, { start, end }: Span, replacement: string): void {
    const text = this.manifest.scripts![script] as string;
    this.setInManifest(["scripts", script], text.slice(0, start) + replacement + text.slice(end));
  }

  setInManifest(keys: string[], data: Data): void {
    this.editJson(MANIFEST, (config) => config.set(config.root, keys, data));
  }

  /** Lists a tool's configs: those in the root that match, and those that the scripts name. */
  configsOf(pattern: RegExp, ...programs: string[]): string[] {
    const named = this.commands(...programs).flatMap((command) => valueOfFlag(command, "--config", "-c") ?? []);
    const existing = named.map((name) => path.posix.normalize(name)).filter((name) => this.files.has(name));
    return [...new Set([...this.files.named(pattern), ...existing])];
  }

  /** Returns a file's text for a search, which finds nothing in one that cannot be read. */
  peek(name: string): string {
    return unlessBlocked(() => this.files.read(name)) ?? "";
  }

  /** Whether a tool's config holds this text, outside comments. In package.json, the config is under `key`. */
  mentions(name: string, key: string, text: string): boolean {
    if (name === MANIFEST) return JSON.stringify(this.manifest[key] ?? "").includes(text);
    const inCode = SOURCE_FILE.test(name) ? unlessBlocked(() => this.script(name).mentions(text)) : undefined;
    return (
      inCode ??
      this.peek(name)
        .split("\n")
        .some((line) => line.split(/(?:^|\s)(?:#|\/[/*])/)[0]!.includes(text))
    );
  }

  json(name: string): JsonConfig {
    return new JsonConfig(name, this.textOf(name));
  }

  script(name: string): ScriptConfig {
    return new ScriptConfig(name, this.textOf(name));
  }

  /** Edits a JSON file. `blank` is the text of the file if there is none yet, or an empty one. */
  editJson(name: string, edit: (config: JsonConfig) => void, blank?: string): void {
    this.apply(name, (text) => new JsonConfig(name, text), edit, blank);
  }

  editScript(name: string, edit: (config: ScriptConfig) => void, blank?: string): void {
    this.apply(name, (text) => new ScriptConfig(name, text), edit, blank);
  }

  /** Adds lines to the start or the end of a text file, which may be new. */
  addLines(name: string, lines: string[], end: End = "last"): void {
    const text = this.textOf(name, "");
    const newline = newLineOf(text);
    const added = lines.join(newline) + newline;
    this.files.write(name, end === "first" ? added + text : text + (/^$|\n$/.test(text) ? "" : newline) + added);
  }

  /** Edits each object of a tool that takes JSON, JavaScript, or this key of package.json. */
  editObjects(name: string, key: string, edit: (config: Config, object: Container) => void): void {
    const inEach = (config: Config): void => config.objects().forEach((object) => edit(config, object));
    if (SOURCE_FILE.test(name)) return this.editScript(name, inEach);
    if (name !== MANIFEST) return this.editJson(name, inEach, "{}\n");
    if (this.manifest[key] === undefined) this.setInManifest([key], {});
    this.editJson(name, (config) => edit(config, expect("object", config.get(config.root, key)!, `\`${key}\``)));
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

/** Returns what `read` does, or undefined if that cannot be told. */
export function unlessBlocked<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CannotEdit) return undefined;
    throw error;
  }
}

export function placeOf({ script }: ScriptCommand): string {
  return `the script "${script}"`;
}
