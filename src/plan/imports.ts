// Joins the files' imports: each name once, and none of a file of the group.
import type { Definition, ExternalDefinition } from "../link/definitions";
import { isNamedInCode, runsAtLoad, writtenName } from "../model/requests";
import type { Binding, FileSummary, ModuleRequest } from "../model/summary";
import type { Draft } from "./draft";
import type { CodeItem, ImportItem } from "./layout";
import { sourceOf } from "./locations";

export function planImports(files: FileSummary[], needed: Set<Definition>, draft: Draft): ImportItem[] {
  const { linked, names } = draft;
  const { definitions, home } = linked;
  const requests = files.flatMap((file) => file.requests).filter(({ kind }) => kind !== "require");
  const providers = chooseProviders(requests, draft);
  const loaded = new Set<string>();
  const items: ImportItem[] = [];
  const isThroughBarrel = (binding: Binding): boolean =>
    binding.kind === "import" && definitions.of(binding)!.kind !== "external";

  for (const request of requests) {
    const bindings = new Map<Binding, string>();
    for (const binding of request.bindings) {
      const definition = definitions.of(binding)!;
      if (providers.get(definition) === binding) bindings.set(binding, names.of(definition));
    }
    const isOutside = !definitions.targetOf(request);
    const id = definitions.moduleId(request);
    if (bindings.size > 0 || (isOutside && request.kind === "re-export" && request.statement.file === home)) {
      items.push({ kind: "written", request, bindings });
      if (isOutside && isOnlyPassedOn(request)) items.push({ kind: "added", from: sourceOf(request, home) });
    } else if (
      isOutside &&
      (request.bindings.length === 0 || request.bindings.some(isThroughBarrel)) &&
      runsAtLoad(request) &&
      !loaded.has(id)
    ) {
      // The home needs no name from that module, but the file's statements ran after it had loaded.
      items.push(
        request.isBare ? { kind: "written", request, bindings } : { kind: "added", from: sourceOf(request, home) },
      );
      loaded.add(id);
    }
  }

  // What one file imports from another may be that file's re-export of a third module.
  for (const definition of new Set([...names.uses.keys(), ...needed])) {
    if (definition.kind !== "external" || providers.has(definition)) continue;
    const isTypeOnly = !needed.has(definition) && isOnlyAType(definition, draft);
    const binding = { imported: definition.name, local: names.of(definition), isTypeOnly };
    items.push({ kind: "added", from: sourceOf(definition.request, home), binding });
  }
  return [...items, ...draft.addedImports];
}

/**
 * Whether an import's names are only re-exported. That is done straight from their module, so TypeScript would drop the
 * import as unused.
 */
function isOnlyPassedOn(request: ModuleRequest): boolean {
  const { kind, bindings, statement } = request;
  return kind === "import" && statement.file.isTypeScript && runsAtLoad(request) && !bindings.some(isNamedInCode);
}

/** The one specifier that brings in each name. `import type` will not do for a name that is used as a value. */
function chooseProviders(requests: ModuleRequest[], draft: Draft): Map<Definition, Binding> {
  const { definitions } = draft.linked;
  const providers = new Map<Definition, Binding>();
  for (const request of requests) {
    for (const binding of request.bindings) {
      const definition = definitions.of(binding)!;
      if (
        definition.kind !== "external" ||
        definition.id !== `${definitions.moduleId(request)}#${binding.imported!.name}`
      )
        continue;
      if (binding.imported!.isTypeOnly && !isOnlyAType(definition, draft)) continue;
      const known = providers.get(definition);
      if (!known || (known.imported!.isTypeOnly && !binding.imported!.isTypeOnly)) providers.set(definition, binding);
    }
  }
  return providers;
}

function isOnlyAType(definition: ExternalDefinition, { names }: Draft): boolean {
  return (names.uses.get(definition) ?? []).every(
    ({ reference }) => reference.role === "erased" || reference.binding?.imported?.isTypeOnly,
  );
}

/** Declares an object for each `import * as` of a file of the group that needs one. Adds what that takes to `needed`. */
export function planNamespaceObjects(needed: Set<Definition>, { linked, names }: Draft): CodeItem[] {
  for (const [definition, uses] of names.uses) {
    if (definition.kind === "namespace" && uses.some(({ reference }) => reference.role !== "erased"))
      needed.add(definition);
  }
  const items: CodeItem[] = [];
  for (const definition of needed) {
    if (definition.kind !== "namespace") continue;
    const exported = [...linked.definitions.exportsOf(definition.file).named].filter(
      ([, { isTypeOnly }]) => !isTypeOnly,
    );
    const getters = exported
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, entry]) => {
        needed.add(entry.definition);
        return `get ${JSON.stringify(writtenName(name))}() { return ${names.of(entry.definition)}; }`;
      });
    const object = names.builtIn("Object");
    const stars = linked.definitions.exportsOf(definition.file).stars.filter(({ isTypeOnly }) => !isTypeOnly);
    const starred = stars.map((request) => linked.definitions.wholeModule(request));
    for (const module of starred) needed.add(module);
    const own = `{ __proto__: null, ${getters.join(", ")} }`;
    const withStarred = `[${starred.map((module) => names.of(module)).join(", ")}].reduce((all, from) => {
      for (const key in from) if (key !== "default" && !(key in all)) ${object}.defineProperty(all, key, { enumerable: true, get: () => from[key] });
      return all;
    }, ${own})`;
    const code = `const ${names.of(definition)} = /*#__PURE__*/ ${object}.freeze(${starred.length > 0 ? withStarred : own});`;
    items.push({ kind: "code", purpose: "namespace", code });
  }
  return items;
}
