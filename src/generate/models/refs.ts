// The built-in `$refs`, which follows the `$ref`s of OpenAPI and JSON Schema. Nothing is followed until a template
// asks, so a cycle of schemas does no harm.
import path from "node:path";
import { isObject } from "../../model/is-object";
import { type InputReader, readText } from "../inputs";
import { read } from "../values/collections";
import { Refusal } from "../vtl/refusal";
import { DATA_READERS, type Model } from "./model";

type Ref = { $ref: string };

export function isRef(value: unknown): value is Ref {
  return isObject(value) && typeof value.$ref === "string";
}

export class Refs {
  readonly #model: Model;
  readonly #inputs: InputReader;
  readonly #documents = new Map<string, unknown>();
  /** The file that each `$ref` stands in, unless that is the model's own. */
  readonly #files = new WeakMap<object, string>();

  constructor(model: Model, inputs: InputReader) {
    this.#model = model;
    this.#inputs = inputs;
    this.#documents.set(model.file.path, model.variables);
  }

  /** The functions of `$refs`. */
  readonly functions = {
    resolve: (value: unknown): unknown => this.resolve(value),
    name: (value: unknown): string | null => (isRef(value) ? this.#nameOf(value) : null),
  };

  /** Follows `$ref`s up to a value that is none. Any other value is returned as it is. */
  resolve(start: unknown, underWay: Ref[] = []): unknown {
    if (!isRef(start)) return start;
    if (underWay.includes(start)) refuse(start, "leads back to itself, and never to a value");
    const trail = [...underWay, start];
    return this.resolve(this.#targetOf(start, trail), trail);
  }

  #nameOf(ref: Ref): string {
    this.resolve(ref);
    const { file, keys } = this.#addressOf(ref);
    return keys.at(-1) ?? path.basename(file, path.extname(file));
  }

  #targetOf(ref: Ref, trail: Ref[]): unknown {
    const { file, keys } = this.#addressOf(ref);
    const has = (holder: unknown, key: string): holder is object =>
      Object(holder) === holder && Object.hasOwn(holder as object, key);
    return keys.reduce(
      (step, key) => {
        const holder = has(step, key) ? step : this.resolve(step, trail);
        return has(holder, key) ? read(holder, key) : refuse(ref, `leads nowhere: there is no \`${key}\``);
      },
      this.#document(file, ref),
    );
  }

  #addressOf(ref: Ref): { file: string; keys: string[] } {
    const [written = "", fragment = ""] = ref.$ref.split(/#(.*)/s).map(decoded);
    const from = this.#files.get(ref) ?? this.#model.file.path;
    const location = withoutId(written, this.#documents.get(from));
    if (/^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(location)) {
      const fix = "Save that document in the project, and name it by its path.";
      refuse(ref, "is an address, and nothing is fetched", fix);
    }
    const file = location ? path.resolve(path.dirname(from), location) : from;
    if (fragment === "" || fragment.startsWith("/")) return { file, keys: keysOfPointer(fragment) };
    const keys = keysOfAnchor(this.#document(file, ref), fragment);
    return {
      file,
      keys: keys ?? refuse(ref, "has no JSON pointer, such as `#/components/schemas/Pet`, and names no anchor"),
    };
  }

  #document(file: string, ref: Ref): unknown {
    if (!this.#documents.has(file)) {
      const parse = DATA_READERS.get(path.extname(file).toLowerCase()) ?? refuse(ref, "names no JSON or YAML file");
      const document = parse(readText(this.#inputs, file) ?? refuse(ref, "names a file that does not exist"));
      this.#documents.set(file, document);
      for (const value of objectsIn(document).keys()) if (isRef(value)) this.#files.set(value, file);
    }
    return this.#documents.get(file);
  }
}

/** Turns an address into a relative path, if it is the document's own `$id` or lies beside that. */
function withoutId(location: string, document: unknown): string {
  const id = isObject(document) && typeof document.$id === "string" ? document.$id.replace(/#$/, "") : "";
  if (location === id) return "";
  const folder = id.slice(0, id.lastIndexOf("/") + 1);
  return folder.includes("://") && location.startsWith(folder) ? location.slice(folder.length) : location;
}

function keysOfPointer(pointer: string): string[] {
  const [, ...keys] = pointer.split("/");
  return keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Finds the schema that has this `$anchor`, or the `$id` that older drafts use for one. */
function keysOfAnchor(document: unknown, name: string): string[] | undefined {
  for (const [value, keys] of objectsIn(document))
    if (isObject(value) && (value.$anchor === name || value.$id === `#${name}`)) return keys;
  return undefined;
}

/** Returns each list and object of a document, with the keys that lead to it. */
function objectsIn(document: unknown): Map<unknown, string[]> {
  const found = new Map<unknown, string[]>([[document, []]]);
  for (const [value, keys] of found)
    for (const [key, inner] of Object.entries(value ?? {}))
      if (typeof inner === "object" && !found.has(inner)) found.set(inner, [...keys, key]);
  return found;
}

/** Decodes a piece of a URL. A `%` that starts no escape is taken as it is. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function refuse(
  { $ref }: Ref,
  problem: string,
  fix = "Correct it in the model. A path is relative to the file that it stands in.",
): never {
  throw new Refusal(`The \`$ref\` "${$ref}" ${problem}`, fix);
}
