// What a function or constant tagged `@replace` may take the place of, and how it may use `original`.
import path from "node:path";
import { cannotMove, misplacedMarker, mixedLanguages } from "../diagnostics/catalogue";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { notReplaceable, noValueToReplace, valueImportClash } from "../diagnostics/value-catalogue";
import type { LinkedGroup } from "../link/link";
import { isFunctionValue, replacementsIn, type MergedValue, type Version } from "../link/values";
import { codeOf, isOnlySet, within } from "../model/spans";
import type { Access } from "../model/summary";
import { atValue, type Value } from "../model/values";
import { isBareCall } from "./originals";
import { importsOwnDefinition } from "./own-imports";

export function* checkValues(linked: LinkedGroup): Generator<Diagnostic> {
  for (const merged of linked.values) {
    const values = merged.versions.map(({ value }) => value);
    const files = values.map(({ file }) => file);
    if (files.some((file) => file.isTypeScript !== files[0]!.isTypeScript))
      yield mixedLanguages(
        values.map((value) => atValue(value, value.file.isTypeScript ? "TypeScript" : "JavaScript")),
      );
    yield* checkNamesakes(merged, linked);
    for (const value of values) yield* checkStable(value, values.at(-1)!);
    for (const value of values.slice(0, -1)) yield* checkNotStored(value, values.at(-1)!);
    for (const version of merged.versions.slice(1)) {
      const { binding, file } = version.value;
      if (binding.imported && !importsOwnDefinition(binding, files, linked.definitions)) {
        const places = [place(file, binding.imported.span, "imported here"), atValue(version.value, "declared here")];
        yield valueImportClash(places, merged.name);
      }
      yield* checkOriginal(version);
    }
  }
}

/** The warnings for tags that replace nothing. A function with overloads may have the tag more than once. */
export function* checkReplaceTags({ files, values, group }: LinkedGroup): Generator<Diagnostic> {
  // The error about an ambiguous target says it all.
  const blamed = group.diagnostics.flatMap(({ places }) => places);
  const replacing = new Set(replacementsIn(values).map(({ binding }) => binding));
  for (const file of files) {
    for (const tag of file.replaceTags) {
      const at = place(file, tag);
      if (tag.name === undefined) yield noValueToReplace(at);
      else if (blamed.some((each) => each.file === file && codeOf(file, each) === tag.name)) continue;
      else if (!replacing.has(file.top.bindings.get(tag.name)!)) yield noValueToReplace(at, tag.name);
    }
  }
}

/** Checks that the name stands for one value throughout: nothing may assign to it or merge a namespace into it. */
function* checkStable({ file, binding }: Value, replacement: Value): Generator<Diagnostic> {
  const replacing = atValue(replacement, "replaces it");
  const write = binding.references.find(({ role }) => role === "write");
  if (write) yield notReplaceable([place(file, write, "assigns to it"), replacing], binding.name, "is assigned to");
  const rival = binding.statements.find(
    (statement) =>
      !statement.valueForm && statement.kind !== "hoisted" && statement !== binding.imported?.request.statement,
  );
  if (rival) yield notReplaceable([place(file, rival, "declares it"), replacing], binding.name, "is declared again");
}

/** Finds a declaration that also stores the value, as `var get = exports.get = …` does. That would keep the earlier one. */
function* checkNotStored({ file, binding: { initializer, name } }: Value, replacement: Value): Generator<Diagnostic> {
  const isTarget = (access: Access): boolean => access.start === initializer!.start && isOnlySet(file, access);
  const target = initializer && within(file.accesses, initializer).find(isTarget);
  if (!target) return;
  const places = [place(file, target, "would keep the earlier value"), atValue(replacement, "replaces it")];
  yield notReplaceable(places, name, `is also stored in \`${codeOf(file, target)}\` as it is declared`);
}

/**
 * Finds a second type with a value's name. The files share the name, and so would the types that two of them give it,
 * unless those are parts of one.
 */
function* checkNamesakes({ definition, name }: MergedValue, { typeOf, home }: LinkedGroup): Generator<Diagnostic> {
  const types = definition.statements.filter(({ kind, valueForm }) => kind === "hoisted" && !valueForm);
  const ownerOf = ({ part, file }: (typeof types)[number]): object => typeOf.get(part) ?? file;
  const second = types.find((each) => each.file !== types[0]!.file && ownerOf(each) !== ownerOf(types[0]!));
  if (second) yield cannotMove(place(second.file, second), `A second type named \`${name}\``, path.basename(home.path));
}

function* checkOriginal({ value, usesOfOriginal }: Version): Generator<Diagnostic> {
  const { file } = value;
  for (const reference of usesOfOriginal) {
    const at = place(file, reference);
    if (reference.role === "write") {
      yield misplacedMarker(at, "`original` cannot be assigned to", "Assign to a variable of your own.");
    } else if (reference.role === "read" && !isFunctionValue(value) && !isBareCall(reference, file)) {
      yield misplacedMarker(
        at,
        "In a constant that is not a function, `original()` takes no arguments and gives the earlier value",
        "Write `original()`, and `original()(…)` to call that value.",
      );
    }
  }
}
