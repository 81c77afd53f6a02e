// Every file keeps exactly the exports that it wrote. The home adds those that its facades pass on.
import { hasValue, type Definition, type ExportTable } from "../link/definitions";
import { namesCommonJsGlobals } from "../model/globals";
import { groupBy } from "../model/multimap";
import { runsAtLoad } from "../model/requests";
import { DEFAULT_BINDING, type Binding, type FileSummary, type ModuleRequest, type Statement } from "../model/summary";
import type { Draft } from "./draft";
import type { ExportClause, Facade, ModuleSource } from "./layout";
import { sourceOf, specifierOf } from "./locations";

type Entry = { name: string; definition: Definition; isTypeOnly: boolean };

export class Exports {
  /** The home's statements that keep their `export`. */
  readonly inline = new Set<Statement>();
  /** What the home needs a binding for in order to export it. */
  readonly needed = new Set<Definition>();
  private readonly listed: Entry[];
  private readonly namesInHome = new Map<Definition, string>();

  constructor(private readonly draft: Draft) {
    const { files, home, definitions, group } = draft.linked;
    const own = entriesOf(definitions.exportsOf(home));
    for (const { name, definition, isTypeOnly } of own) {
      if (!this.namesInHome.has(definition) && isTypeOnly === !hasValue(definition))
        this.namesInHome.set(definition, name);
    }

    const passedOn = new Set<Definition>();
    for (const file of files.filter((each) => each !== home && !group.isInMemory(each))) {
      for (const { definition } of entriesOf(definitions.exportsOf(file)))
        if (definition.kind !== "external") passedOn.add(definition);
    }
    const extras = [...passedOn].filter((definition) => !this.namesInHome.has(definition));
    // Unique to the group, so that a barrel can `export *` from several homes.
    const prefix = extras.length > 0 ? `__partial_${hashOf(group.view.packageOf(home.path).idOf(home.path))}_` : "";
    for (const definition of extras) this.namesInHome.set(definition, prefix + draft.names.of(definition));

    const carried = this.chooseCarriers();
    this.listed = [
      ...own.filter(({ name }) => !carried.has(name)),
      ...extras.map((definition) => ({
        name: this.namesInHome.get(definition)!,
        definition,
        isTypeOnly: !hasValue(definition),
      })),
    ];
    for (const { definition } of this.listed) if (definition.kind === "namespace") this.needed.add(definition);
  }

  ofHome(): ExportClause[] {
    const { home, definitions } = this.draft.linked;
    const stars = definitions.exportsOf(home).stars.filter(({ statement }) => statement.file !== home);
    return this.clauses(home, this.listed, stars, (definition) => this.draft.names.of(definition));
  }

  ofFacade(file: FileSummary): Pick<Facade, "home" | "exports" | "imports"> {
    const { home, definitions } = this.draft.linked;
    const table = definitions.exportsOf(file);
    const from = { specifier: specifierOf(home, file, this.draft), attributes: [] };
    const nameInHome = (definition: Definition): string => this.namesInHome.get(definition)!;
    const exports = this.clauses(file, entriesOf(table), table.stars, nameInHome, from);
    const outside = exports.flatMap((clause) =>
      clause.from === from || isErased(clause) ? [] : clause.from!.specifier,
    );
    return { home: from.specifier, exports, imports: this.loadOrderOf(file, [...new Set(outside)]) };
  }

  /**
   * What a facade re-exports has to load before the home: in CommonJS, a module on a cycle could not read it otherwise.
   * So the file's bare imports before those, such as a polyfill, are repeated. Any other might close a cycle.
   */
  private loadOrderOf(file: FileSummary, reExported: string[]): ModuleSource[] {
    const { definitions } = this.draft.linked;
    const loading = file.requests.filter(
      (each) => (each.isBare || reExported.includes(each.specifier)) && runsAtLoad(each) && !definitions.targetOf(each),
    );
    const firsts = Array.from(groupBy(loading, ({ specifier }) => specifier).values(), ([first]) => first!);
    const needed = firsts.slice(0, firsts.findLastIndex(({ specifier }) => reExported.includes(specifier)) + 1);
    const isInOrder = needed.every(({ specifier }, index) => specifier === reExported[index]);
    return isInOrder ? [] : needed.map((request) => sourceOf(request, file));
  }

