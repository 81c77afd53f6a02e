// Every file keeps exactly the exports that it wrote. The home adds those that its facades pass on.
import { hasValue, type Definition, type ExportTable } from "../link/definitions";
import { replacesExports } from "../model/commonjs";
import { namesCommonJsGlobals } from "../model/globals";
import { groupBy } from "../model/multimap";
import { DEFAULT_BINDING, type Binding, type FileSummary, type ModuleRequest, type Statement } from "../model/summary";
import type { Draft } from "./draft";
import { leadingImports } from "./facade-imports";
import type { CodeItem, ExportClause, Facade, ModuleSource } from "./layout";
import { sourceOf, specifierOf } from "./locations";
import { restoreExports } from "./replaced-exports";

type Entry = { name: string; definition: Definition; isTypeOnly: boolean };
type FacadeExports = Pick<Facade, "home" | "exports" | "imports">;

export class Exports {
  /** The home's statements that keep their `export`. */
  readonly inline = new Set<Statement>();
  /** What the home needs a binding for in order to export it. */
  readonly needed = new Set<Definition>();
  /** What ends the home, if it replaces `module.exports`. */
  readonly epilogue: CodeItem[];
  private readonly listed: Entry[];
  private readonly facades = new Map<FileSummary, FacadeExports>();
  private readonly namesInHome = new Map<Definition, string>();

  constructor(private readonly draft: Draft) {
    const { files, home, definitions, group, format } = draft.linked;
    const losesExports = format === "module" && replacesExports(home);
    const own = entriesOf(definitions.exportsOf(home));
    for (const { name, definition, isTypeOnly } of own) {
      const serves = hasValue(definition) ? !isTypeOnly && !losesExports : isTypeOnly;
      if (serves && !this.namesInHome.has(definition)) this.namesInHome.set(definition, name);
    }

    const passedOn = new Set<Definition>();
    for (const file of files.filter((each) => each !== home && !group.isInMemory(each))) {
      for (const { definition } of entriesOf(definitions.exportsOf(file)))
        if (definition.kind !== "external") passedOn.add(definition);
    }
    const extras = [...passedOn].filter((definition) => !this.namesInHome.has(definition));
    // Unique to the group, so that a barrel can `export *` from several homes.
    const prefix =
      extras.length > 0 ? `__partial_${shortHashOf(group.view.packageOf(home.path).idOf(home.path))}_` : "";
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

    const lost = losesExports ? extras.filter(hasValue) : [];
    this.epilogue = restoreExports(
      new Map(lost.map((each) => [this.namesInHome.get(each)!, draft.names.of(each)])),
      draft.names,
    );
    // The order of such a facade can depend on modules outside the group, which have to be among what the group read.
    for (const file of files)
      if (file !== home && file.requests.length > 1 && passesOnImports(file)) this.ofFacade(file);
  }

  ofHome(): ExportClause[] {
    const { home, definitions } = this.draft.linked;
    const stars = definitions.exportsOf(home).stars.filter(({ statement }) => statement.file !== home);
    return this.clauses(home, this.listed, stars, (definition) => this.draft.names.of(definition));
  }

  ofFacade(file: FileSummary): FacadeExports {
    if (!this.facades.has(file)) this.facades.set(file, this.planFacade(file));
    return this.facades.get(file)!;
  }

  private planFacade(file: FileSummary): FacadeExports {
    const { home, definitions } = this.draft.linked;
    const table = definitions.exportsOf(file);
    const from = { specifier: specifierOf(home, file, this.draft), attributes: [] };
    const nameInHome = (definition: Definition): string => this.namesInHome.get(definition)!;
    const exports = this.clauses(file, entriesOf(table), table.stars, nameInHome, from);
    const outside = exports.flatMap((clause) =>
      clause.from === from || isErased(clause) ? [] : clause.from!.specifier,
    );
    return { home: from.specifier, exports, imports: leadingImports(file, [...new Set(outside)], definitions) };
  }

  /** Returns the names that the home's own statements export. */
  private chooseCarriers(): Set<string> {
    const { names, linked } = this.draft;
    const { files, home, definitions, typeOf } = linked;
    const namesakes = linked.namespaces.filter(({ definition }) =>
      definition.statements.some(({ namespace, kind }) => !namespace && kind !== "module"),
    );
    const listed = new Set<Definition>([...linked.values, ...namesakes].map(({ definition }) => definition));
    const canCarry = ({ name, kind }: Binding, definition: Definition): boolean => {
      if (name === DEFAULT_BINDING) return !this.isHomeImported();
      // Its statements may be in several files, and a list exports all that has its name at once.
      if (listed.has(definition)) return false;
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

  /** Whether a file of the group imports the home. Then a default export with no name may need one. */
  private isHomeImported(): boolean {
    const { files, home, definitions } = this.draft.linked;
    return files.some((file) =>
      file.requests.some((request) => definitions.targetOf(request) === home && !request.isBare),
    );
  }

  /** Makes a file's export clauses. What comes from outside the group is re-exported from there. */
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

function passesOnImports({ exports, starExports }: FileSummary): boolean {
  return starExports.length > 0 || exports.some(({ from, binding }) => from ?? binding?.imported);
}

function entriesOf({ named }: ExportTable): Entry[] {
  return Array.from(named, ([name, entry]) => ({ name, ...entry }));
}

function shortHashOf(text: string): string {
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return createHash("sha256").update(text.normalize()).digest("hex").slice(0, 8);
}
