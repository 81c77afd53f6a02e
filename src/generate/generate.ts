import path from "node:path";
import { type Diagnostic, type FileText, type Place, wholeFile } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { duplicateOutput, invalidOutput, missingInput, variableClash } from "../diagnostics/template-catalogue";
import { destinationProblem, identityOf } from "./destination";
import { Fault, attempt } from "./fault";
import { type Inputs, placeAt, readText, withLineFeeds } from "./inputs";
import { js } from "./js";
import { type Item, itemsAt, readModel } from "./models";
import { ModuleLoader } from "./modules";
import { type TemplateNode, parseTemplate } from "./vtl/parse";
import { render } from "./vtl/render";

export type { Inputs };

/** One entry of the `generate` option. Its paths are relative to the root. */
export interface GenerateEntry {
  template: string;
  model: string;
  output: string;
  each?: string;
  as?: string;
  helpers?: string;
}

/** Its paths are absolute. */
export interface Output {
  path: string;
  /** As rendered, with LF line ends and no stamp. */
  text: string;
  template: string;
  model: string;
  /** Such as `entities[2] (Customer)`. */
  item?: string;
}

/** With any diagnostic, the outputs are incomplete and must not be written. */
export function generate(
  root: string,
  entries: GenerateEntry[],
  inputs: Inputs,
): { outputs: Output[]; diagnostics: Diagnostic[] } {
  const run = new Run(root, inputs);
  for (const entry of entries) run.add(entry);
  return { outputs: run.distinctOutputs(), diagnostics: [...run.diagnostics.values()] };
}

interface Rendered {
  output: Output;
  entry: GenerateEntry;
  origin: () => Place;
}

/** What the models of one entry share. */
interface Setup {
  entry: GenerateEntry;
  template: FileText;
  helpers: Record<string, unknown>;
  modules: ModuleLoader;
}

class Run {
  readonly diagnostics = new Map<string, Diagnostic>();
  readonly #root: string;
  readonly #inputs: Inputs;
  readonly #read = new Set<string>();
  readonly #rendered: Rendered[] = [];

