import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { types } from "node:util";
import vm from "node:vm";
import type { FileText, Place } from "../diagnostics/diagnostic";
import { lineStarts } from "../diagnostics/lines";
import { moduleFailed } from "../diagnostics/template-catalogue";
import { LINKER, type Linker, moduleBody } from "./esm";
import { Fault, causeOf } from "./fault";
import { type Inputs, placeAt, readText } from "./inputs";
import { parseJson } from "./json";

type Namespace = Record<string, unknown>;

interface Module {
  exports: unknown;
}

const SUFFIXES = ["", ".js", ".cjs", ".mjs", ".json", "/index.js", "/index.cjs", "/index.mjs", "/index.json"];

/** Runs the project's own modules past Node's cache, so that an edit shows at once. Installed packages load as usual. */
export class ModuleLoader {
  readonly #inputs: Inputs;
  readonly #loaded = new Map<string, { file: FileText; module: Module }>();

  constructor(inputs: Inputs) {
    this.#inputs = inputs;
  }

  /** What `import * as` would give. */
  load(file: FileText): Namespace {
    return namespaceOf(this.#run(file));
  }

  /** The innermost place in a loaded module that an error passed through. */
  placeOf(error: unknown): Place | undefined {
    for (const frame of String((error as Error | undefined)?.stack).split("\n")) {
      const [, before, line, column = "1"] = /^(.*?):(\d+)(?::(\d+)\)?)?$/.exec(frame) ?? [];
      for (const [realPath, { file }] of this.#loaded) {
        const start = before?.endsWith(realPath) ? lineStarts(file.text)[Number(line) - 1] : undefined;
        if (start !== undefined) return placeAt(file, start + Number(column) - 1);
      }
    }
    return undefined;
  }

  #run(file: FileText): unknown {
    const filename = fs.existsSync(file.path) ? fs.realpathSync(file.path) : file.path;
    const known = this.#loaded.get(filename);
    if (known) return known.module.exports;

    const module: Module = { exports: {} };
    this.#loaded.set(filename, { file, module });
    try {
      if (filename.endsWith(".json")) module.exports = parseJson(file, moduleFailed);
      else this.#evaluate(file, filename, module);
    } catch (error) {
      const at = this.placeOf(error) ?? placeAt(file, 0);
      this.#loaded.delete(filename);
      throw error instanceof Fault ? error : new Fault(moduleFailed(at, causeOf(error)));
    }
    return module.exports;
  }

  #evaluate(file: FileText, filename: string, module: Module): void {
    const body = moduleBody(file);
    if (body !== undefined) {
      // In Node 20.0, `compileFunction` refuses a negative offset.
      const run = vm.runInThisContext(`(${LINKER}) => { ${body} }`, { filename, lineOffset: -1 });
      run(this.#linker(file, filename, module));
      return;
    }
    const parameters = ["exports", "require", "module", "__filename", "__dirname"];
    const values = [module.exports, this.#requireFrom(filename), module, filename, path.dirname(filename)];
    vm.compileFunction(file.text, parameters, { filename }).apply(module.exports, values);
  }

  #linker(file: FileText, filename: string, module: Module): Linker {
    const require = this.#requireFrom(filename);
    const exports = Object.defineProperty(module.exports as Namespace, "__esModule", { value: true });
    const scope = Object.create(null) as object;
    const define = (holder: object, name: string, get: () => unknown): void =>
      void Object.defineProperty(holder, name, { get, enumerable: true, configurable: true });

    return {
      scope,
      meta: { url: pathToFileURL(filename).href, filename, dirname: path.dirname(filename) },
      export: (name, get) => define(exports, name, get),
      bind: (local, get) => define(scope, local, get),
      exportAll(get) {
        const all = get() as Namespace;
        for (const name in all)
          if (name !== "default" && !Object.hasOwn(exports, name)) define(exports, name, () => all[name]);
      },
      import(specifier, position, name) {
        try {
          const all = namespaceOf(require(specifier));
          if (name !== undefined && !(name in all)) throw new Error(`"${specifier}" does not export \`${name}\``);
          return () => (name === undefined ? all : all[name]);
        } catch (error) {
          if (error instanceof Fault) throw error;
          throw new Fault(moduleFailed(placeAt(file, position, specifier.length + 2), causeOf(error)));
        }
      },
    };
  }

  #requireFrom(filename: string): (specifier: string) => unknown {
    const nodeRequire = createRequire(filename);
    const require = (specifier: string): unknown => {
      if (isBuiltin(specifier)) return this.#builtin(specifier, nodeRequire);
      const isPath = /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
      const target = isPath ? path.resolve(path.dirname(filename), specifier) : nodeRequire.resolve(specifier);
      if (!isPath && target.split(path.sep).includes("node_modules")) return nodeRequire(specifier);

      for (const candidate of SUFFIXES.map((suffix) => path.normalize(target + suffix))) {
        if (fs.existsSync(candidate) && fs.statSync(candidate).isDirectory()) continue;
        const file = readText(this.#inputs, candidate);
        if (file) return this.#run(file);
      }
      throw new Error(`Cannot find module "${specifier}"`);
    };
    return Object.assign(require, { resolve: nodeRequire.resolve });
  }

  /** A model often reads its data from another file, which makes that file an input. */
  #builtin(specifier: string, nodeRequire: NodeJS.Require): unknown {
    switch (specifier.replace("node:", "")) {
      case "fs":
        return {
          ...fs,
          readFileSync: (...values: Parameters<typeof fs.readFileSync>) => {
            const [name] = values;
            if (typeof name === "string") this.#inputs.read(path.resolve(name));
            else if (typeof name === "object" && "href" in name) this.#inputs.read(fileURLToPath(name.href));
            return fs.readFileSync(...values);
          },
        };
      case "module":
        return {
          ...nodeRequire(specifier),
          createRequire: (from: string | URL) =>
            this.#requireFrom(String(from).startsWith("file:") ? fileURLToPath(String(from)) : String(from)),
        };
      default:
        return nodeRequire(specifier);
    }
  }
}

function namespaceOf(exports: unknown): Namespace {
  const isModule = (exports as Namespace | undefined)?.__esModule || types.isModuleNamespaceObject(exports);
  return isModule ? (exports as Namespace) : { ...(exports as object), default: exports };
}
