// Checks that each `original` has something to stand for, and is written the way its place requires.
//
//     /** @replace */ save = debounce(original);      // Not a function, so it has to be `original()`.
import { misplacedMarker, misusedOriginal } from "../diagnostics/catalogue";
import { contains, place, type Diagnostic } from "../diagnostics/diagnostic";
import { formOf, initializedBy } from "../link/fields";
import { isAccessor, usesOfOriginal, type Slot } from "../link/members";
import { nameOfMember } from "../link/types";
import { atMember } from "../model/places";
import { codeOf } from "../model/spans";
import type { FileSummary, Member, Reference } from "../model/summary";

type Fault = [problem: string, fix: string];

/** Checks one link of a chain of replacements. */
export function* checkOriginal({ member, replaced }: Slot): Generator<Diagnostic> {
  if (!replaced) return;
  const isOnlyAType = ({ kind, body, isAmbient, isAbstract }: Member): boolean =>
    !isAbstract && (kind === "field" ? isAmbient : !body);
  if (member.part.kind === "class" && isOnlyAType(member) && !isOnlyAType(replaced.member)) {
    yield misplacedMarker(
      atMember(member),
      "A member that is only a type would delete the one that it replaces",
      "Give it a body or a value.",
    );
  }
  for (const use of usesOfOriginal(member)) {
    const fault =
      faultOfPlace(use, member) ??
      faultOfTarget(member, replaced.member) ??
      (member.kind === "field" ? faultInInitializer(use, member, replaced) : undefined);
    if (fault) yield misusedOriginal([place(member.part.file, use), atMember(replaced.member, "replaced")], ...fault);
  }
}

/** Whether a use is written just `original()`, with no arguments and no `new`. */
export function isBareCall({ call }: Reference, file: FileSummary): boolean {
  return call !== undefined && /^[\s(]*original[\s)!]*\(\s*\)$/.test(codeOf(file, call));
}

function faultOfPlace({ start, thisOwner }: Reference, member: Member): Fault | undefined {
  const code = member.body ?? member.value;
  const isInParameter = member.body && member.kind !== "constructor" && thisOwner === member;
  if (isInParameter || (code && contains(code, start))) return undefined;
  return [
    "`original` can only be used in a field's initialiser, or in the body of a method, an accessor or a constructor",
    "Move the call there.",
  ];
}

function faultOfTarget(member: Member, earlier: Member): Fault | undefined {
  if (isAccessor(earlier) && !isAccessor(member)) {
    return [
      `\`original\` is ambiguous in a ${member.kind} that replaces accessors`,
      "Replace the getter and the setter with accessors.",
    ];
  }
  if (!earlier.body && (earlier.kind !== "field" || earlier.isAbstract))
    return ["`original` has nothing to run, since the replaced member has no body", "Remove the call."];
  return undefined;
}

function faultInInitializer(use: Reference, field: Member, replaced: Slot): Fault | undefined {
  const name = nameOfMember(field);
  const form = formOf(field);
  const earlier = initializedBy(replaced);
  if (earlier.kind === "method") {
    if (form === "function" && use.thisOwner === field) return undefined;
    return [
      "A field that replaces a method can use `original` only in an arrow function",
      `Write \`${name} = (…) => original(…)\`, or replace the method with a method.`,
    ];
  }
  if (earlier.nested)
    return ["`original` cannot stand for a nested partial class", "Add a part to that class instead."];
  if (form === "function") {
    if (earlier.value && earlier.valueKind !== "data") return undefined;
    return [
      `In a function, \`original(…)\` calls the earlier value of \`${name}\`, which is ${earlier.value ? "not a function" : "missing"}`,
      earlier.value ? "Replace the field with accessors, which can read it." : "Remove the call.",
    ];
  }
  if (!isBareCall(use, field.part.file)) {
    return [
      "In an initialiser that is not a function, the earlier value is written `original()`",
      "Write `original()` for the value, and `original()(…)` to call it.",
    ];
  }
  if (form === "unchanged" || !earlier.isAmbient) return undefined;
  return [
    `\`${name}\` is a \`declare\` field, which has no value of its own`,
    `Write \`${name} = original()\` to keep it as it is, or give it a value without \`original\`.`,
  ];
}
