// What Velocity's values do, where that is not what JavaScript's do.
import type { XmlShape } from "../xml";

export function isTrue(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** Values of different types are compared as text, so `5` equals `"5"`, and `0` does not equal `""`. */
export function areEqual(left: unknown, right: unknown): boolean {
  if (left == null || right == null) return left == right;
  return typeof left === typeof right ? left === right : String(left) === String(right);
}

/** What a loop visits; nothing for a value that cannot be looped over. */
export function listOf(value: unknown, xml: XmlShape | undefined): unknown[] | undefined {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value;
  if (typeof value !== "object") return xml ? [value] : undefined;
  if (xml?.elements.has(value)) return [value];
  if (!(Symbol.iterator in value)) return Object.values(value);
  return [...("values" in value ? (value as Map<unknown, unknown>).values() : (value as Iterable<unknown>))];
}

export function propertyOf(holder: NonNullable<unknown>, key: string): unknown {
  if (Array.isArray(holder) && key === "size") return holder.length;
  if ((Array.isArray(holder) || typeof holder === "string") && key === "empty") return holder.length === 0;
  // What every object inherits is no part of a model.
  const isInherited = key in Object.prototype && key !== "toString" && !Object.hasOwn(holder, key);
  return isInherited ? undefined : (holder as Record<string, unknown>)[key];
}

/** The methods of Java's strings and collections that templates commonly call and velocityjs lacks. */
export function javaMethod(
  receiver: NonNullable<unknown>,
  name: string,
  xml: XmlShape | undefined,
): ((argument: unknown) => unknown) | undefined {
  const text = typeof receiver === "string" ? receiver : undefined;
  const items = (): unknown[] => listOf(receiver, xml) ?? [...String(receiver)];
  switch (name) {
    case "size":
      return () => items().length;
    case "length":
      return () => (text ?? items()).length;
    case "isEmpty":
      return () => (text ?? items()).length === 0;
    case "get":
      return (key) =>
        typeof key === "number" && (xml || Array.isArray(receiver)) ? items()[key] : propertyOf(receiver, String(key));
    case "hasNext":
      return () => propertyOf(receiver, name);
    case "contains":
      return (part) => text?.includes(String(part)) ?? items().includes(part);
    case "containsKey":
      return (key) => Object.hasOwn(receiver, String(key));
    case "equals":
      return (other) => areEqual(receiver, other);
    case "equalsIgnoreCase":
      return (other) => String(receiver).toLowerCase() === String(other).toLowerCase();
    default:
      return undefined;
  }
}
