// Gives each top-level name of a group its meaning: the parts of a type share one, and so do an import from another
// file of the group and what it imports.
import path from "node:path";
import type { Span } from "../diagnostics/diagnostic";
import { isRelative } from "../model/anchors";
import { within } from "../model/spans";
import type { Binding, Export, FileSummary, ModuleRequest, Part, Reference, Statement } from "../model/summary";
import { stemOf, withoutExtension } from "../project/specifiers";
import type { View } from "../project/view";

export type Definition = LocalDefinition | ExternalDefinition | NamespaceDefinition;

export interface LocalDefinition {
  kind: "local";
  id: string;
  name: string;
  bindings: Binding[];
  statements: Statement[];
}

/** Something that a module outside the group exports. */
export interface ExternalDefinition {
  kind: "external";
  id: string;
  /** `*` for the whole module. */
  name: string;
  request: ModuleRequest;
}

/** What `import * as` gives for a file of the group. */
export interface NamespaceDefinition {
  kind: "namespace";
  id: string;
  file: FileSummary;
}

export interface ExportTable {
  named: Map<string, { definition: Definition; isTypeOnly: boolean }>;
  /** The `export *` of modules outside the group, whose names are not known. */
  stars: ModuleRequest[];
}

/** A reference, or for `namespace.name` that whole expression. */
export interface Use extends Span {
  definition: Definition;
  reference: Reference;
  file: FileSummary;
}

export class Definitions {
  private readonly filesByPath: Map<string, FileSummary>;
  /** How a specifier of one of the files can end. */
  private readonly stems: Set<string>;
  private readonly byBinding = new Map<Binding, Definition>();
  private readonly byId = new Map<string, Definition>();
  private readonly tables = new Map<FileSummary, ExportTable>();
  private readonly resolving = new Set<object>();
  private readonly enumMemberReferences = new Set<Reference>();

  constructor(
    readonly files: FileSummary[],
    types: Part[][],
    readonly view: View,
  ) {
    this.filesByPath = new Map(files.map((file) => [file.path, file]));
    this.stems = new Set(files.length > 1 ? files.map((file) => stemOf(file.path)) : []);
    for (const parts of types) {
      const bindings = [...new Set(parts.map((part) => part.binding!))];
      const definition = this.local(bindings);
      for (const binding of bindings) this.byBinding.set(binding, definition);
      if (parts[0]!.kind === "enum") this.noteEnumMembers(parts);
    }
  }

  fileAt(path: string): FileSummary | undefined {
    return this.filesByPath.get(path);
  }

  /** The file of the group that a specifier means, if it means one. */
  fileMeantBy(specifier: string, importer: FileSummary): FileSummary | undefined {
    const mayBeAlias = this.stems.has(stemOf(specifier));
    return this.fileAt(this.view[mayBeAlias ? "resolveAlias" : "resolve"](specifier, importer.path) ?? "");
  }

  targetOf(request: ModuleRequest): FileSummary | undefined {
    const isPlain = !request.phase && request.attributes.length === 0;
    return isPlain ? this.fileMeantBy(request.specifier, request.statement.file) : undefined;
  }

  /** The same for all the ways to write one module. */
  moduleId({ specifier, statement, phase = "", attributes }: ModuleRequest): string {
    const importer = statement.file.path;
    const module = isRelative(specifier)
      ? (this.view.resolve(specifier, importer) ?? withoutExtension(path.resolve(importer, "..", specifier)))
      : specifier.replace(/^node:/, "");
    return `${module}${phase}${attributes.join()}`;
  }

  /** Nothing for the locals of functions that hold no part. */
  of(binding: Binding | undefined): Definition | undefined {
    if (!binding || binding.statements.length === 0) return undefined;
    let definition = this.byBinding.get(binding);
    if (!definition) {
      definition = this.importedBy(binding) ?? this.local([binding]);
      this.byBinding.set(binding, definition);
    }
    return definition;
  }

  /** What a binding's import leads to. A `require` stays a variable, unless it leads to a constant of the group. */
  importedBy({ imported, isReassigned }: Binding): Definition | undefined {
    if (!imported) return undefined;
    if (imported.request.kind !== "require") return this.resolveImport(imported.request, imported.name);
    const assignments = this.targetOf(imported.request)?.commonJsExports ?? [];
    const named = assignments.filter(({ name }) => name === imported.name);
    const isSettled =
      named.length === 1 && assignments.findLastIndex(({ name }) => name === "*") <= assignments.indexOf(named[0]!);
    const binding = isSettled && !isReassigned ? named[0]!.value?.binding : undefined;
    return binding && !binding.isReassigned ? this.guarded(imported, () => this.of(binding)) : undefined;
  }

  useOf(reference: Reference, file: FileSummary): Use | undefined {
    const definition = this.enumMemberReferences.has(reference) ? undefined : this.of(reference.binding);
    if (!definition) return undefined;
    const { member } = reference;
    const exported = definition.kind === "namespace" && member && this.exportedBy(definition.file, member.name);
    const { start, end } = exported ? member : reference;
    return { start, end, definition: exported || definition, reference, file };
  }

