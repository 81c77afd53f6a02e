// What a function or constant tagged `@replace` may take the place of, and how it may use `original`.
import path from "node:path";
import { cannotMove, misplacedMarker, mixedLanguages } from "../diagnostics/catalogue";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import {
  notReplaceable,
  noValueToReplace,
  readsOwnValue,
  usesOwnImport,
  valueImportClash,
} from "../diagnostics/value-catalogue";
import type { Definition, Definitions } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { isFunction, replacementsIn, type MergedValue, type Version } from "../link/values";
import { settledExport } from "../model/requests";
import { codeOf } from "../model/spans";
import { MODULE_LOAD, type Reference } from "../model/summary";
import { atValue, type Value } from "../model/values";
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
    for (const version of merged.versions.slice(1)) {
      const { binding, file } = version.value;
      if (binding.imported && !importsOwnDefinition(binding, files, linked.definitions)) {
        const places = [place(file, binding.imported.span, "imported here"), atValue(version.value, "declared here")];
        yield valueImportClash(places, merged.name);
      }
      yield* checkOriginal(version);
      yield* checkOwnUses(version.value, linked);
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
  const isBareCall = ({ call }: Reference): boolean =>
    /^[\s(]*original[\s)!]*\(\s*\)$/.test(call ? codeOf(file, call) : "");
  for (const reference of usesOfOriginal) {
    const at = place(file, reference);
    if (reference.role === "write") {
      yield misplacedMarker(at, "`original` cannot be assigned to", "Assign to a variable of your own.");
    } else if (reference.role === "read" && !isFunction(value) && !isBareCall(reference)) {
      yield misplacedMarker(
        at,
        "In a constant that is not a function, `original()` takes no arguments and gives the earlier value",
        "Write `original()`, and `original()(…)` to call that value.",
      );
    }
  }
}

/**
 * An import of the replaced value is the replacement too. These look right, and would read or call themselves:
 *
 *     import { config } from "./generated.js";           const config = { ...config };
 *     import { get as earlier } from "./generated.js";   const get = () => earlier();
 */
function* checkOwnUses(value: Value, { definitions }: LinkedGroup): Generator<Diagnostic> {
  const { file, statement, binding } = value;
  for (const use of definitions.usesIn(file, statement)) {
    const { definition, reference } = use;
    const meant = requiredMemberAt(reference, definitions) ?? definition;
    if (meant !== definitions.of(binding) || reference.role !== "read") continue;
    const places = [place(file, use, "means the replacement"), atValue(value, "is the replacement")];
    if (reference.runner === MODULE_LOAD) yield readsOwnValue(places, binding.name);
    else if (reference.binding !== binding) yield usesOwnImport(places, binding.name);
  }
}

/** Returns what `sdk.get` means after `const sdk = require("./sdk.cjs")`, if that is a file of the group. */
function requiredMemberAt({ binding, member }: Reference, definitions: Definitions): Definition | undefined {
  const { request, name } = binding?.imported ?? {};
  const target = request?.kind === "require" && name === "*" && definitions.targetOf(request);
  return target && member ? definitions.of(settledExport(target, member.name)) : undefined;
}
