// The rules of references and renames. A member is looked for in the merged text, where every part sees it. Any other
// name belongs to its file's scope, which only the files' own texts still show.
import type * as ts from "typescript";
import { contains } from "../../diagnostics/diagnostic";
import { textOf } from "../../model/spans";
import { placeToAsk, type Context } from "./context";
import type { Document } from "./document";
import { distinct, fileNameOf, placeKey, spanOf, type FilePosition } from "./places";

export type Rename = { locations: ts.RenameLocation[] } | { refusal: string };

/** Which text's answer counts for the name at `start`, given what was `found` for it in the merged one. */
export function whoAnswers(
  context: Context,
  start: FilePosition,
  found: readonly ts.DocumentSpan[],
): "own" | "merged" | "merged-if-member" {
  const shown = placeToAsk(context, start.fileName, start.position);
  if (!shown) return "own";
  return [shown, ...found].some(({ fileName }) => context.documents.get(fileName)) ? "merged-if-member" : "merged";
}

/** Where to search the files' own texts. To those each part is a type of its own, so a search starts again from each. */
export class SearchStarts {
  private readonly starts = new Map<string, FilePosition>();

  constructor(
    private readonly context: Context,
    first: FilePosition,
  ) {
    this.add(first);
  }

  /** It also yields what is added meanwhile. */
  [Symbol.iterator](): Iterator<FilePosition> {
    return this.starts.values();
  }

  /** For each part's name that was found, adds the names of all the parts of its type. */
  follow(found: readonly ts.DocumentSpan[]): void {
    const { documents, mapping } = this.context;
    for (const { fileName, textSpan } of found) {
      const document = documents.get(fileName);
      const part = document?.mapped?.file.parts.find(({ nameSpan }) => contains(nameSpan, textSpan.start));
      for (const { file, nameSpan } of (part && document!.merged!.layout.linked.typeOf.get(part)?.parts) ?? [])
        if (mapping.isReachable(file)) this.add({ fileName: fileNameOf(file), position: nameSpan.start });
    }
  }

  private add(start: FilePosition): void {
    this.starts.set(`${start.fileName}@${start.position}`, start);
  }
}

/** Why a rename could miss a use. `found` is the merged text's answer, and `counts` says whether it is the one to apply. */
export function refusalToRename(
  { documents, mapping }: Context,
  start: FilePosition,
  name: string,
  found: readonly ts.DocumentSpan[],
  counts: boolean,
): string | undefined {
  const origins = found.flatMap(({ fileName, textSpan }) => mapping.originsOf(fileName, textSpan) ?? []);
  if (origins.some(({ file }) => !mapping.isReachable(file)))
    return `A template writes \`${name}\` too. Change the model or the template.`;

  // A part that is shown on its own cannot tell the uses of the other parts' members.
  const isShared = origins.some(
    ({ file, start }) => counts || file.parts.some((part) => contains(part.nameSpan, start)),
  );
  const wordsIn = (file: string): string[] => documents.draftOf(file)?.written.match(/#?[\p{ID_Continue}$]+/gu) ?? [];
  const isInDoubt = ({ path, merged, isExcluded }: Document): boolean =>
    !merged && (isShared || !isExcluded || fileNameOf({ path }) === start.fileName) && wordsIn(path).includes(name);
  const inDoubt = documents.all.filter(isInDoubt);
  const unknown = inDoubt.find(({ path }) => documents.draftOf(path)?.isBroken) ?? inDoubt[0];
  return unknown && `\`${name}\` may be used in ${fileNameOf(unknown)}, which is not merged with the other parts.`;
}

/** Carries a rename of the merged text over to the parts. One place that is not the name itself refuses it all. */
export function renameInParts(
  { documents, mapping }: Context,
  name: string,
  found: readonly ts.RenameLocation[],
): Rename {
  const locations: ts.RenameLocation[] = [];
  for (const item of found) {
    const origins = mapping.originsOf(item.fileName, item.textSpan);
    if (!origins) locations.push(item);
    for (const origin of origins?.filter(({ segment }) => segment.kind !== "synthesized" || !segment.isSilent) ?? []) {
      if (textOf(origin.file, origin) !== name) return { refusal: `\`${name}\` cannot be renamed safely from here.` };
      const [written] = mapping.toWritten(item).filter(({ textSpan }) => textSpan.start === origin.start);
      // The merged text spells out `{ name }` where the variable has been renamed.
      const isSpelledOut = !origin.isExact && documents.get(item.fileName)!.shown[spanOf(item.textSpan).end] === ":";
      locations.push({
        ...written!,
        fileName: fileNameOf(origin.file),
        ...(isSpelledOut && { suffixText: `: ${name}` }),
      });
    }
  }
  return { locations: distinct(locations, placeKey) };
}

/** Joins the searches of the own texts. A part that imports its own type is reached twice, and `Old as New` is wrong there. */
export function joinRenames(found: ts.RenameLocation[]): Rename {
  const hasAffix = ({ prefixText, suffixText }: ts.RenameLocation): number => Number(Boolean(prefixText ?? suffixText));
  const plainFirst = found.toSorted((a, b) => hasAffix(a) - hasAffix(b));
  return { locations: distinct(plainFirst, placeKey) };
}
