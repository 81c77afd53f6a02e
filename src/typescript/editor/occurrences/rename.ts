// Turns what the searches found into a rename of every occurrence, or into the reason why there can be none.
import type * as ts from "typescript";
import { contains } from "../../../diagnostics/diagnostic";
import type { Written } from "../../../emit/text/mapped-text";
import { groupBy } from "../../../model/multimap";
import { textOf } from "../../../model/spans";
import type { Context } from "../context";
import type { Document } from "../document";
import { picksIn } from "../namesakes";
import { distinct, fileNameOf, placeKey, fromTextSpan, type FilePosition } from "../places";

export type Rename = { locations: ts.RenameLocation[] } | { refusal: string };

export interface Occurrences<Item> {
  inMerged: Item[];
  /** What the files' own texts have. It is undefined if the merged text's answer is the one that counts. */
  inOwn?: Item[];
}

const WORD = /#?[\p{ID_Continue}$]+/gu;

export function renameOf(
  context: Context,
  start: FilePosition,
  name: string,
  found: Occurrences<ts.RenameLocation>,
): Rename {
  const outOfReach = whyOutOfReach(context, start, name, found);
  if (outOfReach) return { refusal: outOfReach };
  const rename = found.inOwn ? { locations: joined(found.inOwn) } : inParts(context, name, found.inMerged);
  if ("refusal" in rename) return rename;
  const refusal = whyUnfinished(context, name, rename.locations) ?? whyPickIsLeft(context, name, rename.locations);
  return refusal ? { refusal } : rename;
}

/** Says why a use could lie where no search has looked, or no edit can go. */
function whyOutOfReach(
  { documents, mapping }: Context,
  start: FilePosition,
  name: string,
  { inMerged, inOwn }: Occurrences<ts.RenameLocation>,
): string | undefined {
  const origins = mapping.originsOfAll(inMerged);
  if (origins.some(({ file }) => !mapping.isReachable(file)))
    return `A template writes \`${name}\` too. Change the model or the template.`;

  // A part that is shown on its own cannot tell the uses of the other parts' members.
  const isShared = origins.some(
    ({ file, start }) => !inOwn || file.parts.some((part) => contains(part.nameSpan, start)),
  );
  const wordsIn = (file: string): string[] => documents.revisionOf(file)?.written.match(WORD) ?? [];
  const isInDoubt = ({ path, merged, isExcluded }: Document): boolean =>
    !merged && (isShared || !isExcluded || fileNameOf({ path }) === start.fileName) && wordsIn(path).includes(name);
  const inDoubt = documents.all.filter(isInDoubt);
  const unknown = inDoubt.find(({ path }) => documents.revisionOf(path)?.isBroken) ?? inDoubt[0];
  return unknown && `\`${name}\` may be used in ${fileNameOf(unknown)}, which is not merged with the other parts.`;
}

/**
 * Says which file has the name in half-typed code, where it may declare a replacement or a hook that no search found.
 */
function whyUnfinished({ documents }: Context, name: string, locations: ts.RenameLocation[]): string | undefined {
  if (!locations.some(({ fileName }) => documents.revisionOf(fileName)?.mayBePart)) return undefined;
  const renamed = new Set(locations.map(placeKey));
  const unfinished = documents.broken.find((revision) =>
    [...revision.written.matchAll(WORD)].some(
      ({ 0: word, index: start }) =>
        word === name &&
        revision.placeholders.some((placeholder) => contains(placeholder, start)) &&
        !renamed.has(placeKey({ fileName: fileNameOf(revision), textSpan: { start, length: word.length } })),
    ),
  );
  return unfinished && `\`${name}\` may be used in ${fileNameOf(unfinished)}. Correct the syntax error there first.`;
}

/** Says which file picks by a re-export that would be renamed. The compiler does not find that import. */
function whyPickIsLeft(context: Context, name: string, locations: ts.RenameLocation[]): string | undefined {
  const locationIn = (place: Written): ts.RenameLocation | undefined =>
    locations.find(({ fileName, textSpan }) => fileName === fileNameOf(place.file) && contains(place, textSpan.start));
  // `New as Old` leaves the exported name as it is.
  const isRenamed = (exported: Written): boolean => Boolean(locationIn(exported) && !locationIn(exported)!.suffixText);
  const left = context.documents.all
    .filter(({ mapped }) => mapped?.file.top.bindings.has(name))
    .flatMap(({ path }) => picksIn(context, path))
    .find((pick) => pick.exports.some(isRenamed) && !locationIn(pick.name));
  return left && `${fileNameOf(left.name.file)} picks \`${name}\` by this name. Rename it at its declaration.`;
}

/** Carries a rename of the merged text over to the parts. One place that is not the name itself refuses it all. */
function inParts({ documents, mapping }: Context, name: string, found: readonly ts.RenameLocation[]): Rename {
  const locations: ts.RenameLocation[] = [];
  for (const item of found) {
    const origins = mapping.originsOf(item.fileName, item.textSpan);
    if (!origins) locations.push(item);
    for (const origin of origins?.filter(({ segment }) => segment.kind !== "synthesized" || !segment.isSilent) ?? []) {
      if (textOf(origin.file, origin) !== name) return { refusal: `\`${name}\` cannot be renamed safely from here.` };
      const [written] = mapping.toWritten(item).filter(({ textSpan }) => textSpan.start === origin.start);
      // The merged text spells out `{ name }` where the variable has been renamed.
      const isSpelledOut =
        !origin.isExact && documents.get(item.fileName)!.shown[fromTextSpan(item.textSpan).end] === ":";
      locations.push({
        ...written!,
        fileName: fileNameOf(origin.file),
        ...(isSpelledOut && { suffixText: `: ${name}` }),
      });
    }
  }
  return { locations: distinct(locations, placeKey) };
}

/**
 * Joins the searches of the own texts. One that stops at an import or an export writes `Old as New` there, which is
 * wrong if another search has renamed the other side too.
 */
function joined(found: ts.RenameLocation[]): ts.RenameLocation[] {
  return Array.from(groupBy(found, placeKey).values(), ([first, ...others]) => {
    const { prefixText, suffixText, ...plain } = first!;
    return others.every((other) => other.prefixText === prefixText && other.suffixText === suffixText) ? first! : plain;
  });
}
