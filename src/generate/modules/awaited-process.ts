// The process that `awaited-model.ts` starts. It reads the model's file from standard input.
import fs from "node:fs";
import path from "node:path";
import { types } from "node:util";
import v8 from "node:v8";
import type { FileText } from "../../diagnostics/diagnostic";
import { invalidModel, moduleFailed } from "../../diagnostics/template-catalogue";
import { Fault, causeOf } from "../fault";
import { placeAt } from "../inputs";
import { isPlainObject } from "../values/collections";
import type { Answer } from "./awaited-model";
import { ModuleLoader, modelIn } from "./loader";
import { isInstalled } from "./packages";
import { watchAllReads } from "./watched-fs";

const file = v8.deserialize(fs.readFileSync(0)) as FileText;
const reads: Answer["reads"] = new Map();
/** Taken before `fs` is watched. */
const { readFileSync } = fs;
const loader = new ModuleLoader({ glob: () => [], read });

// A model that awaits often has a package read its data, as in `await dereference("api.yaml")`.
watchAllReads(readForPackage);

let outcome: Omit<Answer, "reads"> = {
  failure: moduleFailed(placeAt(file, 0), "it exits, or awaits what never comes", "Check what it awaits."),
};

// Answering at the exit also covers a model that ends the process, or leaves it with nothing to wait for.
process.once("exit", () => fs.writeFileSync(3, v8.serialize({ reads, ...outcome })));
process.once("uncaughtException", fail);
loader
  .loadLater(file)
  .then((exported) => {
    const model = modelIn(exported);
    checkIsData(model, "", new Set());
    outcome = { model };
    // The model may have left a connection open.
    process.exit();
  })
  .catch(fail);

function read(name: string): Buffer | undefined {
  const bytes = fs.existsSync(name) ? readFileSync(name) : undefined;
  reads.set(name, bytes);
  return bytes;
}

/** Makes a file that a package reads an input, unless it is installed, or is the system's, such as `/proc/stat`. */
function readForPackage(name: string): void {
  const isData = path.extname(name) !== "" && !/\.[cm]?js$/.test(name) && !isInstalled(name);
  if (isData && fs.statSync(name, { throwIfNoEntry: false })?.isFile()) read(name);
}

function fail(error: unknown): never {
  const at = loader.placeOf(error) ?? placeAt(file, 0);
  outcome = { failure: error instanceof Fault ? error.diagnostic : moduleFailed(at, causeOf(error)) };
  process.exit();
}

/**
 * Throws unless a value is plain data. A copy would have no functions, and would silently lose the methods and getters
 * of a class.
 */
function checkIsData(value: unknown, keys: string, seen: Set<unknown>): void {
  if ((Object(value) !== value && typeof value !== "symbol") || types.isDate(value) || seen.has(value)) return;
  seen.add(value);
  const isCollection = Array.isArray(value) || types.isMap(value) || types.isSet(value);
  if (!isCollection && !isPlainObject(value)) {
    const problem = `it awaits, so it has to be plain data, and ${keys ? `\`${keys}\`` : "its export"} is not`;
    throw new Fault(
      invalidModel(placeAt(file, 0), problem, "Use plain objects and lists, and move functions to the helpers."),
    );
  }
  for (const [key, inner] of isCollection ? value.entries() : Object.entries(value))
    checkIsData(inner, keys ? `${keys}.${key}` : String(key), seen);
}
