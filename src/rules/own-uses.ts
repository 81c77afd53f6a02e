// Every name of a replaced value means the replacement. These look as if they reached the earlier value, and would read
// or call themselves:
//
//     import { config } from "./generated.js";           const config = { ...config };
//     import { get as earlier } from "./generated.js";   const get = () => earlier();
//     import { getFirst } from "./generated.js";         const get = () => getFirst();   // which calls `get`
import { place, type Diagnostic, type Place } from "../diagnostics/diagnostic";
import { callsItself, readsOwnValue, usesOwnImport } from "../diagnostics/value-catalogue";
import { DeclarationFinder } from "../link/declarations";
import type { Definition, Definitions } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { settledExport } from "../model/requests";
import { codeOf, within } from "../model/spans";
import { MODULE_LOAD, type Binding, type Reference } from "../model/summary";
import { atValue, type Value } from "../model/values";

/** Calling one of these does not run its body. */
const GENERATOR = /^(?:async\s+)?function\s*\*/;

export function* checkOwnUses({ values, definitions }: LinkedGroup): Generator<Diagnostic> {
  for (const { versions } of values) {
    const faults = versions.slice(1).flatMap(({ value }) => [...checkOtherNames(value, definitions)]);
    yield* faults.length > 0 ? faults : checkRecursion(versions.at(-1)!.value, definitions);
  }
}

/** Finds a replacement that reads itself as it is defined, or that gets at itself by another name in its own file. */
function* checkOtherNames(value: Value, definitions: Definitions): Generator<Diagnostic> {
  const { file, binding } = value;
  const reached = new Set([value.statement]);
  for (const statement of reached) {
    for (const use of definitions.usesIn(file, statement).filter(({ reference }) => reference.role === "read")) {
      const { reference } = use;
      const meant = requiredMemberAt(reference, definitions) ?? use.definition;
      if (meant !== definitions.of(binding)) {
        for (const helper of meant.kind === "local" ? meant.statements : [])
          if (helper.file === file && helper.valueForm) reached.add(helper);
        continue;
      }
      const places = [place(file, use, "means the replacement"), atValue(value, "is the replacement")];
      const isCopied = statement.declares.some(
        ({ initializer }) => initializer?.start === use.start && initializer.end === use.end,
      );
      if (statement === value.statement && reference.runner === MODULE_LOAD) yield readsOwnValue(places, binding.name);
      else if (reference.binding !== binding || isCopied) yield usesOwnImport(places, binding.name);
    }
  }
}

/** Returns what `sdk.get` means after `const sdk = require("./sdk.cjs")`, if that is a file of the group. */
function requiredMemberAt({ binding, member }: Reference, definitions: Definitions): Definition | undefined {
  const { request, name } = binding?.imported ?? {};
  const target = request?.kind === "require" && name === "*" && definitions.targetOf(request);
  return target && member ? definitions.of(settledExport(target, member.name)) : undefined;
}

/** Finds a replacement that is sure to call itself, with no condition on the way, through the functions of any module. */
function* checkRecursion(value: Value, definitions: Definitions): Generator<Diagnostic> {
  const declarations = new DeclarationFinder(definitions);
  const routes = new Map<Binding, Place[]>([[value.binding, []]]);
  for (const [{ callable, isReassigned, statements }, route] of routes) {
    const file = statements[0]?.file;
    if (!callable || !file || isReassigned || GENERATOR.test(codeOf(file, callable))) continue;
    for (const reference of within(file.references, callable)) {
      const isCertain = reference.runner === callable.start && reference.guards === 0;
      const callee = isCertain ? declarations.calledAt(reference, file) : undefined;
      if (!callee) continue;
      const calls = [...route, place(file, reference, "calls")];
      if (callee === value.binding)
        return yield callsItself([atValue(value, "is the replacement"), ...calls], callee.name);
      if (!routes.has(callee)) routes.set(callee, calls);
    }
  }
}
