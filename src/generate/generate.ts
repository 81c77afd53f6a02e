// Runs the entries of the `generate` option, and gives their outputs in memory.
import type { Diagnostic, FileText, Place } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { duplicateOutput, invalidOutput } from "../diagnostics/template-catalogue";
import { identityOf } from "./destination";
import type { GenerateEntry, Output } from "./entry";
import { EntryFiles } from "./entry-files";
import { Fault, attempt } from "./fault";
import type { Inputs } from "./inputs";
import { ModelRun, type Setup } from "./model-run";
import { itemPlace } from "./models/items";
import { ModuleLoader } from "./modules/loader";

export interface Generated {
  outputs: Output[];
  /** With any of these, the outputs are incomplete and must not be written. */
  diagnostics: Diagnostic[];
  /** Before the `diagnostics` option and the ignore comments are applied. */
  warnings: Diagnostic[];
}

export function generate(root: string, entries: GenerateEntry[], inputs: Inputs): Generated {
  const run = new Run(new EntryFiles(root, inputs));
  for (const entry of entries) run.add(entry);
  return {
    outputs: run.distinctOutputs(),
    diagnostics: [...run.errors.values()],
    warnings: [...run.warnings.values()],
  };
}

interface Rendered {
  output: Output;
  entry: GenerateEntry;
  origin: () => Place;
}

class Run {
  readonly errors = new Map<string, Diagnostic>();
  readonly warnings = new Map<string, Diagnostic>();
  readonly #files: EntryFiles;
  readonly #rendered: Rendered[] = [];

  constructor(files: EntryFiles) {
    this.#files = files;
  }

  add(entry: GenerateEntry): void {
    const files = this.#files;
    attempt(() => {
      const modules = new ModuleLoader(files);
      // A file whose name has a `$` or a `#` in it is no template for another name.
      const template = /[$#]/.test(entry.template)
        ? files.optional(entry.template)
        : files.required("template", entry.template);
      const exported = entry.helpers === undefined ? {} : modules.load(files.required("helpers", entry.helpers));
      const { default: main, ...named } = exported;
      const setup = { entry, files, template, modules, helpers: { ...(main as object), ...named } };

      // A name with brackets or parentheses in it is no pattern for itself.
      const matches = files.glob(entry.model);
      for (const model of matches.length > 0 ? matches : [entry.model])
        attempt(() => this.#addModel(setup, files.required("model", model)), this.#report);
    }, this.#report);
  }

  distinctOutputs(): Output[] {
    const files = this.#files;
    const taken = new Map<string, Rendered>();
    for (const rendered of this.#rendered) {
      const name = relativePath(files.root, rendered.output.path);
      const identity = identityOf(rendered.output.path);
      const first = taken.get(identity);
      if (files.wasRead(identity)) {
        const places = [rendered.origin(), files.placeOf(rendered.entry.output)];
        this.#report(invalidOutput(places, name, "is one of the files that generation reads"));
      } else if (first) {
        const places = [rendered.origin(), first.origin(), files.placeOf(rendered.entry.output)];
        this.#report(duplicateOutput(places, relativePath(files.root, first.output.path), name));
      } else {
        taken.set(identity, rendered);
      }
    }
    return [...taken.values()].map(({ output }) => output);
  }

  #addModel(setup: Setup, file: FileText): void {
    const unclaimed: Diagnostic[] = [];
    // A warning that shows a value of the model needs no other place in it.
    const warn = (warning: Diagnostic, origin?: () => Place): void =>
      void unclaimed.push(...keepFirst(this.warnings, warning.name, warning, warning.places[1] ? undefined : origin));
    const run = new ModelRun(setup, file, warn);
    for (const [index, item] of run.items.entries()) {
      const origin = (): Place => itemPlace(file, item, run.items.slice(0, index));
      try {
        const output = run.outputFor(item, (warning) => warn(warning, item && origin));
        if (!output) continue;
        if (unclaimed.length > 0) output.warnings = unclaimed.splice(0);
        this.#rendered.push({ output, entry: setup.entry, origin });
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.#report(error.diagnostic, origin);
        if (error.endsModel) return;
      }
    }
  }

  readonly #report = (error: Diagnostic, origin?: () => Place): void =>
    void keepFirst(this.errors, error.message, error, origin);
}

/**
 * Adds a diagnostic unless one with the same title and places is there, and returns what it added.
 * What is wrong with a template shows with every item, and the first one stands for them all.
 */
function keepFirst(
  found: Map<string, Diagnostic>,
  title: string,
  diagnostic: Diagnostic,
  origin?: () => Place,
): Diagnostic[] {
  const key = JSON.stringify([title, diagnostic.places.map((at) => [at.file.path, at.start, at.label])]);
  if (found.has(key)) return [];
  found.set(key, origin ? { ...diagnostic, places: [...diagnostic.places, origin()] } : diagnostic);
  return [found.get(key)!];
}
