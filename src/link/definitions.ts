// Gives each top-level name of a group its meaning: the parts of a type share one, and so do an import from another
// file of the group and what it imports.
import path from "node:path";
import type { Span } from "../diagnostics/diagnostic";
import { isRelative } from "../model/anchors";
import { isJsxFactory } from "../model/jsx";
import { perFile } from "../model/per-file";
import { settledExport } from "../model/requests";
import { spanAt, within } from "../model/spans";
import type { Binding, Export, FileSummary, ModuleRequest, Part, Reference, Statement } from "../model/summary";
import { stemOf, withoutExtension } from "../project/specifiers";
import type { View } from "../project/view";
import { importBehind, traceImport, type Trace } from "../model/trace";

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
  /** How a path to one of the files can end, in lower case. */
  private readonly stems: Set<string>;
  private readonly exportedNames: Set<string>;
  private readonly targets = new Map<ModuleRequest, FileSummary | undefined>();
  private readonly byBinding = new Map<Binding, Definition>();
  private readonly byId = new Map<string, Definition>();
  private readonly tables = new Map<FileSummary, ExportTable>();
  /** The uses that `redirect` made. */
  readonly redirected = new Map<Reference, Use>();
  private readonly resolving = new Set<object>();
  private readonly enumMemberReferences = new Set<Reference>();
  /** References that a member from another file's part of their enum, or block of their namespace, would capture. */
  readonly captured = new Set<Reference>();
  /** What each merged `namespace` block exports, by name. */
  readonly namespaceMembers = new Map<Definition, ReadonlyMap<string, Definition>>();

  constructor(
    readonly files: FileSummary[],
    types: Part[][],
    readonly view: View,
    /** The top-level statements of the files in which one has been split. */
    private readonly splitFiles?: ReadonlyMap<FileSummary, Statement[]>,
  ) {
    this.filesByPath = new Map(files.map((file) => [file.path, file]));
    this.stems = new Set(files.map((file) => stemOf(file.path).toLowerCase()));
    const exported = files.length > 1 ? files.flatMap((file) => file.exports.map(({ name }) => name)) : [];
    this.exportedNames = new Set(exported.filter((name) => name !== "default"));
    for (const parts of types) {
      this.unite(parts.map((part) => part.binding!));
      if (parts[0]!.kind === "enum") this.noteEnumMembers(parts);
    }
  }

  /**
   * Gives these bindings one definition, which also covers all that shared one with any of them before. Call it, and
   * `redirect`, before any import is followed.
   */
  unite(bindings: Binding[]): LocalDefinition {
    const sharing = (binding: Binding): Binding[] => (this.byBinding.get(binding) as LocalDefinition)?.bindings ?? [];
    const definition = this.local([...new Set([...bindings, ...bindings.flatMap(sharing)])]);
    for (const binding of definition.bindings) this.byBinding.set(binding, definition);
    return definition;
  }

  /** Lets a reference mean another definition than its scope gives it. `span` is the code that stands for that. */
  redirect(file: FileSummary, reference: Reference, definition: Definition, { start, end }: Span = reference): void {
    this.redirected.set(reference, { start, end, definition, reference, file });
  }

  /** Returns a file's top-level statements, as the plan lays them out. */
  statementsOf(file: FileSummary): Statement[] {
    return this.splitFiles?.get(file) ?? file.top.statements;
  }

  /** Returns the one of those statements that holds a position. */
  statementAt(file: FileSummary, position: number): Statement {
    return spanAt(this.statementsOf(file), position)!;
  }

  fileAt(path: string): FileSummary | undefined {
    return this.filesByPath.get(path);
  }

  /** The file of the group that a specifier means, if it means one. */
  fileMeantBy(specifier: string, importer: FileSummary): FileSummary | undefined {
    if (this.files.length === 1 && !isRelative(specifier)) return undefined;
    return this.fileAt(this.view.resolveAlias(specifier, importer.path, this.stems) ?? "");
  }

  targetOf(request: ModuleRequest): FileSummary | undefined {
    if (!this.targets.has(request)) {
      const isPlain = !request.phase && request.attributes.length === 0;
      this.targets.set(request, isPlain ? this.fileMeantBy(request.specifier, request.statement.file) : undefined);
    }
    return this.targets.get(request);
  }

  /** Gives an id that is the same for all the ways to write one module. */
  moduleId({ specifier, statement, phase = "", attributes }: ModuleRequest): string {
    const importer = statement.file.path;
    const module = isRelative(specifier)
      ? (this.view.resolve(specifier, importer) ?? withoutExtension(path.resolve(importer, "..", specifier)))
      : specifier.replace(/^node:/, "");
    return `${module}${phase}${attributes.join()}`;
  }

  /** Returns what a binding means, or undefined for the locals of functions that hold no part. */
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
  importedBy(binding: Binding): Definition | undefined {
    const { imported, isReassigned } = binding;
    if (!imported) return undefined;
    if (imported.request.kind !== "require") {
      const definition = this.resolveImport(imported.request, imported.name);
      // JSX needs it under just this name, so it is not shared with an import under another.
      const isPinned = definition.kind === "external" && isJsxFactory(binding);
      return isPinned ? this.once({ ...definition }, binding.name) : definition;
    }
    const target = isReassigned ? undefined : this.targetOf(imported.request);
    return target && this.guarded(imported, () => this.of(settledExport(target, imported.name)));
  }

  /** Follows an import through the modules outside the group. */
  trace(request: ModuleRequest, name: string): Trace | undefined {
    return traceImport(request, name, ({ specifier, statement }) =>
      this.view.moduleBehind(specifier, statement.file.path),
    );
  }

  /** The module that an `export *` leads to, as a whole. */
  wholeModule(request: ModuleRequest): Definition {
    return this.resolveImport(request, "*");
  }

  useOf(reference: Reference, file: FileSummary): Use | undefined {
    if (this.redirected.has(reference)) return { ...this.redirected.get(reference)! };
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
        const isErased = isTypeOnly || exportsOnlyAType(exported);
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
    if (file && name === "*") return this.once({ kind: "namespace", id: `${file.path}#*`, file });
    // What cannot be traced stays a real import of that file's output, and so means what it meant.
    const traced = file ? this.exportedBy(file, name) : this.throughBarrel(request, name);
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

  /** Follows an import through a barrel. An `index.js` may hand a file of the group what another of them exports. */
  private throughBarrel(request: ModuleRequest, name: string): Definition | undefined {
    const trace = this.exportedNames.has(name) ? this.trace(request, name) : undefined;
    return trace?.binding && this.fileAt(trace.modules.at(-1)!.path) ? this.of(trace.binding) : undefined;
  }

  /** Takes a step unless it is already under way, since re-exports can go round in a circle. */
  private guarded<T>(step: object, resolve: () => T): T | undefined {
    if (this.resolving.has(step)) return undefined;
    this.resolving.add(step);
    const result = resolve();
    this.resolving.delete(step);
    return result;
  }

  private local(bindings: Binding[]): LocalDefinition {
    const statements = bindings.flatMap((binding) => this.declarationsOf(binding));
    const { name, span, isAmbient } = bindings[0]!;
    return {
      kind: "local",
      id: isAmbient ? name : `${statements[0]!.file.path}@${span.start}`,
      name,
      bindings,
      statements,
    };
  }

  /** Returns the statements that declare a binding. Of one that has been split, that is only its declarator. */
  private declarationsOf(binding: Binding): Statement[] {
    if (!this.splitFiles?.size) return binding.statements;
    return binding.statements.flatMap((statement) => {
      const declarators = within(this.statementsOf(statement.file), statement).filter(
        ({ whole }) => whole === statement,
      );
      return declarators.length > 0 ? declarators.filter(({ declares }) => declares.includes(binding)) : statement;
    });
  }

  private once(definition: Definition, variant = ""): Definition {
    const key = `${definition.id} ${variant}`;
    if (!this.byId.has(key)) this.byId.set(key, definition);
    return this.byId.get(key)!;
  }

  /**
   * Notes the names that mean an enum's members. In `partial enum E { B = A }`, `A` is another part's member, unless
   * this file has an `A` of its own.
   */
  private noteEnumMembers(parts: Part[]): void {
    const declarers = new Map(parts.flatMap(({ file, members }) => members.map(({ name }) => [name, file])));
    for (const { file, body } of parts) {
      for (const reference of within(file.references, body).filter(({ name }) => declarers.has(name))) {
        if (!reference.binding || declarers.get(reference.name) === file) this.enumMemberReferences.add(reference);
        else if (reference.binding.statements.length > 0) this.captured.add(reference);
      }
    }
  }
}

/** Whether a definition may exist at run time. It is false only if it is certain to be erased with the types. */
export function hasValue(definition: Definition): boolean {
  return (
    definition.kind !== "local" ||
    definition.bindings.some((binding) => binding.isValue && binding.kind !== "type" && !binding.isAmbient)
  );
}

/**
 * Whether an export is only a type. A part of an interface exports no value, even if another file has one of that name.
 */
function exportsOnlyAType({ isTypeOnly, binding, inline }: Export): boolean {
  if (binding?.kind === "type" && (inline || !binding.imported)) return true;
  return isTypeOnly || Boolean(binding && importBehind(binding)?.isTypeOnly);
}

const exportsByName = perFile(({ exports }) => {
  // A function and an interface can both be the default export, and it is the function that has to be kept.
  const typesFirst = exports.toSorted(
    (a, b) => Number(b.binding?.kind === "type") - Number(a.binding?.kind === "type"),
  );
  return new Map(typesFirst.map((exported) => [exported.name, exported]));
});
