// The parts of a type must agree on what it is.
import path from "node:path";
import { baseMismatch, cannotMove, kindMismatch, typeParameterMismatch } from "../diagnostics/catalogue";
import { place, type Diagnostic, type Span } from "../diagnostics/diagnostic";
import { baseRunsOf } from "../link/bases";
import type { LocalDefinition } from "../link/definitions";
import { areSame } from "../link/identity";
import type { LinkedGroup } from "../link/link";
import type { MergedType } from "../link/types";
import { replacementsIn } from "../link/values";
import type { FileSummary, Part } from "../model/summary";
import { atPart } from "../model/places";

export function* checkHeritage(linked: LinkedGroup): Generator<Diagnostic> {
  for (const type of linked.types) {
    if (type.parts.length === 1) continue;
    if (new Set(type.parts.map(describeKind)).size > 1) {
      yield kindMismatch(
        type.parts.map((part) => atPart(part, describeKind(part))),
        type.qualifiedName,
      );
      continue;
    }
    yield* checkBase(type, linked);
    yield* checkTypeParameters(type, linked);
    yield* checkExpressionNames(type);
    if (type.kind === "interface") yield* checkNamesakes(type, linked);
  }
}

/** Finds a second value with an interface's name. The parts share that name, and so would the values. */
function* checkNamesakes(
  { parts, name }: MergedType,
  { home, definitions, values: replaced }: LinkedGroup,
): Generator<Diagnostic> {
  const { bindings: all } = definitions.of(parts[0].binding) as LocalDefinition;
  const replacing = new Set(replacementsIn(replaced).map(({ binding }) => binding));
  const bindings = all.filter((binding) => !replacing.has(binding));
  const values = bindings.filter(({ kind, isAmbient }) => kind !== "type" && kind !== "namespace" && !isAmbient);
  const second = values[1]?.statements.find(({ part, kind }) => part?.kind !== "interface" && kind !== "module");
  if (second)
    yield cannotMove(place(second.file, second), `A second value named \`${name}\``, path.basename(home.path));
}

function describeKind({ isAmbient, isConst, kind }: Part): string {
  return `${isAmbient ? "declare " : ""}${isConst ? "const " : ""}${kind}`;
}

function stated(parts: Part[], pick: (part: Part) => Span | undefined): { file: FileSummary; span: Span }[] {
  return parts.flatMap((part) => (pick(part) ? [{ file: part.file, span: pick(part)! }] : []));
}

function* checkBase({ parts, qualifiedName }: MergedType, { definitions }: LinkedGroup): Generator<Diagnostic> {
  for (const run of baseRunsOf(parts)) {
    const bases = stated(run, (part) => part.base);
    const typeArguments = stated(run, (part) => part.base!.typeArguments);
    if (areSame(definitions, bases) && areSame(definitions, typeArguments)) continue;
    yield baseMismatch(
      bases.map(({ file, span }) => place(file, span)),
      qualifiedName,
    );
  }
}

function* checkTypeParameters(type: MergedType, { definitions }: LinkedGroup): Generator<Diagnostic> {
  const listOf = (part: Part): string => `<${part.typeParameters.map(({ name }) => name).join(", ")}>`;
  if (new Set(type.parts.map(listOf)).size > 1) {
    const places = type.parts.map((part) => atPart(part, part.typeParameters.length > 0 ? listOf(part) : "none"));
    yield typeParameterMismatch(places, type.qualifiedName, "their type parameters");
    return;
  }
  for (const [index, { name }] of type.parts[0].typeParameters.entries()) {
    for (const aspect of ["constraint", "default"] as const) {
      const code = stated(type.parts, (part) => part.typeParameters[index]![aspect]);
      if (areSame(definitions, code)) continue;
      yield typeParameterMismatch(
        code.map(({ file, span }) => place(file, span)),
        type.qualifiedName,
        `the ${aspect} of \`${name}\``,
      );
    }
  }
}

/**
 * Checks that nested parts agree on a name. The one class expression can have one name, and that name is in scope in
 * every part.
 */
function* checkExpressionNames({ parts, qualifiedName }: MergedType): Generator<Diagnostic> {
  const name = parts.find((part) => part.expressionName)?.expressionName;
  if (!name) return;
  const disagrees = (part: Part): boolean =>
    part.expressionName
      ? part.expressionName !== name
      : part.file.references.some((each) => each.name === name && part.start <= each.start && each.start < part.end);
  if (!parts.some(disagrees)) return;
  yield kindMismatch(
    parts.map((part) => atPart(part, `class ${part.expressionName ?? "with no name"}`)),
    qualifiedName,
  );
}
