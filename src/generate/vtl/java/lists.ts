// The methods of `java.util.List`.
import { itemsOf, listOf, read, refill, write } from "../../values/collections";
import { checkLimit } from "../limits";
import { Refusal } from "../refusal";
import { VOID, methodsOf, position, wrongType } from "./methods";
import { equals, kindOf } from "./values";

/** Ranges, and the lists that Java gives as views of something else. */
const readOnlyLists = new WeakSet<unknown[]>();

export const LIST_METHODS = methodsOf<unknown[]>({
  "size/0": (list) => list.length,
  "isEmpty/0": (list) => list.length === 0,
  "get/1": get,
  "getFirst/0": (list) => get(list, 0),
  "getLast/0": (list) => get(list, list.length - 1),
  "contains/1": contains,
  "containsAll/1": (list, others) => collection(others).every((item) => contains(list, item)),
  "indexOf/1": indexOf,
  "lastIndexOf/1": (list, sought) => itemsOf(list).findLastIndex((item) => equals(item, sought)),
  "subList/2"(list, start, end) {
    const from = position(start, list.length);
    return readOnly(listOf(itemsOf(list).slice(from, position(end, list.length, from))));
  },
  "toArray/0": (list) => listOf(itemsOf(list)),
  "clone/0": (list) => listOf(itemsOf(list)),
  "iterator/0": iterator,

  "add/1"(list, item) {
    write(changeable(list), list.length, item);
    return true;
  },
  "add/2"(list, index, item) {
    insert(list, index, [item]);
    return VOID;
  },
  "addAll/1": (list, others) => insert(list, list.length, collection(others)),
  "addAll/2": (list, index, others) => insert(list, index, collection(others)),
  "set/2"(list, index, item) {
    const before = get(list, index);
    write(changeable(list), position(index, list.length), item);
    return before;
  },
  "remove/1"(list, argument) {
    const isIndex = kindOf(argument) === "integer";
    const result = isIndex ? get(list, argument) : contains(list, argument);
    const index = isIndex ? position(argument, list.length) : indexOf(list, argument);
    keepOnly(list, (_, each) => each !== index);
    return result;
  },
  "removeAll/1": (list, others) => keepOnly(list, (item) => !contains(collection(others), item)),
  "retainAll/1": (list, others) => keepOnly(list, (item) => contains(collection(others), item)),
  "clear/0"(list) {
    refill(changeable(list), []);
    return VOID;
  },
});

export function readOnly(list: unknown[]): unknown[] {
  readOnlyLists.add(list);
  return list;
}

function changeable(list: unknown[]): unknown[] {
  if (!readOnlyLists.has(list)) return list;
  const fix = "Copy it into a list of your own with `addAll`, and change that.";
  throw new Refusal("A range, a `subList` or the keys, values or entries of a map cannot be changed", fix);
}

function get(list: unknown[], index: unknown): unknown {
  return read(list, position(index, list.length - 1)) ?? null;
}

function indexOf(list: readonly unknown[], sought: unknown): number {
  return itemsOf(list).findIndex((item) => equals(item, sought));
}

function contains(list: readonly unknown[], sought: unknown): boolean {
  return indexOf(list, sought) !== -1;
}

/** Returns whether the list changed. */
function insert(list: unknown[], index: unknown, added: readonly unknown[]): boolean {
  checkLimit("items", list.length + added.length);
  const at = position(index, list.length);
  const tail = added.concat(itemsOf(list).slice(at));
  const before = list.length;
  return refill(changeable(list), tail, at).length > before;
}

/** Returns whether the list changed. */
function keepOnly(list: unknown[], isKept: (item: unknown, index: number) => boolean): boolean {
  const before = list.length;
  return refill(changeable(list), itemsOf(list).filter(isKept)).length < before;
}

function collection(argument: unknown): readonly unknown[] {
  if (!Array.isArray(argument)) throw wrongType("a list", argument);
  return itemsOf(argument);
}

/** Makes Java's iterator. `$map.keySet().iterator().next()` is how a Java template takes the first key. */
function iterator(list: unknown[]): object {
  let next = 0;
  return {
    hasNext: () => next < list.length,
    next: () => get(list, next++),
    *[Symbol.iterator]() {
      while (next < list.length) yield get(list, next++);
    },
  };
}
