// Merges the files of one Metro bundler, and tells it which modules a change has outdated.
import type { EventEmitter } from "node:events";
import fs from "node:fs";
import path from "node:path";
import type * as BabelCore from "@babel/core";
import type { Watch } from "../../merger/api";
import { isOwnSource, type Dependencies } from "../../merger/dependencies";
import { locationOf } from "../../merger/errors";
import type { Merger } from "../../merger/merger";
import type { Output } from "../../merger/output";
import { MergerPool } from "../../merger/pool";
import { configuredSync } from "../babel/configured";
import type { ChangeEvent, Config, TransformOptions } from "./internals";
import { assertOnePlatform } from "./platforms";
import { rememberOutput } from "./source-maps";

/** Metro reports most changes by itself, and cannot resolve a new home until it has. */
const HEAD_START = 500;
/** Metro keeps to itself whether it watches, so this goes by the commands of Metro, React Native and Expo. */
const RUNS_ONCE = /\b(?:metro|react-native|expo)\b.* (?:build|bundle|export|export:embed)$/.test(
  process.argv.slice(1, 3).join(" "),
);

export class Session {
  private readonly pool = new MergerPool();
  /** The merger for each kind of file. Resolving Babel's configuration for every file would slow down a cached build. */
  private readonly mergerByKind = new Map<string, Merger>();
  private readonly watches = new Map<Merger, Watch | undefined>();
  /** The key under which each home's warnings were shown. Every platform compiles it. */
  private readonly warned = new Map<string, string>();
  private isReporting = false;

  constructor(
    private readonly config: Config,
    private readonly watcher: EventEmitter,
    /** Metro's own `require`. */
    private readonly load: NodeJS.Require,
  ) {
    watcher.prependListener("change", (event: ChangeEvent) => this.onChange(event));
  }

  /** Returns the text to compile, or undefined for a file with no part. */
  merge(file: string, options: TransformOptions): Buffer | undefined {
    const merger = options.type !== "asset" && isOwnSource(file) && this.mergerFor(file, options);
    if (!merger) return undefined;
    const previous = merger.tracked.get(file);
    const dependencies = merger.dependenciesOf(file);
    // This bundle has come upon the change before any watcher, and another platform's still has the old module.
    if (previous && !previous.hasSameOutputAs(dependencies)) this.reportAsModified([file]);

    const output = this.outputOf(merger, dependencies, options);
    rememberOutput(file, options.platform, output);
    if (output && dependencies.isHome) this.showWarnings(output);
    return output && Buffer.from(output.code);
  }

  close(): void {
    for (const watch of this.watches.values()) watch?.close();
  }

  /**
   * Finds a file's merger. It follows the Babel configuration, for syntax such as Flow's, and for the plugin's options
   * if it is listed.
   */
  private mergerFor(filename: string, { dev, platform }: TransformOptions): Merger | undefined {
    const kind = [path.dirname(filename), path.extname(filename), dev, platform].join("\0");
    if (this.mergerByKind.has(kind)) return this.mergerByKind.get(kind);

    const caller = { name: "metro", bundler: "metro", platform };
    const configured = configuredSync(this.load("@babel/core") as typeof BabelCore, {
      babelrc: this.config.transformer?.enableBabelRCLookup,
      caller,
      cwd: this.config.projectRoot,
      envName: dev ? "development" : process.env.BABEL_ENV || "production",
      filename,
    });
    if (!configured) return undefined;
    const merger = this.pool.for(configured.settings);
    this.mergerByKind.set(kind, merger);
    // Metro watches only the extensions that it can bundle, so it misses a template or a model.
    const report = (outdated: string[]): void => this.reportAsModified(outdated);
    if (!this.watches.has(merger)) this.watches.set(merger, RUNS_ONCE ? undefined : merger.watch(report, HEAD_START));
    return merger;
  }

  /** Emits a file's output. It throws errors in the shape from which Metro's clients take the place to show. */
  private outputOf(merger: Merger, dependencies: Dependencies, { platform }: TransformOptions): Output | undefined {
    try {
      assertOnePlatform(dependencies, platform, this.config);
      return merger.outputOf(dependencies);
    } catch (error) {
      const location = locationOf(error);
      if (!location) throw error;
      const { name, message } = error as Error;
      throw Object.assign(error as Error, {
        type: "TransformError",
        filename: path.relative(this.config.projectRoot, location.file),
        lineNumber: location.line,
        column: location.column,
        stack: `${name}: ${message}`,
      });
    }
  }

  private showWarnings({ home, key, warnings }: Output): void {
    if (this.warned.get(home) === key) return;
    this.warned.set(home, key);
    for (const { message } of warnings)
      this.config.reporter.update({ type: "unstable_server_log", level: "warn", data: ["%s", message] });
  }

  private onChange({ changes, rootDir }: ChangeEvent): void {
    if (this.isReporting) return;
    const entries = [...changes.addedFiles, ...changes.modifiedFiles, ...changes.removedFiles];
    const changed = entries.map(([file]) => path.resolve(rootDir, file));
    const outdated = [...this.watches.keys()].flatMap((merger) => merger.invalidate(changed));
    this.reportAsModified(outdated.filter((file) => !changed.includes(file)));
  }

  /** Sends the event that Metro's watcher would send if these files had been saved. */
  private reportAsModified(files: string[]): void {
    const rootDir = this.config.projectRoot;
    const metadata = { isSymlink: false, modifiedTime: Date.now() };
    // A deleted file that is reported as modified would be compiled again.
    const modifiedFiles = files.filter(fs.existsSync).map((file) => [path.relative(rootDir, file), metadata]);
    if (modifiedFiles.length === 0) return;
    const changes = { addedDirectories: [], removedDirectories: [], addedFiles: [], modifiedFiles, removedFiles: [] };
    this.isReporting = true;
    try {
      this.watcher.emit("change", { changes, logger: null, pluginChanges: new Map(), rootDir });
    } finally {
      this.isReporting = false;
    }
  }
}
