// The methods of `java.util.List`.
import { itemsOf, listOf, read, refill, write } from "../../values/collections";
import { checkLimit } from "../limits";
import { Refusal } from "../refusal";
import { VOID, int, methodsOf, position, wrongType } from "./methods";
import { equals, kindOf, naturalOrder } from "./values";

/** Ranges, and the lists that Java gives as views of something else. */
const readOnlyLists = new WeakSet<unknown[]>();
/** The lists that are arrays in Java, such as the result of `split`. */
const arrays = new WeakSet<unknown[]>();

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
  "toArray/0": (list) => asArray(listOf(itemsOf(list))),
  "reversed/0": (list) => readOnly(listOf(itemsOf(list).toReversed())),
  "clone/0": (list) => listOf(itemsOf(list)),
  "iterator/0": iterator,

  "add/1"(list, item) {
    write(changeable(list), list.length, item);
    return true;
  },
  "add/2": addAt,
  "addFirst/1": (list, item) => addAt(list, 0, item),
  "addLast/1": (list, item) => addAt(list, list.length, item),
  "addAll/1": (list, others) => insert(list, list.length, collection(others)),
  "addAll/2": (list, index, others) => insert(list, index, collection(others)),
  "set/2"(list, index, item) {
    const before = get(list, index);
    write(changeable(list), position(index, list.length), item);
    return before;
  },
  "remove/1"(list, argument) {
    if (kindOf(argument) === "integer") return removeAt(list, argument);
    const found = indexOf(list, argument);
    return keepOnly(list, (_, index) => index !== found);
  },
  "removeFirst/0": (list) => removeAt(list, 0),
  "removeLast/0": (list) => removeAt(list, list.length - 1),
  "removeAll/1": (list, others) => keepOnly(list, (item) => !contains(collection(others), item)),
  "retainAll/1": (list, others) => keepOnly(list, (item) => contains(collection(others), item)),
  "sort/1"(list, comparator) {
    if (comparator != null) throw wrongType("`$null`, for the natural order", comparator);
    refill(changeable(list), itemsOf(list).toSorted(naturalOrder));
    return VOID;
  },
  "clear/0"(list) {
    refill(changeable(list), []);
    return VOID;
  },
});

/** Marks a list as one that no method may change. */
export function readOnly(list: unknown[]): unknown[] {
  readOnlyLists.add(list);
  return list;
}

export function asArray(list: unknown[]): unknown[] {
  arrays.add(list);
  return list;
}

export function isArrayList(list: unknown[]): boolean {
  return !readOnlyLists.has(list) && !arrays.has(list);
}

function changeable(list: unknown[]): unknown[] {
  if (!readOnlyLists.has(list)) return list;
  const fix = "Copy it into a list of your own with `addAll`, and change that.";
  throw new Refusal("A range, or a view such as a `subList` or the keys of a map, cannot be changed", fix);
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

function addAt(list: unknown[], index: unknown, item: unknown): string {
  insert(list, index, [item]);
  return VOID;
}

function removeAt(list: unknown[], index: unknown): unknown {
  const removed = get(list, index);
  const at = int(index);
  refill(changeable(list), itemsOf(list).slice(at + 1), at);
  return removed;
}

/** Inserts items at an index, and returns whether the list changed. */
function insert(list: unknown[], index: unknown, added: readonly unknown[]): boolean {
  checkLimit("items", list.length + added.length);
  const at = position(index, list.length);
  const tail = added.concat(itemsOf(list).slice(at));
  const before = list.length;
  return refill(changeable(list), tail, at).length > before;
}

/** Removes the items that fail a test, and returns whether the list changed. */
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
