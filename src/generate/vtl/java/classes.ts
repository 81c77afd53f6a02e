// Java's `getClass()`, which is how a template tells a text from a list or a number. Lists and objects have the classes
// that VTL's literals have, as do the readers of JSON and YAML for Java.
import { plain } from "../../values/spelled";
import { Refusal } from "../refusal";
import { isArrayList } from "./lists";
import { numberOf } from "./numbers";
import { kindOf } from "./values";

const NAMES = {
  string: "java.lang.String",
  character: "java.lang.Character",
  double: "java.lang.Double",
  list: "java.util.ArrayList",
  map: "java.util.LinkedHashMap",
  other: "java.lang.Boolean",
};

/** Returns an object with the names of a value's class. */
export function classOf(value: unknown): object {
  const name = classNameOf(value);
  const simpleName = name.slice(name.lastIndexOf(".") + 1);
  return { name, simpleName, canonicalName: name, typeName: name, toString: () => `class ${name}` };
}

function classNameOf(value: unknown): string {
  const kind = kindOf(value);
  if (kind === "integer") {
    const fits = (bits: number): boolean => BigInt.asIntN(bits, numberOf(value) as bigint) === numberOf(value);
    return fits(32) ? "java.lang.Integer" : fits(64) ? "java.lang.Long" : "java.math.BigInteger";
  }
  if (Array.isArray(value) ? isArrayList(value) : kind !== "other" || typeof plain(value) === "boolean")
    return NAMES[kind];
  throw new Refusal("The class of this value is not known", "Test its kind in a helper.");
}
