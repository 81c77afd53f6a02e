// Finds the declaration that a name means, whether it is in the group or in another of the project's modules.
import type { Binding, FileSummary, Reference } from "../model/summary";
import { importBehind } from "../model/trace";
import { Definitions, type Definition } from "./definitions";

export class DeclarationFinder {
  private readonly outside = new Map<FileSummary, Definitions>();
  private readonly traced = new Map<Definition, Binding | undefined>();

  constructor(private readonly definitions: Definitions) {}

  /** Returns the top-level declaration behind a reference, which may be in any file. */
  behind(reference: Reference, file: FileSummary): Binding | undefined {
    const definition = this.definitionsOf(file).useOf(reference, file)?.definition;
    if (definition?.kind !== "external") return definition?.kind === "local" ? definition.bindings[0] : undefined;
    if (!this.traced.has(definition))
      this.traced.set(definition, this.inGroup(this.definitions.trace(definition.request, definition.name)?.binding));
    return this.traced.get(definition);
  }

  /** Returns the declaration that is called at a reference: in `get()`, or in `sdk.get()` for a whole module. */
  calledAt(reference: Reference, file: FileSummary): Binding | undefined {
    const { binding, call, member } = reference;
    if (!call && !member?.isCalled) return undefined;
    const imported = binding && !binding.isReassigned ? importBehind(binding) : undefined;
    if (!imported) return call && this.behind(reference, file);
    const name = call ? imported.name : imported.name === "*" && member!.name;
    return name ? this.inGroup(this.definitions.trace(imported.request, name)?.binding) : undefined;
  }

  /** Returns what a binding stands for once the group is merged. For a replaced value, that is its replacement. */
  private inGroup(binding: Binding | undefined): Binding | undefined {
    const file = binding?.statements[0]?.file;
    const definition = file && this.definitionsOf(file) === this.definitions ? this.definitions.of(binding) : undefined;
    return definition?.kind === "local" ? definition.bindings[0] : binding;
  }

  private definitionsOf(file: FileSummary): Definitions {
    if (this.definitions.fileAt(file.path) === file) return this.definitions;
    if (!this.outside.has(file)) this.outside.set(file, new Definitions([file], [], this.definitions.view));
    return this.outside.get(file)!;
  }
}
