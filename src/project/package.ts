import { invalidOption } from "../diagnostics/catalogue";
import { place, wholeFile, type Diagnostic, type FileText, type Place } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { decode } from "../syntax/decode";
import type { FileSnapshot } from "./disk";
import { Globs } from "./globs";
import { checkOptions, type Options } from "./options";

const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/** The options of one package.json, with those of the Babel entry laid over them. */
export class Package {
  readonly name: string = "";
  /** The `imports` field, as it is written. */
  readonly imports: unknown;
  /** The names of the packages that it lists, of any kind. */
  readonly dependencies: ReadonlySet<string> = new Set();
  readonly options: Options;
  readonly diagnostics: Diagnostic[] = [];
  readonly namespaces: Globs[];
  readonly unmarked: Globs;
  readonly excluded: Globs;

  constructor(
    readonly root: string,
    /** Its package.json, or undefined for files that have none above them. */
    readonly manifest: FileSnapshot | undefined,
    overrides: Options,
  ) {
    let own: Options = {};
    if (manifest?.bytes) {
      const file = { path: manifest.path, text: decode(manifest.bytes).text };
      const { name, imports, partialClasses = {}, ...rest } = this.parse(file);
      this.name = typeof name === "string" ? name : "";
      this.imports = imports;
      this.dependencies = new Set(DEPENDENCY_FIELDS.flatMap((field) => Object.keys(rest[field] ?? {})));
      this.diagnostics.push(...checkOptions(partialClasses, (key) => [placeOfKey(file, key)]));
      if (this.diagnostics.length === 0) own = partialClasses as Options;
    } else if (manifest) {
      const at = wholeFile(manifest.path);
      this.diagnostics.push(
        invalidOption([at], `The options cannot be read: ${manifest.failure}`, "Make the file readable."),
      );
    }

    const stated = Object.entries(overrides).filter(([, value]) => value !== undefined);
    this.options = { ...own, ...Object.fromEntries(stated) };
    this.namespaces = (this.options.namespaces ?? []).map((entry) => new Globs(root, entry));
    this.unmarked = new Globs(root, this.options.unmarked);
    this.excluded = new Globs(root, this.options.exclude);
  }

  /** A name for the file that is the same on every machine. */
  idOf(file: string): string {
    return `${this.name}/${relativePath(this.root, file)}`;
  }

  private parse(file: FileText): Record<string, unknown> {
    try {
      return (JSON.parse(file.text) as Record<string, unknown> | null) ?? {};
    } catch (error) {
      if (!file.text.includes("partialClasses")) return {};
      const { message } = error as Error;
      const start = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
      const at = place(file, { start, end: start + 1 });
      this.diagnostics.push(invalidOption([at], `package.json is not valid JSON: ${message}`, "Correct its syntax."));
      return {};
    }
  }
}

function placeOfKey(file: FileText, key: string): Place {
  const section = Math.max(0, file.text.indexOf('"partialClasses"'));
  const start = Math.max(section, file.text.indexOf(JSON.stringify(key), section));
  return place(file, { start, end: start + key.length + 2 });
}
