import path from "node:path";
import { type FileText, wholeFile } from "../diagnostics/diagnostic";
import { invalidModel } from "../diagnostics/template-catalogue";
import { isObject } from "../model/is-object";
import { Fault, causeOf } from "./fault";
import { placeAt } from "./inputs";
import { parseJson } from "./json";
import type { ModuleLoader } from "./modules";
import { type XmlShape, readXml } from "./xml";

export interface Model {
  variables: Record<string, unknown>;
  xml?: XmlShape;
}

export interface Item {
  value: unknown;
  /** Such as `entities[2] (Customer)`. */
  label: string;
  name?: string;
}

/** Far above real use, and far below what nested aliases multiply to. */
const MOST_ALIASES = 10_000;

export function readModel(file: FileText, modules: ModuleLoader): Model {
  const extension = path.extname(file.path).toLowerCase();
  if (extension === ".xml") return readXml(file);

  const variables = readData(file, extension, modules);
  if (isObject(variables) && typeof variables.then !== "function") return { variables };
  throw new Fault(
    invalidModel(
      placeAt(file, 0),
      `it is ${kindOf(variables)}, where an object is needed`,
      "Give it top-level keys, such as `entities`: they become the template's variables.",
    ),
  );
}

function readData(file: FileText, extension: string, modules: ModuleLoader): unknown {
  if (extension === ".json") return parseJson(file, invalidModel);
  if (extension === ".yaml" || extension === ".yml") return parseYaml(file);
  if (/^\.[cm]?js$/.test(extension)) {
    const exported = modules.load(file);
    return "default" in exported ? exported.default : { ...exported };
  }
  const fix = "Use a .json, .yaml, .yml, .xml, .js, .cjs or .mjs file, or narrow the `model` pattern.";
  throw new Fault(invalidModel(wholeFile(file.path), "its extension names no known format", fix));
}

function parseYaml(file: FileText): unknown {
  const { parseDocument, visit } = require("yaml") as typeof import("yaml");
  const document = parseDocument(file.text, { merge: true, prettyErrors: false });
  // A warning, such as that for an unknown tag, means that something was dropped.
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const cause = fault.code === "MULTIPLE_DOCS" ? "a second document starts here" : causeOf(fault);
    throw new Fault(invalidModel(placeAt(file, fault.pos[0]), cause));
  }
  try {
    return document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (error) {
    let position = 0;
    visit(document, {
      Alias(_key, alias) {
        position = alias.range![0];
        return alias.resolve(document) ? undefined : visit.BREAK;
      },
    });
    throw new Fault(invalidModel(placeAt(file, position), causeOf(error)));
  }
}

/** The items at a dotted path. A list on the way stands for all of its items. */
export function itemsAt(file: FileText, { variables, xml }: Model, each: string): Item[] {
  function fail(problem: string, fix: string): never {
    throw new Fault(invalidModel(placeAt(file, 0), `\`each\` is "${each}", but ${problem}`, fix));
  }

  function itemsIn(value: unknown, label: string, keys: string[]): Item[] {
    const [key, ...rest] = keys;
    if (Array.isArray(value) && !/^\d+$/.test(key ?? "")) {
      return value.flatMap((item, index) =>
        key === undefined ? itemOf(item, `${label}[${index}]`) : itemsIn(item, `${label}[${index}]`, keys),
      );
    }
    if (key === undefined) {
      if (xml) return [itemOf(value, `${label}[0]`)];
      if (isObject(value)) return Object.entries(value).map(([name, item]) => itemOf(item, `${label}.${name}`));
      return fail(`\`${label}\` is ${kindOf(value)}`, "Make it a list. An empty one is `[]`.");
    }
    const holder = (typeof value === "object" && value) || {};
    if (key in holder) return itemsIn(Reflect.get(holder, key), label ? `${label}.${key}` : key, rest);
    if (xml?.tags.has(key) && label) return [];
    const names = Object.keys(holder).join(", ") || "none";
    return fail(
      `${label ? `\`${label}\`` : "the model"} has no \`${key}\``,
      `Correct the path. The keys there: ${names}.`,
    );
  }

  return itemsIn(variables, "", each.split("."));
}

function itemOf(value: unknown, label: string): Item {
  const name = isObject(value) ? value.name : value;
  return typeof name === "string" ? { value, label: `${label} (${name})`, name } : { value, label };
}

function kindOf(value: unknown): string {
  if (value === undefined || value === null) return "empty";
  return Array.isArray(value) ? "a list" : isObject(value) ? "a promise" : `a ${typeof value}`;
}
