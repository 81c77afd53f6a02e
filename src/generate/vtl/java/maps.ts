// The methods of `java.util.Map`, for a model's objects.
import {
  MapEntry,
  entriesOf,
  erase,
  givenKey,
  keysOf,
  listOf,
  objectOf,
  read,
  refill,
  write,
} from "../../values/collections";
import { plain } from "../../values/spelled";
import { Refusal } from "../refusal";
import { readOnly } from "./lists";
import { VOID, methodsOf, wrongType } from "./methods";
import { equals, kindOf, textOf } from "./values";

const VIEWS = {
  keySet: keysOf,
  values: (map: object) => entriesOf(map).map(([, value]) => value),
  entrySet: (map: object) => entriesOf(map).map(([key, value]) => new MapEntry(key, value)),
};
type View = keyof typeof VIEWS;

/** The views that were taken of each map. In Java they follow its changes. */
const viewsOf = new WeakMap<object, Map<View, unknown[]>>();

export const MAP_METHODS = methodsOf<object>({
  "size/0": (map) => Object.keys(map).length,
  "isEmpty/0": (map) => Object.keys(map).length === 0,
  "get/1": get,
  "getOrDefault/2": (map, key, fallback) => (containsKey(map, key) ? get(map, key) : fallback),
  "containsKey/1": containsKey,
  "containsValue/1": (map, sought) => VIEWS.values(map).some((value) => equals(value, sought)),
  "keySet/0": (map) => view(map, "keySet"),
  "values/0": (map) => view(map, "values"),
  "entrySet/0": (map) => view(map, "entrySet"),

  "put/2": put,
  "putIfAbsent/2": (map, key, value) => get(map, key) ?? put(map, key, value),
  "replace/2": (map, key, value) => (containsKey(map, key) ? put(map, key, value) : null),
  "putAll/1"(map, other) {
    if (kindOf(other) !== "map") throw wrongType("a map", other);
    for (const [key, value] of entriesOf(other as object)) put(map, key, value);
    return VOID;
  },
  "remove/1": remove,
  "clone/0": (map) => objectOf(entriesOf(map)),
  "clear/0"(map) {
    for (const key of keysOf(map)) remove(map, key);
    return VOID;
  },
});

/** Whether a map has a key. Java tells the key `200` from the key `"200"`, and a JavaScript object cannot. */
function containsKey(map: object, key: unknown): boolean {
  if (key == null) return false;
  if (typeof plain(key) === "object") throw wrongType("text or a number as a key", key);
  if (!Object.hasOwn(map, String(key))) return false;
  const stored = givenKey(map, String(key));
  if (equals(stored, key)) return true;
  const problem = `The map has the key ${textOf(key)} as ${kindOf(stored) === "string" ? "text" : "another type"}`;
  throw new Refusal(`${problem}, so Java would not find it`, 'Give the key in the same type, as in "$key" for text.');
}

function get(map: object, key: unknown): unknown {
  return containsKey(map, key) ? read(map, String(key)) : null;
}

function put(map: object, key: unknown, value: unknown): unknown {
  if (key == null) throw wrongType("text or a number as a key", key);
  const before = get(map, key);
  write(map, key, value ?? null);
  refreshViews(map);
  return before;
}

function remove(map: object, key: unknown): unknown {
  const before = get(map, key);
  if (key != null) erase(map, key);
  refreshViews(map);
  return before;
}

function view(map: object, name: View): unknown[] {
  const views = viewsOf.get(map) ?? new Map<View, unknown[]>();
  const items = VIEWS[name](map);
  const list = views.has(name) ? refill(views.get(name)!, items) : readOnly(listOf(items));
  viewsOf.set(map, views.set(name, list));
  return list;
}

function refreshViews(map: object): void {
  for (const name of viewsOf.get(map)?.keys() ?? []) view(map, name);
}
