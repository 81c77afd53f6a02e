import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { types } from "node:util";
import vm from "node:vm";
import type { FileText, Place } from "../../diagnostics/diagnostic";
import { moduleFailed } from "../../diagnostics/template-catalogue";
import { Fault, causeOf } from "../fault";
import { type InputReader, placeAt, readText } from "../inputs";
import { readJson } from "../models/json";
import { Awaits, LINKER, type Linker, moduleBody } from "./esm";
import { isInstalled, needsImport, resolveForImport } from "./packages";
import { type Script, offsetOf, scriptOf } from "./script";
import { watchedFs } from "./watched-fs";

export type ModuleExports = Record<string, unknown>;

interface Module {
  script: Script;
  exports: unknown;
}

const EXTENSIONS = [".js", ".cjs", ".mjs", ".json", ".ts", ".cts", ".mts"];
const SUFFIXES = ["", ...EXTENSIONS, ...EXTENSIONS.map((extension) => `/index${extension}`)];

/** Runs the project's own modules past Node's cache, so that an edit shows at once. Installed packages load as usual. */
export class ModuleLoader {
  readonly #inputs: InputReader;
  /** By their real paths. */
  readonly #loaded = new Map<string, Module>();

  constructor(inputs: InputReader) {
    this.#inputs = inputs;
  }

