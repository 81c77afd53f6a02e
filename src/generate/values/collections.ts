// Reads and writes lists and objects for templates. They stay plain JavaScript, since helpers get them too, and what
// plain JavaScript forgets is kept on the side: how a value was spelled, and in which order keys such as `404` came.
import { Spelled, plain } from "./spelled";

const spellings = new WeakMap<object, Map<string, Spelled>>();
/** From each key as text to the key as it was given, in order. Only objects that need one have one. */
const keyOrders = new WeakMap<object, Map<string, unknown>>();

/** Reads an item or a property, with its spelling. What every object inherits is no part of a model. */
export function read(holder: object, key: string | number): unknown {
  const value = (holder as Record<string, unknown>)[key];
  if (typeof value === "function" || key === "__proto__")
    return key in Object.prototype && key !== "toString" && !Object.hasOwn(holder, key) ? undefined : value;
  const spelled = typeof value === "object" ? undefined : spellings.get(holder)?.get(String(key));
  // A helper may have replaced the value since.
  return spelled && Object.is(spelled.value, value) ? spelled : value;
}

/** Reads the property that an accessor such as `getName` names, whichever case its first letter has. */
export function readAccessor(receiver: object, property: string): unknown {
  const exact = read(receiver, property);
  const flip = (letter: string): string => (letter < "[" ? letter.toLowerCase() : letter.toUpperCase());
  return exact === undefined ? read(receiver, property.replace(/^./, flip)) : exact;
}

/** Writes an item or a property. A key that is not text is stored as its text, and `keysOf` gives it back as it was. */
export function write(holder: object, key: unknown, value: unknown): void {
  const name = String(key);
  if (!Array.isArray(holder)) noteKey(holder, name, key);
  if (value instanceof Spelled) spellings.set(holder, (spellings.get(holder) ?? new Map()).set(name, value));
  else spellings.get(holder)?.delete(name);

  if (name !== "__proto__") (holder as Record<string, unknown>)[name] = plain(value);
  else
    Object.defineProperty(holder, name, { value: plain(value), enumerable: true, writable: true, configurable: true });
}

export function erase(object: object, key: unknown): void {
  delete (object as Record<string, unknown>)[String(key)];
  keyOrders.get(object)?.delete(String(key));
}

/** Returns an object's keys in the order in which they were written. JavaScript would put the integers first. */
export function keysOf(object: object): unknown[] {
  const order = keyOrders.get(object);
  if (!order) return Object.keys(object);
  const names = new Set([...order.keys(), ...Object.keys(object)]);
  return [...names].filter((name) => Object.hasOwn(object, name)).map((name) => givenKey(object, name));
}

/** Returns the key that is stored under this text, as it was given. */
export function givenKey(object: object, name: string): unknown {
  return keyOrders.get(object)?.get(name) ?? name;
}

export function entriesOf(object: object): [key: unknown, value: unknown][] {
  return keysOf(object).map((key) => [key, read(object, String(key))]);
}

/** Returns a list's items with their spellings. The result may be the list itself. */
export function itemsOf(list: readonly unknown[]): readonly unknown[] {
  return spellings.has(list) ? list.map((_, index) => read(list, index)) : list;
}

/** Replaces the items of a list, from the index `start` on. */
export function refill(list: unknown[], items: readonly unknown[], start = 0): unknown[] {
  list.length = start;
  const spelled = spellings.get(list);
  for (const index of spelled?.keys() ?? []) if (Number(index) >= start) spelled!.delete(index);
  for (const item of items) {
    if (item instanceof Spelled) write(list, list.length, item);
    else list.push(item);
  }
  return list;
}

export function listOf(items: readonly unknown[]): unknown[] {
  return refill([], items);
}

export function objectOf(entries: Iterable<readonly [key: unknown, value: unknown]>): Record<string, unknown> {
  const object = {};
  for (const [key, value] of entries) write(object, key, value);
  return object;
}

/** States the order of keys that an object has already. */
export function orderKeys(object: object, names: string[]): void {
  if (names.some(isIndex)) keyOrders.set(object, new Map(names.map((name) => [name, name])));
}

/** Whether the value is an object that is only data: of no class, from any realm, and with no text of its own. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || hasOwnText(value)) return false;
  return Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;
}

/** Whether a value is a promise, of any realm or library. */
export function isPromise(value: unknown): boolean {
  return typeof value === "object" && typeof (value as Partial<Promise<unknown>> | null)?.then === "function";
}

/** Whether an object has a `toString` that a model, a helper or an XML element gave it. */
export function hasOwnText({ toString }: object): boolean {
  if (typeof toString !== "function" || toString === Object.prototype.toString) return false;
  return !String(toString).includes("[native code]");
}

/** One item of `entrySet()`. */
export class MapEntry {
  constructor(key: unknown, value: unknown) {
    write(this, "key", key);
    write(this, "value", value);
  }
}

function noteKey(object: object, name: string, key: unknown): void {
  if (!keyOrders.has(object) && (name !== key || isIndex(name)))
    keyOrders.set(object, new Map(Object.keys(object).map((each) => [each, each])));
  keyOrders.get(object)?.set(name, key);
}

function isIndex(name: string): boolean {
  return /^\d+$/.test(name);
}
