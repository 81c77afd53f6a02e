// Reads a model, in whichever format its extension names.
import path from "node:path";
import { type FileText, wholeFile } from "../../diagnostics/diagnostic";
import { invalidModel } from "../../diagnostics/template-catalogue";
import { isObject } from "../../model/is-object";
import { Fault } from "../fault";
import { type InputReader, placeAt } from "../inputs";
import { loadAwaitedModel } from "../modules/awaited-model";
import { Awaits } from "../modules/esm";
import { type ModuleLoader, modelIn } from "../modules/loader";
import { isPromise } from "../values/collections";
import { plain } from "../values/spelled";
import type { XmlShape } from "../values/xml-shape";
import { readJson } from "./json";
import { readXml } from "./xml";
import { readYaml } from "./yaml";

export interface Model {
  file: FileText;
  variables: Record<string, unknown>;
  xml?: XmlShape;
}

/** The formats that are only data, which a `$ref` may lead to as well. */
export const DATA_READERS = new Map([
  [".json", readJson],
  [".yaml", readYaml],
  [".yml", readYaml],
]);

export function readModel(file: FileText, inputs: InputReader, modules: ModuleLoader): Model {
  const extension = path.extname(file.path).toLowerCase();
  if (extension === ".xml") return { file, ...readXml(file) };

  const read = /^\.[cm]?[jt]s$/.test(extension) ? () => runModel(file, inputs, modules) : DATA_READERS.get(extension);
  if (!read) {
    const fix = "Use a JSON, YAML, XML, JavaScript or TypeScript file, or narrow the `model` pattern.";
    throw new Fault(invalidModel(wholeFile(file.path), "its extension names no known format", fix));
  }
  const variables = read(file);
  if (isObject(variables) && !isPromise(variables)) return { file, variables };
  const fix = isObject(variables)
    ? "Await it, in an ES module: `export default await …`."
    : "Give it top-level keys, such as `entities`: they become the template's variables.";
  throw new Fault(invalidModel(placeAt(file, 0), `it is ${describe(variables)}, where an object is needed`, fix));
}

/** Names the kind of a value that is no plain object. */
export function describe(value: unknown): string {
  if (value === undefined || value === null) return "empty";
  return Array.isArray(value) ? "a list" : isObject(plain(value)) ? "a promise" : `a ${typeof plain(value)}`;
}

function runModel(file: FileText, inputs: InputReader, modules: ModuleLoader): unknown {
  try {
    return modelIn(modules.load(file));
  } catch (error) {
    if (error instanceof Awaits) return loadAwaitedModel(file, inputs);
    throw error;
  }
}
