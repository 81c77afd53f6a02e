// Applies the chosen names, without letting the change show in `.name`.
import path from "node:path";
import { cannotMove, directiveMismatch } from "../diagnostics/catalogue";
import { contains, place, type Diagnostic, type Span } from "../diagnostics/diagnostic";
import type { Definition, LocalDefinition, Use } from "../link/definitions";
import { jsxFactoriesOf } from "../model/jsx";
import { declaresWithin, spanAt } from "../model/spans";
import { DEFAULT_BINDING, type Binding, type FileSummary } from "../model/summary";
import type { Draft } from "./draft";
import { HOLE, spanOnly } from "./edits";
import type { CodeItem } from "./layout";

export function planRenames(draft: Draft): void {
  const { names, edits } = draft;
  const renamedIn = new Set<FileSummary>();
  for (const [definition, uses] of names.uses) {
    const name = names.of(definition);
    for (const use of uses) {
      const { file, reference, start, end } = use;
      const nameInOwnClass = isClass(definition) ? ownName(definition, use, draft) : undefined;
      if (name === reference.name && end === reference.end && !nameInOwnClass) continue;
      edits.add(file, { start, end, purpose: "name", kind: "rename", name, nameInOwnClass });
      renamedIn.add(file);
      if (reference.namesValue && nameShows(definition, draft))
        keepName(draft, file, reference.namesValue, reference.name);
    }
  }
  for (const file of renamedIn) draft.diagnostics.push(...checkEval(file, draft));
  draft.diagnostics.push(...checkJsxFactories(draft));
}

export function isClass(definition: Definition): definition is LocalDefinition {
  return definition.kind === "local" && definition.bindings[0]!.kind === "class" && !definition.bindings[0]!.isAmbient;
}

/**
 * Returns a renamed class's own name for a use inside it, since static initialisers run before the outer variable is
 * set.
 */
function ownName(definition: LocalDefinition, { file, start, reference }: Use, { names }: Draft): string | undefined {
  if (names.of(definition) === definition.name) return undefined;
  const part = definition.statements
    .flatMap((statement) => (statement.file === file && statement.part?.kind === "class" ? statement.part : []))
    .find(({ nameSpan, end }) => contains({ start: nameSpan.start, end }, start));
  if (!part) return undefined;
  const around = spanAt(part.members, start) ?? { start: part.nameSpan.end, end: part.body.start };
  const { name } = definition;
  return reference.name === name || !declaresWithin(file, around, name) ? name : undefined;
}

/** Whether a function's `.name` may show. That of one which is only ever called shows nowhere but in a stack trace. */
function nameShows(definition: Definition, { names, linked }: Draft): boolean {
  // A use that takes in its whole call is an `original()`, which gives the value itself.
  const isPassedOn = ({ reference: { role, call, start }, end }: Use): boolean =>
    role === "read" && (call?.start !== start || call.end === end);
  if (definition.kind !== "local") return false;
  const isExported = definition.bindings.some(({ statements }) =>
    statements[0]!.file.exports.some(({ binding }) => linked.definitions.of(binding) === definition),
  );
  return isExported || (names.uses.get(definition) ?? []).some(isPassedOn);
}

export function keepName({ edits }: Draft, file: FileSummary, value: Span, name: string): void {
  edits.add(file, {
    ...spanOnly(value),
    purpose: "function-name",
    kind: "expression",
    code: namedExpression(name, file),
  });
}

/** Makes the snippet that names an anonymous function or class, by the property that it is first assigned to. */
export function namedExpression(name: string, { hasDecorators }: FileSummary): string {
  // From a bare key, Babel's decorators would make `class default`.
  return `({ ${hasDecorators && name === "default" ? '"default"' : name}: ${HOLE} }).${name}`;
}

/** Gives renamed function declarations their names back. They are hoisted, so that is done before anything runs. */
export function restoreFunctionNames(draft: Draft, keepsOwnName: (definition: Definition) => boolean): CodeItem[] {
  const { linked } = draft;
  const versions = linked.values.flatMap((merged) => merged.versions);
  const versionOf = new Map(versions.map((version) => [version.value.binding, version]));
  return linked.files.flatMap((file) =>
    [...file.top.bindings.values()].flatMap((binding) => {
      const { definition = linked.definitions.of(binding)!, isKept = true } = versionOf.get(binding) ?? {};
      return isKept && !keepsOwnName(definition) ? restoreFunctionName(binding, definition, draft) : [];
    }),
  );
}

/** Returns the statement that gives a renamed function declaration its name back, if that can show. */
export function restoreFunctionName(binding: Binding, definition: Definition, draft: Draft): CodeItem[] {
  const { names } = draft;
  const name = names.of(definition);
  const isFunction = binding.statements.some(({ valueForm }) => valueForm === "function");
  if (!isFunction || name === binding.name || !nameShows(definition, draft)) return [];
  const value = JSON.stringify(binding.name === DEFAULT_BINDING ? "default" : binding.name);
  const code = `${names.builtIn("Object")}.defineProperty(${name}, "name", { value: ${value} });`;
  return [{ kind: "code", purpose: "function-name", code }];
}

function* checkEval(file: FileSummary, { linked }: Draft): Generator<Diagnostic> {
  for (const anchor of file.anchors) {
    if (anchor.kind !== "immovable" || anchor.breaksWhen !== "renamed") continue;
    yield cannotMove(place(file, anchor), anchor.what, path.basename(linked.home.path));
  }
}

/** Checks that every file with JSX means the same factory by its name, since one module has only one. */
function* checkJsxFactories({ linked: { files, definitions }, names }: Draft): Generator<Diagnostic> {
  const stated = new Set(
    files.filter(({ pragmas }) => pragmas.has("jsx") || pragmas.has("jsxFrag")).flatMap(jsxFactoriesOf),
  );
  for (const name of stated.size > 0 ? stated : ["React"]) {
    const bindings = files.flatMap((file) => (file.hasJsx && file.top.bindings.get(name)) || []);
    // `import React` and `import * as React` make the same elements.
    const origins = bindings.map((binding) =>
      name === "React" && binding.imported
        ? definitions.moduleId(binding.imported.request)
        : definitions.of(binding)!.id,
    );
    const keepsName = bindings.some((binding) => names.of(definitions.of(binding)!) === name);
    if (bindings.length === 0 || (new Set(origins).size === 1 && keepsName)) continue;
    const places = bindings.map((binding) => place(binding.statements[0]!.file, binding.span));
    yield directiveMismatch(places, `this \`${name}\``, "another as its JSX factory");
  }
}
