// The built-in `$refs`, which follows the `$ref`s of OpenAPI and JSON Schema. Nothing is followed until a template
// asks, so a cycle of schemas does no harm.
import path from "node:path";
import { isObject } from "../../model/is-object";
import { type Inputs, readText } from "../inputs";
import { read } from "../values/collections";
import { Refusal } from "../vtl/refusal";
import { DATA_READERS, type Model } from "./model";

type Ref = { $ref: string };

export function isRef(value: unknown): value is Ref {
  return isObject(value) && typeof value.$ref === "string";
}

export class Refs {
  readonly #model: Model;
  readonly #inputs: Inputs;
  readonly #documents = new Map<string, unknown>();
  /** The file that each `$ref` stands in, unless that is the model's own. */
  readonly #files = new WeakMap<object, string>();

  constructor(model: Model, inputs: Inputs) {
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
    const [location = "", pointer = ""] = ref.$ref.split(/#(.*)/s).map(decoded);
    if (/^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(location))
      refuse(
        ref,
        "is an address, and nothing is fetched",
        "Save that document in the project, and name it by its path.",
      );
    if (pointer !== "" && !pointer.startsWith("/"))
      refuse(ref, "has no JSON pointer, such as `#/components/schemas/Pet`");
    const from = this.#files.get(ref) ?? this.#model.file.path;
    return {
      file: location ? path.resolve(path.dirname(from), location) : from,
      keys: pointer
        .split("/")
        .slice(1)
        .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")),
    };
  }

  #document(file: string, ref: Ref): unknown {
    if (!this.#documents.has(file)) {
      const parse = DATA_READERS.get(path.extname(file).toLowerCase()) ?? refuse(ref, "names no JSON or YAML file");
      const document = parse(readText(this.#inputs, file) ?? refuse(ref, "names a file that does not exist"));
      this.#documents.set(file, document);
      this.#markRefs(document, file);
    }
    return this.#documents.get(file);
  }

  #markRefs(document: unknown, file: string): void {
    const values = new Set([document]);
    for (const value of values) {
      if (isRef(value)) this.#files.set(value, file);
      for (const inner of Object.values(value ?? {})) if (typeof inner === "object") values.add(inner);
    }
  }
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
