// Runs the entries of the `generate` option, and gives their outputs in memory.
import type { Diagnostic, FileText, Place } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { duplicateOutput, invalidOutput } from "../diagnostics/template-catalogue";
import { pathKeyOf } from "./destination";
import type { GenerateEntry, TemplateOutput } from "./entry";
import { EntryFiles } from "./entry-files";
import { Fault, attempt } from "./fault";
import type { InputReader } from "./inputs";
import { JavaTrial } from "./java-trial";
import { ModelRun } from "./model-run";
import { itemPlace } from "./models/items";
import { type EntrySetup, setUp } from "./setup";

export interface Generated {
  outputs: TemplateOutput[];
  /** With any of these, the outputs are incomplete and must not be written. */
  diagnostics: Diagnostic[];
  /** Before the `diagnostics` option and the ignore comments are applied. */
  warnings: Diagnostic[];
}

/** Runs the entries of one package, whose folder is `root`. Every file is read through `inputs`. */
export function generate(root: string, entries: GenerateEntry[], inputs: InputReader): Generated {
  const run = new Run(new EntryFiles(root, inputs));
  for (const entry of entries) run.add(entry);
  return {
    outputs: run.distinctOutputs(),
    diagnostics: [...run.errors.values()],
    warnings: [...run.warnings.values()],
  };
}

interface Rendered {
  output: TemplateOutput;
  entry: GenerateEntry;
  origin: () => Place;
}

/** Collects the outputs and the diagnostics of all entries. */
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
      const setup = setUp(entry, files);
      const trial = new JavaTrial(setup);
      // A name with brackets or parentheses in it is no pattern for itself.
      const matches = files.glob(entry.model);
      for (const model of matches.length > 0 ? matches : [entry.model])
        attempt(() => this.#addModel(setup, trial, files.required("model", model)), this.#report);
    }, this.#report);
  }

  /** Returns the outputs, and reports each that would replace an input or another output. */
  distinctOutputs(): TemplateOutput[] {
    const files = this.#files;
    const taken = new Map<string, Rendered>();
    for (const rendered of this.#rendered) {
      const name = relativePath(files.root, rendered.output.path);
      const identity = pathKeyOf(rendered.output.path);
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

  #addModel(setup: EntrySetup, trial: JavaTrial, file: FileText): void {
    const outputs: TemplateOutput[] = [];
    /** The new warnings by their keys, each with the index of the output that shows it. */
    const found = new Map<string, { warning: Diagnostic; shownBy: number }>();
    const warn = (warning: Diagnostic, origin?: () => Place): void => {
      const key = keyOf(warning.name, warning);
      if (this.warnings.has(key) || found.has(key)) return;
      // A warning that shows a value of the model needs no other place in it.
      found.set(key, { warning: withOrigin(warning, warning.places[1] ? undefined : origin), shownBy: outputs.length });
    };

    const run = new ModelRun(setup, file, warn);
    for (const [index, item] of run.items.entries()) {
      const origin = (): Place => itemPlace(file, item, run.items.slice(0, index));
      try {
        const output = run.outputFor(item, (warning) => warn(warning, item && origin));
        if (!output) continue;
        outputs.push(output);
        this.#rendered.push({ output, entry: setup.entry, origin });
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.#report(error.diagnostic, origin);
        if (error.endsModel) break;
      }
    }

    let isSameInJava: boolean | undefined;
    for (const [key, { warning, shownBy }] of found) {
      const isDifference = warning.name === "semantics-differ";
      if (isDifference && (isSameInJava ??= this.errors.size === 0 && trial.givesSame(file, outputs))) continue;
      this.warnings.set(key, warning);
      if (outputs[shownBy]) (outputs[shownBy].warnings ??= []).push(warning);
    }
  }

  readonly #report = (error: Diagnostic, origin?: () => Place): void => {
    const key = keyOf(error.message, error);
    if (!this.errors.has(key)) this.errors.set(key, withOrigin(error, origin));
  };
}

/**
 * Gives a key that is equal for diagnostics with the same title and places. What is wrong with a template shows with
 * every item, and the first one stands for them all.
 */
function keyOf(title: string, { places }: Diagnostic): string {
  return JSON.stringify([title, places.map((at) => [at.file.path, at.start, at.label])]);
}

function withOrigin(diagnostic: Diagnostic, origin: (() => Place) | undefined): Diagnostic {
  return origin ? { ...diagnostic, places: [...diagnostic.places, origin()] } : diagnostic;
}
