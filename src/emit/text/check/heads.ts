// Writes a member with other modifiers, or under another name, than it was written with.
import type { Span } from "../../../diagnostics/diagnostic";
import { textOf } from "../../../model/spans";
import type { Member } from "../../../model/summary";
import type { Emission } from "./emission";
import { at } from "../mapped-text";
import { docCommentIn, headOf, tokensIn, triviaOfMember } from "../tokens";
import { writeDecorators } from "../types";
import type { Patch } from "../writer";

export interface NewHead {
  accessibility?: string;
  /** The modifiers to write after the accessibility. */
  modifiers: string[];
  /** A name that exists only for the checker. */
  name?: string;
  /** Whether that name still is the written one, and not that of something left behind. */
  standsForKey?: boolean;
  isOptional?: boolean;
  /** The member whose comments it gets, if not its own. */
  commentedBy?: Member;
  /** The members whose decorators it gets. */
  decoratedBy?: Member[];
}

const MODIFIER_ORDER = ["static", "override", "readonly", "async", "get", "set", "*"];

/** Writes a member from the comments before it up to its parameters or type. Returns where to go on copying. */
export function writeHead(member: Member, head: NewHead, emission: Emission): Span {
  const { out, isTypeScript } = emission;
  const { file } = member.part;
  const { key, rest } = headOf(member);
  const source = at(file, member.key!);
  const accessibility = (head.name ?? member.name)?.startsWith("#") ? undefined : head.accessibility;

  writeComments(head.commentedBy ?? member, !isTypeScript && accessibility === "private", emission);
  for (const { part, decorators } of head.decoratedBy ?? []) writeDecorators(part.file, decorators, out);
  const words = [isTypeScript && accessibility, ...MODIFIER_ORDER.filter((word) => head.modifiers.includes(word))];
  out.synthesize(words.map((word) => (word ? `${word} ` : "")).join(""), source);
  if (head.name && head.standsForKey) out.name(head.name, source);
  else if (head.name) out.synthesize(head.name, source);
  else out.copy(file, key);
  if (head.isOptional && isTypeScript) out.scaffold("?");
  else if (file.text[rest.start - 1] === "!") out.scaffold("!");
  return rest;
}

/**
 * Starts a line if the member did, and returns the comments and space before it. On the line of another member, a doc
 * comment would be that one's.
 */
export function startMember(member: Member, { out }: Emission): Span {
  const { before } = triviaOfMember(member);
  if (member.part.file.text[before.start - 1] === "\n") out.newLine();
  return before;
}

/** Copies a member's comments. JavaScript says `private` in a doc comment, and only the last one counts. */
function writeComments(member: Member, saysPrivate: boolean, emission: Emission): void {
  const { out } = emission;
  const { file } = member.part;
  const before = startMember(member, emission);
  const doc = saysPrivate ? docCommentIn(file, before) : undefined;
  const tagged: Patch[] = [];
  if (doc && !textOf(file, doc).includes("@private")) {
    const write = (): void => {
      out.verbatim(file, { start: doc.start, end: doc.end - "*/".length });
      out.scaffold(" @private */");
    };
    tagged.push({ ...doc, write });
  }
  out.copy(file, before, tagged);
  if (saysPrivate && !doc) out.scaffold("/** @private */ ");
}

/** Ends the member for good, since what follows it now may not be what followed it. */
export function writeEnd(member: Member, { out }: Emission, hasBody = member.body !== undefined): void {
  const { file, kind } = member.part;
  const { after } = triviaOfMember(member);
  const isClosed = /[;,]/.test(file.text[member.end - 1]!) || tokensIn(file, after).length > 0;
  if (!isClosed && !hasBody && member.kind !== "static-block") out.scaffold(kind === "enum" ? "," : ";");
  out.copy(file, after);
}
