// Markers that stand where they mean nothing, and parser errors that the other parts turned out not to cure.
import {
  hookOutsidePartial,
  importClash,
  misplacedMarker,
  missingPartial,
  syntaxError,
} from "../diagnostics/catalogue";
import { contains, place, type Diagnostic } from "../diagnostics/diagnostic";
import { isHookSide } from "../link/hooks";
import type { LinkedGroup } from "../link/link";
import { nameOfMember, withNestedParts } from "../link/types";
import { replacementsIn } from "../link/values";
import type { FileSummary, Member, Part } from "../model/summary";
import { withoutPosition } from "../project/source";
import { atMember, atPart } from "../model/places";
import { importsOwnDefinition } from "./own-imports";

export function* checkMarkers(linked: LinkedGroup): Generator<Diagnostic> {
  const { files, types, typeOf } = linked;
  for (const file of files) {
    for (const stray of file.strayMarkers) {
      const at = place(file, stray);
      if (stray.kind === "member-of-plain-class") yield hookOutsidePartial(at, stray.name);
      else if (stray.kind === "anonymous-class") yield misplacedMarker(at, "A partial class needs a name", "Name it.");
      else if (stray.kind === "original-element")
        yield misplacedMarker(
          at,
          "JSX takes `<original>` for an HTML element, since it starts with a small letter",
          "Write `const Original = original;` and `<Original>`, or call `original(props)`.",
        );
      else
        yield misplacedMarker(
          at,
          "A class expression cannot be partial",
          "Declare the class, or nest it as `static partial Inner = class {}`.",
        );
    }
    for (const part of file.parts) {
      if (typeOf.has(part)) yield* checkOwnImport(part, linked);
      else
        for (const member of part.members)
          if (member.keyword || isHookSide(member)) yield hookOutsidePartial(atMember(member), nameOfMember(member));
    }
    for (const block of file.localBlocks) {
      for (const { part } of block.statements) {
        const type = typeOf.get(part);
        if (type && part!.binding!.statements.some((each) => (typeOf.get(each.part) ?? type) !== type)) {
          yield misplacedMarker(
            atPart(part!),
            "Parts in different cases of a `switch` cannot merge",
            "Put them in one case.",
          );
        }
        const marked =
          part?.kind !== "interface" &&
          !typeOf.has(part) &&
          part?.binding?.statements.find((each) => typeOf.has(each.part));
        if (marked) yield missingPartial([atPart(part!, "not marked"), atPart(marked.part!, "partial")], part!.name);
      }
    }
    for (const error of file.deferredErrors) {
      if (isCured(error, file, linked)) continue;
      yield syntaxError(
        place(file, { start: error.position, end: error.position + 1 }),
        withoutPosition(error.message),
      );
    }
  }
  for (const { parts } of types)
    for (const part of parts) for (const member of part.members) yield* checkMember(member);
}

function* checkMember(member: Member): Generator<Diagnostic> {
  const { tags, part } = member;
  if (tags.has("partial") && !member.nested && !isHookSide(member)) {
    const problem =
      part.kind === "class"
        ? "Only a method, accessor or constructor with a plain name, or a static class, can be partial"
        : `A member of an ${part.kind} cannot be partial`;
    yield misplacedMarker(atMember(member), problem, "Remove the marker.");
  } else if (isHookSide(member) && member.isAbstract) {
    yield misplacedMarker(atMember(member), "A hook cannot be abstract", "Remove `abstract` or `partial`.");
  } else if (tags.has("replace") && tags.has("fallback")) {
    yield misplacedMarker(
      atMember(member),
      "A member cannot be both `@replace` and `@fallback`",
      "Keep one of the tags.",
    );
  } else if (
    ((tags.has("replace") && !member.nested?.base) || tags.has("fallback")) &&
    (part.kind === "enum" || member.nested)
  ) {
    const problem = member.nested
      ? "A nested part cannot be replaced"
      : "Replacing a member of an enum would renumber those after it";
    yield misplacedMarker(atMember(member), problem, "Remove the tag.");
  }
}

/**
 * Checks a part's import of its own name. An editor adds `import { Pet } from "./client.js"` to a part of `Pet` by
 * itself. Any other `Pet` is a clash.
 */
function* checkOwnImport(part: Part, { definitions, typeOf }: LinkedGroup): Generator<Diagnostic> {
  const { binding, file } = part;
  if (!binding?.imported) return;
  const declarers = typeOf.get(part)!.parts.map((each) => each.file);
  if (importsOwnDefinition(binding, declarers, definitions)) return;
  yield importClash([place(file, binding.imported.span, "imported here"), atPart(part, "declared here")], part.name);
}

/** Whether an error of the parser holds only for the part alone, and not for the merged type. */
function isCured(
  { reason, position }: FileSummary["deferredErrors"][number],
  file: FileSummary,
  linked: LinkedGroup,
): boolean {
  // An unknown `#name` has a rule of its own.
  if (reason === "InvalidPrivateFieldResolution") return true;
  const around = file.parts.flatMap(withNestedParts).filter((part) => contains(part, position));
  const innermost = around.sort((a, b) => a.start - b.start).at(-1);
  const parts = linked.typeOf.get(innermost)?.parts ?? [];
  const member = innermost?.members.find((candidate) => contains(candidate, position));
  const hasMarkedTwin = member && innermost!.members.some((other) => other.name === member.name && other.tags.size > 0);

  switch (reason) {
    case "SuperNotAllowed":
      return member?.kind === "constructor" && parts.some((part) => part.base);
    case "OverrideNotInSubClass":
      return parts.some((part) => part.base);
    case "NonAbstractClassHasAbstractMethod":
      return parts.some((part) => part.isAbstract);
    case "UnexpectedParameterInitializer":
      return member !== undefined && isHookSide(member);
    case "DuplicateConstructor":
    case "PrivateNameRedeclaration":
      return Boolean(hasMarkedTwin);
    case "VarRedeclaration":
      return (
        Boolean(hasMarkedTwin && member.key && contains(member.key, position)) || redeclaresPart(file, position, linked)
      );
    case "DuplicateExport":
    case "DuplicateDefaultExport": {
      const statement = file.top.statements.find((candidate) => contains(candidate, position));
      const names = file.exports
        .filter(({ span }) => statement && contains(statement, span.start))
        .map(({ name }) => name);
      return names.every(
        (name) =>
          new Set(file.exports.filter((each) => each.name === name).map((each) => each.binding ?? each)).size === 1,
      );
    }
    default:
      return false;
  }
}

/**
 * Whether a name may be declared again. Other parts and an import may share a part's name; an unmarked twin has a rule
 * of its own. So may an import a replacement's.
 */
function redeclaresPart(file: FileSummary, position: number, { typeOf, values }: LinkedGroup): boolean {
  const binding = [file.top, ...file.localBlocks]
    .flatMap((block) => block.statements.find((statement) => contains(statement, position))?.declares ?? [])
    .find(({ span, references, imported }) =>
      [span, ...references, imported?.span ?? span].some((each) => contains(each, position)),
    );
  if (binding?.imported && replacementsIn(values).some((value) => value.binding === binding)) return true;
  const statements = binding?.statements ?? [];
  const isAllowed = statements.every(
    (statement) =>
      statement.part ||
      statement === binding!.imported?.request.statement ||
      (statement.kind === "hoisted" && !binding!.callable),
  );
  return isAllowed && statements.some((statement) => typeOf.has(statement.part));
}