  /** Returns what `import * as` would give. Throws `Awaits` if the module, or one that it imports, awaits. */
  load(file: FileText): ModuleExports {
    return exportsOf(this.#run(file));
  }

  /** Loads a module that may await. */
  async loadLater(file: FileText): Promise<ModuleExports> {
    const filename = realPathOf(file);
    try {
      if (!this.#loaded.has(filename)) await this.#evaluate(file, filename, true);
    } catch (error) {
      throw this.#failure(error, file, filename);
    }
    return exportsOf(this.#loaded.get(filename)!.exports);
  }

  /** Finds the innermost place in a loaded module that an error passed through. */
  placeOf(error: unknown): Place | undefined {
    for (const frame of String((error as Error | undefined)?.stack).split("\n")) {
      const [, before, line, column = "1"] = /^(.*?):(\d+)(?::(\d+)\)?)?$/.exec(frame) ?? [];
      for (const [realPath, { script }] of this.#loaded)
        if (before?.endsWith(realPath) && line !== "0")
          return script.placeAt(offsetOf(script.code, Number(line), Number(column) - 1));
    }
    return undefined;
  }

  #run(file: FileText): unknown {
    const filename = realPathOf(file);
    try {
      if (!this.#loaded.has(filename)) this.#evaluate(file, filename, false);
    } catch (error) {
      throw this.#failure(error, file, filename);
    }
    return this.#loaded.get(filename)!.exports;
  }

  #failure(error: unknown, file: FileText, filename: string): Fault {
    const at = this.placeOf(error) ?? placeAt(file, 0);
    this.#loaded.delete(filename);
    return error instanceof Fault ? error : new Fault(moduleFailed(at, causeOf(error)));
  }

  /** Runs a module. With `mayAwait`, an ES module gives a promise of its end. */
  #evaluate(file: FileText, filename: string, mayAwait: boolean): unknown {
    const module: Module = { script: scriptOf(file), exports: {} };
    this.#loaded.set(filename, module);
    if (filename.endsWith(".json")) return void (module.exports = readJson(file, moduleFailed));

    const body = moduleBody(module.script, mayAwait);
    // In Node 20.0, `compileFunction` refuses a negative offset.
    if (body !== undefined)
      return vm.runInThisContext(`(${LINKER}) => { ${body} }`, { filename, lineOffset: -1 })(
        this.#linker(module, filename),
      );
    const parameters = ["exports", "require", "module", "__filename", "__dirname"];
    const values = [module.exports, this.#requireFrom(filename), module, filename, path.dirname(filename)];
    return void vm.compileFunction(module.script.code, parameters, { filename }).apply(module.exports, values);
  }

  #linker(module: Module, filename: string): Linker {
    const require = this.#requireFrom(filename);
    const exports = Object.defineProperty(module.exports as ModuleExports, "__esModule", { value: true });
    const scope = Object.create(null) as object;
    const define = (holder: object, name: string, get: () => unknown): void =>
      void Object.defineProperty(holder, name, { get, enumerable: true, configurable: true });
    /** The modules that `importLater` has loaded, by their specifiers. */
    const awaited = new Map<string, ModuleExports>();
    const failure = (error: unknown, specifier: string, position: number, fix?: string): Fault => {
      if (error instanceof Fault) return error;
      const at = module.script.placeAt(position, specifier.length + 2);
      if (!needsImport(error)) return new Fault(moduleFailed(at, causeOf(error), fix));
      return new Awaits(moduleFailed(at, causeOf(error), "If `require` cannot load it, import it in the model."));
    };

    return {
      scope,
      meta: { url: pathToFileURL(filename).href, filename, dirname: path.dirname(filename) },
      export: (name, get) => define(exports, name, get),
      bind: (local, get) => define(scope, local, get),
      exportAll(get) {
        const all = get() as ModuleExports;
        for (const name in all)
          if (name !== "default" && !Object.hasOwn(exports, name)) define(exports, name, () => all[name]);
      },
      import(specifier, position, name) {
        let all: ModuleExports;
        try {
          all = awaited.get(specifier) ?? exportsOf(require(specifier));
        } catch (error) {
          throw failure(error, specifier, position);
        }
        if (name === undefined) return () => all;
        if (name in all) return () => all[name];
        const fix = /\.[cm]?ts$/.test(filename) ? "If it is a type, write `import type` or `export type`." : undefined;
        throw failure(`"${specifier}" does not export \`${name}\``, specifier, position, fix);
      },
      importLater: async (specifier, position) => {
        try {
          awaited.set(specifier, await this.#import(String(specifier), filename));
          return awaited.get(specifier);
        } catch (error) {
          throw typeof position === "number" ? failure(error, specifier, position) : error;
        }
      },
    };
  }

  /** Loads any module, where waiting is possible. */
  async #import(specifier: string, importer: string): Promise<ModuleExports> {
    try {
      const file = this.#ownFile(specifier, importer);
      return file ? await this.loadLater(file) : exportsOf(this.#requireFrom(importer)(specifier));
    } catch (error) {
      if (!needsImport(error)) throw error;
    }
    const url = await resolveForImport(specifier, importer);
    return isInstalled(pathOf(url)) ? import(url) : this.#import(url, importer);
  }

  #requireFrom(filename: string): (specifier: string) => unknown {
    const nodeRequire = createRequire(filename);
    const require = (specifier: string): unknown => {
      const file = this.#ownFile(specifier, filename);
      if (file) return this.#run(file);
      switch (specifier.replace(/^node:/, "")) {
        case "fs":
          return this.#fs();
        case "fs/promises":
          return this.#fs().promises;
        case "module":
          return { ...nodeRequire(specifier), createRequire: (from: string | URL) => this.#requireFrom(pathOf(from)) };
        default:
          return nodeRequire(specifier);
      }
    };
    return Object.assign(require, { resolve: nodeRequire.resolve });
  }

  #fs(): typeof fs {
    return watchedFs((file) => this.#inputs.read(file));
  }

  /** Finds the project's file that a specifier names. Returns undefined for a package or a module of Node's. */
  #ownFile(written: string, importer: string): FileText | undefined {
    if (isBuiltin(written)) return undefined;
    const specifier = pathOf(written);
    const isPath = /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
    const target = isPath
      ? path.resolve(path.dirname(importer), specifier)
      : createRequire(importer).resolve(specifier);
    if (!isPath && isInstalled(target)) return undefined;

    // TypeScript names `types.ts` as `types.js`.
    for (const candidate of [...SUFFIXES.map((suffix) => target + suffix), target.replace(/(?<=\.[cm]?)js$/, "ts")]) {
      if (fs.existsSync(candidate) && fs.statSync(candidate).isDirectory()) continue;
      const file = readText(this.#inputs, path.normalize(candidate));
      if (file) return file;
    }
    throw new Error(`Cannot find module "${specifier}"`);
  }
}

function pathOf(location: string | URL): string {
  return String(location).startsWith("file:") ? fileURLToPath(String(location)) : String(location);
}

function realPathOf(file: FileText): string {
  return fs.existsSync(file.path) ? fs.realpathSync(file.path) : file.path;
}

function exportsOf(exports: unknown): ModuleExports {
  const isModule = (exports as ModuleExports | undefined)?.__esModule || types.isModuleNamespaceObject(exports);
  return isModule ? (exports as ModuleExports) : { ...(exports as object), default: exports };
}

/** Returns what a model's module gives: its default export, or else its named ones. */
export function modelIn(exported: ModuleExports): unknown {
  return "default" in exported ? exported.default : { ...exported };
}
