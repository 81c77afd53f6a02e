// Finds the items that the `each` option names.
import { type FileText, type Place, wholeFile } from "../../diagnostics/diagnostic";
import { invalidModel } from "../../diagnostics/template-catalogue";
import { isObject } from "../../model/is-object";
import { Fault } from "../fault";
import { placeAt } from "../inputs";
import { itemsOf, read } from "../values/collections";
import { plain } from "../values/spelled";
import { Refusal } from "../vtl/refusal";
import { type Model, describe } from "./model";
import { type Refs, isRef } from "./refs";

export interface Item {
  value: unknown;
  /** Its key in an object, or its index in a list. */
  key: string | number;
  /** Such as `entities[2] (Customer)`. */
  label: string;
  name?: string;
}

/** Returns the items at a dotted path. A list on the way stands for all of its items, and a `$ref` for its target. */
export function itemsAt({ file, variables, xml }: Model, each: string, refs: Refs): Item[] {
  function fail(problem: string, fix: string): never {
    throw new Fault(invalidModel(placeAt(file, 0), `\`each\` is "${each}", but ${problem}`, fix));
  }

  function itemsIn(given: unknown, label: string, keys: string[]): Item[] {
    const [key, ...rest] = keys;
    const isOnlyRef = isRef(given) && (key === undefined ? Object.keys(given).length === 1 : !(key in given));
    const value = isOnlyRef ? refs.resolve(given) : given;
    if (Array.isArray(value) && !/^\d+$/.test(key ?? "")) {
      return itemsOf(value).flatMap((item, index) =>
        key === undefined ? itemOf(item, index, `${label}[${index}]`) : itemsIn(item, `${label}[${index}]`, keys),
      );
    }
    if (key === undefined) {
      if (xml) return [itemOf(value, 0, `${label}[0]`)];
      if (!isObject(plain(value))) fail(`\`${label}\` is ${describe(value)}`, "Make it a list. An empty one is `[]`.");
      return Object.keys(value as object).map((name) => itemOf(read(value as object, name), name, `${label}.${name}`));
    }
    const holder = (typeof plain(value) === "object" && (value as object | null)) || {};
    if (key in holder) return itemsIn(read(holder, key), label ? `${label}.${key}` : key, rest);
    if (xml?.tags.has(key) && label) return [];
    const names = Object.keys(holder).join(", ") || "none";
    return fail(
      `${label ? `\`${label}\`` : "the model"} has no \`${key}\``,
      `Correct the path. The keys there: ${names}.`,
    );
  }

  try {
    return itemsIn(variables, "", each.split("."));
  } catch (error) {
    if (error instanceof Refusal) fail(error.message.replace("The", "the"), error.fix);
    throw error;
  }
}

function itemOf(value: unknown, key: string | number, label: string): Item {
  const name = isObject(value) ? value.name : value;
  return typeof name === "string" ? { value, key, label: `${label} (${name})`, name } : { value, key, label };
}

/** Finds where the text first states an item's name or key, since parsed data keeps no positions. */
export function itemPlace(model: FileText, item: Item | undefined, earlier: (Item | undefined)[]): Place {
  const label = item ? `while generating ${item.label}` : "while generating from this model";
  const name = item?.name ?? (typeof item?.key === "string" ? item.key : undefined);
  if (!name) return { ...wholeFile(model.path), label };
  const escaped = name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const statement = item?.name
    ? String.raw`(?<=\bname["']?\s{0,9}(?:[:=>]|value=)\s{0,9}["']?)${escaped}(?=["'<,}]|\s*$| [#}])`
    : String.raw`(?<=[\s{,]["']?)${escaped}(?=["']?\s*:)`;
  const namesakes = earlier.filter((other) => (other?.name ?? other?.key) === name).length;
  const found = [...model.text.matchAll(RegExp(statement, "gm"))][namesakes];
  return { ...(found ? placeAt(model, found.index, name.length) : wholeFile(model.path)), label };
}
