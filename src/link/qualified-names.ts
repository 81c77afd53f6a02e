// Reads a name such as `depot.v1.Crate`, and follows it through the merged namespaces to what it means.
import { endOfTokenBefore } from "../model/spans";
import type { Reference } from "../model/summary";
import { endOfMatch, skipTrivia } from "../syntax/signature";
import type { Definitions, Use } from "./definitions";

const DOT = /!?\??\./y;
const NAME = /[\p{ID_Continue}$]+/uy;

/** `a.b.c`: the reference to `a`, and the names that follow it. */
export interface DottedName {
  reference: Reference;
  members: string[];
  end: number;
}

export function dottedNameAt(text: string, reference: Reference): DottedName {
  const members: string[] = [];
  let { end } = reference;
  for (let next; (next = memberAfter(text, end)); end = next.end) members.push(next.name);
  return { reference, members, end };
}

/** Returns the use as if the innermost member had been named on its own. Any other use comes back as it is. */
export function followQualifiedName(use: Use, { namespaceMembers }: Definitions): Use {
  const { file, start } = use;
  let { definition, end } = use;
  if (!namespaceMembers.has(definition)) return use;
  let next = memberAfter(file.text, end);
  for (let member; next && (member = namespaceMembers.get(definition)?.get(next.name));) {
    [definition, end] = [member, next.end];
    next = memberAfter(file.text, end);
  }
  if (definition === use.definition || definition.kind !== "local") return use;

  const isCalledAt = (position: number): boolean => /[(<]/.test(file.text[skipTrivia(file.text, position)] ?? "");
  const isCalled = !next && (isCalledAt(end) || file.text.endsWith("new", endOfTokenBefore(file, start)));
  const reference = {
    ...use.reference,
    name: definition.name,
    end,
    call: isCalled ? { start, end } : undefined,
    member: next && { start, ...next, isCalled: isCalledAt(next.end) },
  };
  return { ...use, definition, end, reference };
}

function memberAfter(text: string, position: number): { name: string; end: number } | undefined {
  const dot = endOfMatch(DOT, text, skipTrivia(text, position));
  const start = dot && skipTrivia(text, dot);
  const end = start && endOfMatch(NAME, text, start);
  return end ? { name: text.slice(start, end), end } : undefined;
}
