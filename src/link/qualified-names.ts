// Follows a name such as `depot.v1.Crate` through the merged namespaces to what it means.
import { endOfTokenBefore } from "../model/spans";
import { endOfMatch, skipTrivia } from "../syntax/signature";
import type { Definitions, Use } from "./definitions";

const DOT = /!?\??\./y;
const NAME = /[\p{ID_Continue}$]+/uy;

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