  constructor(root: string, inputs: Inputs) {
    this.#root = root;
    this.#inputs = {
      glob: (pattern) => inputs.glob(pattern),
      read: (file) => {
        const bytes = inputs.read(file);
        if (bytes) this.#read.add(identityOf(file));
        return bytes;
      },
    };
  }

  add(entry: GenerateEntry): void {
    attempt(() => {
      const modules = new ModuleLoader(this.#inputs);
      const template = this.#required("template", entry.template);
      const exported = entry.helpers === undefined ? {} : modules.load(this.#required("helpers", entry.helpers));
      const { default: main, ...named } = exported;
      const setup = { entry, template, modules, helpers: { ...(main as object), ...named } };

      // A name with brackets or parentheses in it is no pattern for itself.
      const matches = this.#inputs.glob(entry.model);
      for (const model of matches.length > 0 ? matches : [entry.model]) {
        attempt(() => this.#addModel(setup, this.#required("model", model)), this.#report);
      }
    }, this.#report);
  }

  distinctOutputs(): Output[] {
    const taken = new Map<string, Rendered>();
    for (const rendered of this.#rendered) {
      const name = relativePath(this.#root, rendered.output.path);
      const identity = identityOf(rendered.output.path);
      const first = taken.get(identity);
      if (this.#read.has(identity)) {
        const places = [rendered.origin(), this.#optionPlace(rendered.entry.output)];
        this.#report(invalidOutput(places, name, "is one of the files that generation reads"));
      } else if (first) {
        const places = [rendered.origin(), first.origin(), this.#optionPlace(rendered.entry.output)];
        this.#report(duplicateOutput(places, relativePath(this.#root, first.output.path), name));
      } else {
        taken.set(identity, rendered);
      }
    }
    return [...taken.values()].map(({ output }) => output);
  }

  #addModel({ entry, template, helpers, modules }: Setup, file: FileText): void {
    const model = readModel(file, modules);
    const clash = Object.keys(helpers).find(
      (name) => Object.hasOwn(model.variables, name) && model.variables[name] !== helpers[name],
    );
    if (clash)
      throw new Fault(
        variableClash([wholeFile(path.resolve(this.#root, entry.helpers!)), wholeFile(file.path)], clash),
      );

    const shared: Record<string, unknown> = { js, ...model.variables, ...helpers };
    const surroundings = {
      inputs: this.#inputs,
      isFunction: (name: string) => Object.hasOwn(shared, name) && typeof shared[name] === "function",
    };
    const body = parseTemplate(template, surroundings);
    const name = parseTemplate({ path: "", text: entry.output }, surroundings, () => this.#optionPlace(entry.output));
    const items = entry.each === undefined ? [undefined] : itemsAt(file, model, entry.each);

    for (const [index, item] of items.entries()) {
      const origin = (): Place => itemPlace(file, item, items.slice(0, index));
      const variables = item ? { ...shared, [entry.as ?? "item"]: item.value } : shared;
      const run = (nodes: TemplateNode[]): string =>
        render(nodes, variables, { ...surroundings, xml: model.xml, placeOf: (error) => modules.placeOf(error) });
      attempt(
        () => {
          const destination = this.#destination(entry, run(name));
          const text = withLineFeeds(run(body));
          const output = {
            path: destination,
            text,
            template: template.path,
            model: file.path,
            ...(item && { item: item.label }),
          };
          this.#rendered.push({ output, entry, origin });
        },
        (diagnostic) => this.#report(diagnostic, origin),
      );
    }
  }

  #destination(entry: GenerateEntry, name: string): string {
    const file = path.resolve(this.#root, name.replaceAll("\\", "/"));
    const problem = /\p{Cc}/u.test(name)
      ? "holds a control character"
      : /(^|[\\/])\.{0,2}$/.test(name)
        ? "has no file name"
        : destinationProblem(this.#root, file);
    if (problem) throw new Fault(invalidOutput([this.#optionPlace(entry.output)], name, problem));
    return file;
  }

  #required(role: string, name: string): FileText {
    const file = readText(this.#inputs, path.resolve(this.#root, name));
    if (!file) throw new Fault(missingInput(this.#optionPlace(name), role, name));
    return file;
  }

  /** Options may also come from a Babel entry, in which case package.json does not hold the value. */
  #optionPlace(value: string): Place {
    const manifest = path.join(this.#root, "package.json");
    const file = readText(this.#inputs, manifest);
    const written = JSON.stringify(value);
    const start = file?.text.indexOf(written, file.text.indexOf('"generate"')) ?? -1;
    return file && start !== -1 ? placeAt(file, start, written.length) : { ...wholeFile(manifest), label: written };
  }

  /** A fault of the template shows with every item; the first one stands for them all. */
  readonly #report = (diagnostic: Diagnostic, origin?: () => Place): void => {
    const key = JSON.stringify([diagnostic.message, diagnostic.places.map((at) => [at.file.path, at.start, at.label])]);
    if (this.diagnostics.has(key)) return;
    this.diagnostics.set(key, origin ? { ...diagnostic, places: [...diagnostic.places, origin()] } : diagnostic);
  };
}

/** Parsed data keeps no positions, so an item is shown where the text first states its name. */
function itemPlace(model: FileText, item: Item | undefined, earlier: (Item | undefined)[]): Place {
  const label = item ? `while generating ${item.label}` : "while generating from this model";
  if (!item?.name) return { ...wholeFile(model.path), label };
  const escaped = item.name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const statement = RegExp(
    String.raw`(?<=\bname["']?\s{0,9}(?:[:=>]|value=)\s{0,9}["']?)${escaped}(?=["'<,}]|\s*$| [#}])`,
    "gm",
  );
  const found = [...model.text.matchAll(statement)][earlier.filter((other) => other?.name === item.name).length];
  return { ...(found ? placeAt(model, found.index, item.name.length) : wholeFile(model.path)), label };
}