  /** Returns the names that the home's own statements export. */
  private chooseCarriers(): Set<string> {
    const { names, linked } = this.draft;
    const { files, home, definitions, typeOf } = linked;
    const canCarry = ({ name, kind }: Binding, definition: Definition): boolean => {
      if (name === DEFAULT_BINDING) return !this.isHomeImported();
      // TypeScript wants an interface and another file's value of its name exported both, or neither.
      return names.of(definition) === name && !(kind === "type" && hasValue(definition));
    };

    const carried = new Set<string>();
    const carriers = new Map<unknown, Statement>();
    for (const { name, inline, alias, binding, from } of home.exports) {
      // Compiled to CommonJS, `export default name` assigns to `exports`. Code that names that object can tell when.
      if (alias && files.some(namesCommonJsGlobals) && hasValue(definitions.of(binding)!)) {
        this.inline.add(alias);
        carried.add(name);
      }
      if (from && !definitions.targetOf(from.request)) carried.add(name);
      if (!inline?.declares.every((binding) => canCarry(binding, definitions.of(binding)!))) continue;
      // The parts of a type become one statement, which can carry one `export`.
      const carrier = carriers.get(typeOf.get(inline.part) ?? inline) ?? inline;
      if (carrier.exportForm !== inline.exportForm) continue;
      carriers.set(typeOf.get(inline.part) ?? inline, carrier);
      this.inline.add(carrier);
      carried.add(name);
    }
    return carried;
  }

  /** Then a default export with no name may need one. */
  private isHomeImported(): boolean {
    const { files, home, definitions } = this.draft.linked;
    return files.some((file) =>
      file.requests.some((request) => definitions.targetOf(request) === home && !request.isBare),
    );
  }

  /** What comes from outside the group is re-exported from there. */
  private clauses(
    file: FileSummary,
    entries: Entry[],
    stars: ModuleRequest[],
    localName: (definition: Definition) => string,
    from?: ModuleSource,
  ): ExportClause[] {
    const { definitions } = this.draft.linked;
    const clauses: ExportClause[] = stars.map((request) => ({
      kind: "star",
      from: sourceOf(request, file),
      isTypeOnly: request.isTypeOnly,
    }));
    const outside = entries.flatMap(({ definition, ...entry }) =>
      definition.kind === "external" ? [{ ...entry, definition }] : [],
    );
    for (const { name, definition, isTypeOnly } of outside.filter((entry) => entry.definition.name === "*")) {
      clauses.push({ kind: "star", from: sourceOf(definition.request, file), exported: name, isTypeOnly });
    }
    const named = outside.filter(({ definition }) => definition.name !== "*");
    for (const ofOneModule of groupBy(named, ({ definition }) => definitions.moduleId(definition.request)).values()) {
      const listed = ofOneModule.map(({ name, definition, isTypeOnly }) => ({
        local: definition.name,
        exported: name,
        isTypeOnly,
      }));
      clauses.push({ kind: "named", from: sourceOf(ofOneModule[0]!.definition.request, file), entries: listed });
    }
    const inside = entries.filter(({ definition }) => definition.kind !== "external");
    const listed = inside.map(({ name, definition, isTypeOnly }) => ({
      local: localName(definition),
      exported: name,
      isTypeOnly,
    }));
    return listed.length > 0 ? [...clauses, { kind: "named", from, entries: listed }] : clauses;
  }
}

export function isErased(clause: ExportClause): boolean {
  return clause.kind === "star" ? clause.isTypeOnly : clause.entries.every(({ isTypeOnly }) => isTypeOnly);
}

function entriesOf({ named }: ExportTable): Entry[] {
  return Array.from(named, ([name, entry]) => ({ name, ...entry }));
}

function hashOf(text: string): string {
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return createHash("sha256").update(text.normalize()).digest("hex").slice(0, 8);
}
