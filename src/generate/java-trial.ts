// Confirms `semantics-differ`. A difference in one operation may never reach the text: the keys of a map have another
// order in Java, but `$map.keySet().size()` is the same. So the entry is run again, as if it stated "java".
import type { FileText } from "../diagnostics/diagnostic";
import type { TemplateOutput } from "./entry";
import { attempt } from "./fault";
import { ModelRun } from "./model-run";
import { type EntrySetup, setUp } from "./setup";

const ignore = (): void => {};

export class JavaTrial {
  readonly #unstated: EntrySetup;
  #java: EntrySetup | undefined;

  constructor(unstated: EntrySetup) {
    this.#unstated = unstated;
  }

  /** Whether a model gives these very outputs under Java's semantics, apart from white space at their ends. */
  givesSame(model: FileText, outputs: TemplateOutput[]): boolean {
    return attempt(() => this.#compare(model, outputs), ignore) ?? false;
  }

  #compare(model: FileText, outputs: TemplateOutput[]): boolean {
    // The model and the helpers are loaded again, since a template may have changed their values.
    const { entry, files } = this.#unstated;
    const run = new ModelRun((this.#java ??= setUp({ ...entry, semantics: "java" }, files)), model, ignore);
    let compared = 0;
    for (const item of run.items) {
      const java = run.outputFor(item, ignore);
      if (!java) continue;
      const output = outputs[compared++];
      if (java.path !== output?.path || java.text.trimEnd() !== output.text.trimEnd()) return false;
    }
    return compared === outputs.length;
  }
}