  usesIn(file: FileSummary, span: Span): Use[] {
    return within(file.references, span).flatMap((reference) => this.useOf(reference, file) ?? []);
  }

  exportsOf(file: FileSummary): ExportTable {
    let table = this.tables.get(file);
    if (table) return table;
    table = { named: new Map(), stars: [] };
    const reached = new Map([[file, false]]);
    for (const [source, isTypeOnly] of reached) {
      for (const exported of source.exports) {
        const isHidden = table.named.has(exported.name) || (source !== file && exported.name === "default");
        const definition = isHidden ? undefined : this.exportedBy(source, exported.name);
        if (!definition) continue;
        const isErased = isTypeOnly || exported.isTypeOnly || Boolean(exported.binding?.imported?.isTypeOnly);
        table.named.set(exported.name, { definition, isTypeOnly: isErased || !hasValue(definition) });
      }
      for (const request of source.starExports) {
        const target = this.targetOf(request);
        if (!target) table.stars.push(isTypeOnly ? { ...request, isTypeOnly } : request);
        else if (!reached.has(target)) reached.set(target, isTypeOnly || request.isTypeOnly);
      }
    }
    this.tables.set(file, table);
    return table;
  }

  private resolveImport(request: ModuleRequest, name: string): Definition {
    const file = this.targetOf(request);
    if (file && name === "*" && !this.hasOutsideStars(file))
      return this.once({ kind: "namespace", id: `${file.path}#*`, file });
    // What cannot be traced stays a real import of that file's output, and so means what it meant.
    const traced = file && name !== "*" ? this.exportedBy(file, name) : undefined;
    return traced ?? this.once({ kind: "external", id: `${this.moduleId(request)}#${name}`, name, request });
  }

  private exportedBy(file: FileSummary, name: string): Definition | undefined {
    const exported = exportsByName(file).get(name);
    if (exported) {
      const { binding, from } = exported;
      return this.guarded(exported, () => (from ? this.resolveImport(from.request, from.name) : this.of(binding)));
    }
    if (name === "default") return undefined;
    return this.guarded(file, () => {
      const targets = file.starExports.map((request) => this.targetOf(request));
      for (const target of targets) {
        const definition = target && this.exportedBy(target, name);
        if (definition) return definition;
      }
      const outside = file.starExports.filter((_, index) => !targets[index]);
      return outside.length === 1 ? this.resolveImport(outside[0]!, name) : undefined;
    });
  }

  private hasOutsideStars(file: FileSummary): boolean {
    return file.starExports.some((request) => {
      const target = this.targetOf(request);
      return target ? this.guarded(request, () => this.hasOutsideStars(target)) : !request.isTypeOnly;
    });
  }

  /** Re-exports can go round in a circle. */
  private guarded<T>(step: object, resolve: () => T): T | undefined {
    if (this.resolving.has(step)) return undefined;
    this.resolving.add(step);
    const result = resolve();
    this.resolving.delete(step);
    return result;
  }

  private local(bindings: Binding[]): LocalDefinition {
    const statements = bindings.flatMap((binding) => binding.statements);
    const { name, span, isAmbient } = bindings[0]!;
    return {
      kind: "local",
      id: isAmbient ? name : `${statements[0]!.file.path}@${span.start}`,
      name,
      bindings,
      statements,
    };
  }

  private once(definition: Definition): Definition {
    if (!this.byId.has(definition.id)) this.byId.set(definition.id, definition);
    return this.byId.get(definition.id)!;
  }

  /** In `partial enum E { B = A }`, `A` is a member if any part has one of that name. */
  private noteEnumMembers(parts: Part[]): void {
    const names = new Set(parts.flatMap((part) => part.members.map((member) => member.name)));
    for (const { file, body } of parts) {
      for (const reference of within(file.references, body))
        if (names.has(reference.name)) this.enumMemberReferences.add(reference);
    }
  }
}

/** False only if it is certain to be erased with the types. */
export function hasValue(definition: Definition): boolean {
  return (
    definition.kind !== "local" ||
    definition.bindings.some((binding) => binding.isValue && binding.kind !== "type" && !binding.isAmbient)
  );
}

const exportIndexes = new WeakMap<FileSummary, Map<string, Export>>();

function exportsByName(file: FileSummary): Map<string, Export> {
  if (!exportIndexes.has(file)) {
    // A function and an interface can both be the default export, and it is the function that has to be kept.
    const typesFirst = file.exports.toSorted(
      (a, b) => Number(b.binding?.kind === "type") - Number(a.binding?.kind === "type"),
    );
    exportIndexes.set(file, new Map(typesFirst.map((exported) => [exported.name, exported])));
  }
  return exportIndexes.get(file)!;
}
