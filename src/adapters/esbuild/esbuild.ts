// esbuild calls `onLoad` for every file in every build, so nothing is cached on its side, and it watches what it is told.
import path from "node:path";
import { PartialClassesError } from "../../diagnostics/print";
import { SOURCE_FILE, type Dependencies } from "../../merger/dependencies";
import { withHomeExtension } from "../../merger/home-extension";
import type { Merger } from "../../merger/merger";
import type { Output } from "../../merger/output";
import { RebuildSignal } from "../../merger/rebuild-signal";
import { readOwnSource } from "../own-sources";
import { mapForBundler, withInlineMap } from "../source-maps";
import { loaderOf, NAME, type Build, type Loaded, type Message, type Result } from "./host";
import { errorMessage, homeNotBuilt, loadedByAnother, moveToParts, warningMessages } from "./messages";

const CODE_LOADER = /^[jt]sx?$/;

/** The way to have a host that watches build again. */
export interface BuildRequests {
  /** Has the host build again, if anything is outdated. */
  send(outdated: string[]): void;
  /** A file that the host has to watch, to get the requests. */
  file?: string | undefined;
}

/** Asks esbuild's own watcher for builds. A plugin is not told whether there is one, so nothing is written until then. */
export function requestsToEsbuild(build: Build): BuildRequests {
  const signal = new RebuildSignal();
  build.onDispose(() => signal.close());
  return { file: signal.nameFile(), send: (outdated) => signal.send(outdated) };
}

/** Adds the plugin's callbacks to a build, or to a context and all of its builds. */
export function setUpEsbuild(build: Build, merger: Merger, requests: BuildRequests): void {
  const options = build.initialOptions;
  const mayBePreempted = options.plugins?.[0]?.name !== NAME;
  if (mayBePreempted) options.metafile = true;

  let current = new Pass(options, merger, requests);
  build.onStart(() => {
    merger.invalidate();
    current = new Pass(options, merger, requests);
  });
  build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, (module) => current.load(module.path, module.with?.type));
  build.onEnd((result) => {
    // esbuild misses a change from before it noted the state of a watched file, and tsup any change during a build.
    requests.send(merger.invalidate());
    const errors = mayBePreempted ? current.missedParts(result) : [];
    return { errors, warnings: [...current.correctPlaces(result), ...(options.bundle ? [] : current.missedHomes())] };
  });
}

/** One build. */
class Pass {
  private readonly cwd: string;
  private readonly outputs = new Map<string, Output | undefined>();
  /** The paths and errors that esbuild has been told of. All the files of a group, or of a namespace, share them. */
  private readonly told = new Set<string>();

  constructor(
    private readonly options: Build["initialOptions"],
    private readonly merger: Merger,
    private readonly requests: BuildRequests,
  ) {
    this.cwd = options.absWorkingDir ?? process.cwd();
  }

  /**
   * Loads a module. A plain file gets no result, which would keep it from later plugins: esbuild watches package.json
   * by itself.
   */
  load(file: string, importType: string | undefined): Loaded | undefined {
    const dependencies = this.read(file, importType);
    this.outputs.set(file, undefined);
    if (!dependencies || dependencies.isPlain) return undefined;
    const watchFiles = this.untold(dependencies.files.concat(this.requests.file ?? []));
    return { watchFiles, watchDirs: this.untold(dependencies.folders), ...this.merge(dependencies) };
  }

  /** Returns an error for each part that an earlier plugin has loaded. In the comment spelling it would build, unmerged. */
  missedParts({ metafile }: Result): Message[] {
    return Object.entries(metafile?.inputs ?? {}).flatMap(([name, input]) => {
      const file = path.resolve(this.cwd, name);
      const dependencies = this.outputs.has(file) ? undefined : this.read(file, input.with?.type);
      return dependencies?.plan ? [loadedByAnother(name)] : [];
    });
  }

  /** Returns a warning for each home that a facade imports, and that this build has not compiled. */
  missedHomes(): Message[] {
    const homes = new Set(Array.from(this.outputs, ([file, output]) => output?.home ?? file));
    return [...homes].filter((home) => !this.outputs.has(home)).map((home) => homeNotBuilt(home, this.cwd));
  }

  /** Moves esbuild's own messages to the parts. Returns warnings that say where to, if it has printed them already. */
  correctPlaces({ errors, warnings }: Result): Message[] {
    const outputOf = (name: string): Output | undefined => this.outputs.get(path.resolve(this.cwd, name));
    const corrections = moveToParts([...errors, ...warnings], outputOf, this.cwd);
    return this.options.logLevel === "silent" ? [] : corrections;
  }

  private read(file: string, importType: string | undefined): Dependencies | undefined {
    return !importType && CODE_LOADER.test(this.loaderOf(file)) ? readOwnSource(this.merger, file) : undefined;
  }

  private merge(dependencies: Dependencies): Loaded {
    const { file, isHome } = dependencies;
    try {
      const output = this.merger.outputOf(dependencies);
      if (!output) return {};
      this.outputs.set(file, output);
      const code = this.codeOf(output, dependencies);
      const contents = this.options.sourcemap
        ? withInlineMap({ code, map: mapForBundler(output, dependencies) })
        : code;
      return { contents, loader: this.loaderOf(file), warnings: isHome ? warningMessages(output) : [] };
    } catch (error) {
      if (!(error instanceof PartialClassesError)) throw error;
      return { contents: "", errors: this.untold([error.message]).length > 0 ? [errorMessage(error, this.cwd)] : [] };
    }
  }

  /** Returns the code to compile. Without bundling, esbuild gives every output the same extension. */
  private codeOf({ code }: Output, { file, plan }: Dependencies): string {
    const { bundle, outExtension } = this.options;
    return bundle || !plan ? code : withHomeExtension(code, file, plan.layout!, outExtension?.[".js"] ?? ".js");
  }

  private loaderOf(file: string): string {
    return this.options.loader?.[path.extname(file)] ?? loaderOf(file);
  }

  private untold(items: string[]): string[] {
    return items.filter((item) => !this.told.has(item) && this.told.add(item));
  }
}
