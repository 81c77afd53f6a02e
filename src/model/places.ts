import { place, type Place } from "../diagnostics/diagnostic";
import type { Member, Part } from "./summary";

export function atPart(part: Part, label?: string): Place {
  return { ...place(part.file, part.nameSpan, label), declarationStart: (part.statement ?? part).start };
}

export function atMember(member: Member, label?: string): Place {
  return { ...place(member.part.file, member.key ?? member, label), declarationStart: member.start };
}
