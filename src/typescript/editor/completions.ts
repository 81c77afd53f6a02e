// The rules of completions. Where a name may be typed, the compiler lists what is in scope and what rests on types,
// such as the members of `this`. The first list is right in the file's own text, and the second in the merged one.
import type * as ts from "typescript";
import { RESERVED_PREFIX } from "../../emit/text/check/text";
import { placeToAsk, type Context } from "./context";
import type { Document } from "./document";
import type { FilePosition } from "./places";

const THIS_MEMBER_SOURCE = "ThisProperty/";
const FROM_TYPES = new Set([THIS_MEMBER_SOURCE, "SwitchCases/"]);
/** The compiler's rank for the names that the file itself declares or imports. */
const DECLARED_IN_FILE = "11";

/** What the rules need to know of one completion. */
export interface Offer {
  name: string;
  source?: string;
  sortText?: string;
  isLiteral: boolean;
  /** Whether it is just a word of the text, which the compiler also offers in JavaScript. */
  isMereWord: boolean;
}

/** Finds where to ask in the merged text. Returns undefined if only the file's own text can answer. */
export function placeToComplete(context: Context, at: FilePosition): FilePosition | undefined {
  const splice = context.splice();
  return splice ? splice.toShown(at) : placeToAsk(context, at.fileName, at.position);
}

/** The span that a completion of the merged text replaces in the file. Returns undefined if it has no place there. */
export function spanToReplace(
  context: Context,
  fileName: string,
  shownName: string,
  span: ts.TextSpan,
): ts.TextSpan | undefined {
  const splice = context.splice();
  return splice ? splice.toWritten(span) : context.mapping.spanIn(fileName, shownName, span);
}

/** Gives the name to offer for one item of a `list`, or undefined if only the merged text has such a thing. */
export function nameToOffer(
  { mapping }: Context,
  { name, isMereWord }: Offer,
  list: readonly unknown[],
  near?: Document,
): string | undefined {
  if (name.startsWith(RESERVED_PREFIX) || (isMereWord && mapping.restoreNames(name) !== name)) return undefined;
  // A closing tag, which is offered alone, repeats the name that the merged text has in the opening one.
  return list.length === 1 ? mapping.restoreNames(name, near) : name;
}

/** Whether a list with this in it has the names in scope. Every scope has `globalThis`. */
export function showsScope({ name }: Offer): boolean {
  return name === "globalThis";
}

/** Whether the merged text is the one that is right about it. */
export function isFromTypes({ source = "", isLiteral }: Offer): boolean {
  return isLiteral || FROM_TYPES.has(source);
}

/** Takes from each list what it is right about. As in the compiler's own, a name in scope hides a member of `this`. */
export function joinLists<Item>(own: Item[], merged: Item[], offerOf: (item: Item) => Offer): Item[] {
  const names = own.filter((item) => !isFromTypes(offerOf(item)));
  const declared = new Set(
    names.map(offerOf).flatMap(({ name, sortText }) => (sortText === DECLARED_IN_FILE ? name : [])),
  );
  const isKept = (offer: Offer): boolean =>
    isFromTypes(offer) && !(offer.source === THIS_MEMBER_SOURCE && declared.has(offer.name));
  return [...names, ...merged.filter((item) => isKept(offerOf(item)))];
}
