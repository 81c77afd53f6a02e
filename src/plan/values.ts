// Decides what is left of a function or constant that `@replace` took the place of. The names do most of the work:
//
//     function original_fail(status) { … }      const original_limits = { … };
//     function fail(status) { … }               const limits = { ...original_limits, more: 1 };
import { misplacedMarker } from "../diagnostics/catalogue";
import { place, type Span } from "../diagnostics/diagnostic";
import { isFunctionValue, type Version } from "../link/values";
import { codeOf } from "../model/spans";
import type { FileSummary, Statement } from "../model/summary";
import type { Value } from "../model/values";
import type { Draft } from "./draft";
import { HOLE, spanOnly } from "./edits";

const purpose = "original";

/** The changes that replaced values make to the list of the home's statements. */
export interface ValueStatements {
  /** The statements that no longer stand where they were written. */
  taken: Set<Statement>;
  /** The overload signatures to write before a function. */
  signatures: Map<Statement, Statement[]>;
}

export function planValues(draft: Draft): ValueStatements {
  const { values } = draft.linked;
  const versions = values.flatMap((merged) => merged.versions);
  for (const merged of values) {
    for (const [index, version] of merged.versions.entries()) {
      if (index > 0) passThisOn(version, merged.versions.slice(0, index), draft);
    }
  }
  const dropped = versions.filter(isDropped).map(({ value }) => value.statement);
  for (const statement of dropped) draft.noteRemoved(statement.file, statement);
  return {
    taken: new Set([...dropped, ...versions.flatMap(({ signatures }) => signatures)]),
    signatures: new Map(versions.map(({ value, signatures }) => [value.statement, signatures])),
  };
}

/** Whether a version is left out of code that runs. A pattern always stays, since it may declare other names. */
export function isDropped({ value: { statement, binding }, isKept }: Version): boolean {
  return !isKept && (statement.valueForm === "function" || binding.declarator !== undefined);
}

/**
 * The type of a TypeScript constant that states none:
 *
 * - `annotation`: the one that an earlier version states.
 * - `same`: that of the earlier value, from which a function gets its overloads and the types of its parameters.
 * - `extended`: that of the earlier value, with the properties that the object adds.
 */
export type KeptType = { kind: "annotation"; file: FileSummary; span: Span } | { kind: "same" | "extended" };

/**
 * Finds the type that a version keeps. Returns undefined if it has its own, as has an object of plain data that builds
 * on an `original()` with no annotation.
 */
export function keptTypeOf(versions: Version[], index: number): KeptType | undefined {
  const { value, usesOfOriginal } = versions[index]!;
  const { declarator } = value.binding;
  if (index === 0 || !value.file.isTypeScript || value.statement.valueForm !== "variable" || declarator!.type)
    return undefined;
  const { shape } = declarator!;
  if (usesOfOriginal.length > 0 && shape !== undefined && shape !== "untyped function") {
    const needsContext = shape === "methods" || (shape === "data" && annotationBefore(versions, index));
    return needsContext ? { kind: "extended" } : undefined;
  }
  const keepsOverloads = isFunctionValue(value) && versions[index - 1]!.signatures.length > 0;
  const isSame = keepsOverloads || shape === "untyped function";
  return annotationBefore(versions, index) ?? (isSame ? { kind: "same" } : undefined);
}

/** Chooses a variable for each object whose type is `extended`. */
export function nameExtendedObjects({ linked, names }: Draft): Map<Version, string> {
  return new Map(
    linked.values.flatMap(({ name, versions }) =>
      versions
        .filter((_, index) => keptTypeOf(versions, index)?.kind === "extended")
        .map((version) => [version, names.fresh(`extended_${name}`)]),
    ),
  );
}

function annotationBefore(versions: Version[], index: number): KeptType | undefined {
  const { file, binding } = versions[index - 1]!.value;
  const span = binding.declarator?.type;
  const type = span ? ({ kind: "annotation", file, span } as const) : keptTypeOf(versions, index - 1);
  return type?.kind === "extended" ? { kind: "same" } : type;
}

/** Has the replaced function run on the same `this`, as a method would, if it or one that it calls has a use for it. */
function passThisOn({ value, usesOfOriginal }: Version, earlier: Version[], { edits, diagnostics }: Draft): void {
  const { file } = value;
  if (!hasOwnThis(value) || !mayUseThis(earlier)) return;
  for (const reference of usesOfOriginal.filter(({ call }) => call)) {
    if (reference.thisOwner === "outermost function") {
      edits.add(file, { ...spanOnly(reference), purpose, kind: "expression", code: `${HOLE}.bind(this)` });
    } else if (isFunctionValue(earlier.at(-1)!.value)) {
      const problem = "The replaced function uses `this`, which a nested function or class cannot pass to `original`";
      diagnostics.push(misplacedMarker(place(file, reference), problem, "Use an arrow function here."));
    }
  }
}

function hasOwnThis({ file, binding: { callable } }: Value): boolean {
  return callable !== undefined && /^(?:async\s+)?function\b/.test(codeOf(file, callable));
}

/** Whether a replaced value may use `this`. What a call returns may be any function. */
function mayUseThis(versions: Version[]): boolean {
  const { value, usesOfOriginal } = versions.at(-1)!;
  if (!hasOwnThis(value)) return !isFunctionValue(value);
  return (
    /\bthis\b/.test(codeOf(value.file, value.binding.callable!)) ||
    (usesOfOriginal.length > 0 && mayUseThis(versions.slice(0, -1)))
  );
}
