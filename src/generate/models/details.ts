// Records what parsing a model into plain JavaScript loses: the spelling of its numbers, and the order of its keys.
import { orderKeys, write } from "../values/collections";
import { Spelled } from "../values/spelled";

/**
 * Records the order of keys and the spelling of numbers. `detailed` is the same document with a `Map` for each object,
 * and a `Spelled` for each number that needs one.
 */
export function recordDetails(data: unknown, detailed: unknown, seen = new Set<unknown>()): void {
  if (typeof data !== "object" || data === null || seen.has(data)) return;
  if (!Array.isArray(detailed) && !(detailed instanceof Map)) return;
  seen.add(data);
  if (detailed instanceof Map) orderKeys(data, Array.from(detailed.keys(), String));
  for (const [key, inner] of detailed.entries()) {
    const value: unknown = Reflect.get(data, String(key));
    if (inner instanceof Spelled && Object.is(inner.value, value)) write(data, String(key), inner);
    else recordDetails(value, inner, seen);
  }
}
