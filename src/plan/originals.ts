// Keeps what `@replace` took the place of, for as long as `original` calls it.
import { isAccessor, usesOfOriginal } from "../link/members";
import type { MergedType } from "../link/types";
import { declaresWithin, textOf } from "../model/spans";
import type { Member } from "../model/summary";
import type { Draft } from "./draft";
import { spanOnly } from "./edits";
import type { KeptMember } from "./layout";

const purpose = "original";

/** Points each `original` of a method or accessor at the symbol that the replaced member is kept under. */
export function callOriginal(kept: KeptMember, replaced: Member, symbol: string, type: MergedType, draft: Draft): void {
  const { member } = kept;
  for (const reference of usesOfOriginal(member)) {
    const self = reference.thisOwner === member ? "this" : (kept.thisVariable ??= draft.names.fresh("self"));
    const holder = holderOf(member, replaced, self, type);
    let code = `${holder}[${symbol}]`;
    if (replaced.kind === "field" && isAccessor(member))
      code = member.kind === "get" ? `(() => ${code})` : `((value) => void (${code} = value))`;
    else if (holder !== self || !reference.call) code += `.bind(${self})`;
    draft.edits.add(member.part.file, { ...spanOnly(reference), purpose, kind: "expression", code });
  }
}

/**
 * Chooses the object to take a replaced member from. A method may be passed around with no `this` at all, which is fine
 * as long as it does not use one.
 */
function holderOf(member: Member, replaced: Member, self: string, { qualifiedName, parts }: MergedType): string {
  const { file } = member.part;
  const needsThis = !member.isStatic && /\b(?:this|super|original)\b/.test(textOf(replaced.part.file, replaced));
  const [root] = qualifiedName.split(".");
  const isShadowed = declaresWithin(file, member, root!);
  if (replaced.kind !== "method" || needsThis || isShadowed) return self;
  const holder = member.isStatic ? qualifiedName : `${qualifiedName}.prototype`;
  // A nested class has no name to go by until it is defined.
  return parts[0].binding ? holder : `(${self} ?? ${holder})`;
}
