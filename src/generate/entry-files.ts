import path from "node:path";
import { type FileText, type Place, wholeFile } from "../diagnostics/diagnostic";
import { missingInput } from "../diagnostics/template-catalogue";
import { pathKeyOf } from "./destination";
import { Fault } from "./fault";
import { type InputReader, placeAt, readText } from "./inputs";

/** Reads the files that the entries name, and remembers every file that was read, so that no output replaces one. */
export class EntryFiles implements InputReader {
  readonly root: string;
  readonly #inputs: InputReader;
  readonly #identities = new Set<string>();

  constructor(root: string, inputs: InputReader) {
    this.root = root;
    this.#inputs = inputs;
  }

  glob(pattern: string): string[] {
    return this.#inputs.glob(pattern);
  }

  read(file: string): Buffer | undefined {
    const bytes = this.#inputs.read(file);
    if (bytes) this.#identities.add(pathKeyOf(file));
    return bytes;
  }

  wasRead(identity: string): boolean {
    return this.#identities.has(identity);
  }

  /** Reads a file by its path from the root. Returns undefined if it does not exist. */
  optional(name: string): FileText | undefined {
    return readText(this, path.resolve(this.root, name));
  }

  /** Reads a file that has to exist. `option` is the value that gave the name. */
  required(role: string, name: string, option = name): FileText {
    const file = this.optional(name);
    if (!file) throw new Fault(missingInput(this.placeOf(option), role, name));
    return file;
  }

  /** Finds an option's value in package.json. Options may also come from a Babel entry, and then it is not there. */
  placeOf(value: string): Place {
    const file = this.optional("package.json");
    const written = JSON.stringify(value);
    const start = file?.text.indexOf(written, file.text.indexOf('"generate"')) ?? -1;
    if (file && start !== -1) return placeAt(file, start, written.length);
    return { ...wholeFile(path.join(this.root, "package.json")), label: written };
  }
}
