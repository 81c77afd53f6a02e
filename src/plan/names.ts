// One scope has to hold the top-level names of all the files. A name changes only on a clash, to `name$1`.
import type { Definition, LocalDefinition, Use } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { isJsxFactory, jsxFactoriesOf } from "../model/jsx";
import { appendTo } from "../model/multimap";
import { DEFAULT_BINDING, type Binding, type FileSummary } from "../model/summary";
import { clashingBlockNames } from "./namespaces";

/** Node declares these around every CommonJS module, whether or not it uses them. */
const COMMONJS_NAMES = new Set(["module", "exports", "require"]);

export class Names {
  /** Every use of each top-level definition. */
  readonly uses = new Map<Definition, Use[]>();
  private readonly chosen = new Map<Definition, string>();
  private readonly taken = new Set<string>();
  private readonly innerNames = new Set<string>();
  private readonly declaredNames = new Set<string>();
  private readonly globalUsers = new Map<string, FileSummary[]>();
  private readonly classesByName = new Map<string, Definition[]>();
  private readonly bindings = new Map<Definition, Binding[]>();
  private readonly clashingInBlocks: Set<Definition>;
  private readonly suffixes = new Map<string, number>();

  constructor(private readonly linked: LinkedGroup) {
    const { files, definitions } = linked;
    for (const file of files) {
      for (const name of file.innerNames) this.innerNames.add(name);
      for (const name of [...file.globals, ...jsxFactoriesOf(file)]) appendTo(this.globalUsers, name, file);
      for (const binding of file.top.bindings.values()) {
        const definition = definitions.of(binding)!;
        this.declaredNames.add(binding.name);
        appendTo(this.bindings, definition, binding);
        if (binding.kind === "class") appendTo(this.classesByName, binding.name, definition);
        for (const reference of binding.references) {
          const use = definitions.useOf(reference, file);
          if (use) appendTo(this.uses, use.definition, use);
        }
      }
    }
    this.clashingInBlocks = clashingBlockNames(linked);
    for (const definition of this.clashingInBlocks) {
      const { references, statements } = (definition as LocalDefinition).bindings[0]!;
      this.uses.set(
        definition,
        references.map((reference) => definitions.useOf(reference, statements[0]!.file)!),
      );
    }
    // Such as `original`, which no file declares.
    for (const use of definitions.redirected.values()) {
      if (!use.reference.binding) appendTo(this.uses, use.definition, use);
    }
    const ranked = Array.from(this.bindings, ([definition, bindings]) => ({
      definition,
      rank: this.rank(definition, bindings),
    }));
    for (const { definition } of ranked.sort((a, b) => a.rank - b.rank)) this.of(definition);
  }

  /** The definition's name in the home. */
  of(definition: Definition): string {
    let name = this.chosen.get(definition);
    if (name === undefined) {
      name = this.choose(definition);
      this.chosen.set(definition, name);
      this.taken.add(name);
    }
    return name;
  }

  /** A name that nothing in the group declares or uses. */
  fresh(hint: string): string {
    const base = hint.replace(/[^\p{ID_Continue}$]/gu, "").replace(/^(?![\p{ID_Start}$_])|^default$/u, "_$&");
    let name = base;
    while (this.taken.has(name) || COMMONJS_NAMES.has(name) || this.isDeclared(name) || this.globalUsers.has(name)) {
      this.suffixes.set(base, (this.suffixes.get(base) ?? 0) + 1);
      name = `${base}$${this.suffixes.get(base)}`;
    }
    this.taken.add(name);
    return name;
  }

  /** How added code names a built-in such as `Promise`. */
  builtIn(name: string): string {
    return this.isDeclared(name) ? `globalThis.${name}` : name;
  }

  private isDeclared(name: string): boolean {
    return this.declaredNames.has(name) || this.innerNames.has(name);
  }

  /** Ranks a claim to a name. First go the names that cannot change, then those whose change would show. */
  private rank(definition: Definition, bindings: Binding[]): number {
    const { home, typeOf } = this.linked;
    if (bindings.some(isJsxFactory)) return 0;
    if (definition.kind !== "local") return 4;
    if (definition.bindings.length > 1 || definition.statements.some(({ part }) => typeOf.has(part))) return 1;
    if (definition.statements.some(({ file, exportForm }) => file === home && exportForm)) return 2;
    return definition.bindings[0]!.kind === "class" ? 3 : 4;
  }

  private choose(definition: Definition): string {
    const bindings = this.bindings.get(definition) ?? [];
    if (definition.kind === "local" && definition.bindings.every(({ isAmbient }) => isAmbient)) return definition.name;
    if (definition.kind === "local" && definition.statements[0]!.enclosing && !this.clashingInBlocks.has(definition))
      return definition.name;
    if (definition.kind === "local" && bindings.length === 0) return this.fresh(definition.name);
    const written =
      bindings.find(isJsxFactory)?.name ?? (definition.kind === "local" ? definition.name : bindings[0]?.name);
    const uses = this.uses.get(definition) ?? [];
    if (written !== undefined && written !== DEFAULT_BINDING && this.fits(written, definition, uses, bindings))
      return written;

    const hint =
      written ?? (definition.kind === "external" && definition.name !== "*" ? `_${definition.name}` : "namespace");
    // `<row />` would be an HTML element.
    const isTag = uses.some(({ reference }) => reference.form === "jsx-tag");
    return this.fresh(isTag ? hint.replace(/^[a-z]/, (letter) => letter.toUpperCase()) : hint);
  }

  private fits(name: string, definition: Definition, uses: Use[], bindings: Binding[]): boolean {
    if (this.taken.has(name)) return false;
    // A file may have a type of this name, and use the global value beside it.
    const declaresIt = (file: FileSummary): boolean => bindings.includes(file.top.bindings.get(name)!);
    if (!bindings.some(isJsxFactory) && !(this.globalUsers.get(name) ?? []).every(declaresIt)) return false;
    if (uses.some(({ reference }) => this.linked.definitions.captured.has(reference))) return false;

    const aliases = uses.filter(({ reference, end }) => reference.name !== name || end !== reference.end);
    if (aliases.length === 0) return true;
    const isOtherClass = this.classesByName.get(name)?.some((other) => other !== definition);
    const isLowerCaseTag = /^[a-z]/.test(name) && aliases.some(({ reference }) => reference.form === "jsx-tag");
    return !this.innerNames.has(name) && !isOtherClass && !isLowerCaseTag;
  }
}
