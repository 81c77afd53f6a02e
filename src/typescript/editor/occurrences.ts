// The rules of references and renames. A member, or an export of a merged namespace, is looked for in the merged text,
// where every part sees it. Any other name belongs to its file's scope, which only the files' own texts still show.
import type * as ts from "typescript";
import { contains, type Span } from "../../diagnostics/diagnostic";
import { at, type Written } from "../../emit/text/mapped-text";
import type { LinkedGroup } from "../../link/link";
import { fileOf } from "../../model/namespaces";
import { spanAt, textOf } from "../../model/spans";
import type { FileSummary } from "../../model/summary";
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
  const origins = found.flatMap(({ fileName, textSpan }) => context.mapping.originsOf(fileName, textSpan) ?? []);
  if (origins.some((origin) => declaresNamespaceExport(context, origin))) return "merged";
  return [shown, ...found].some(({ fileName }) => context.documents.get(fileName)) ? "merged-if-member" : "merged";
}

function declaresNamespaceExport({ documents }: Context, { file, start }: Written): boolean {
  const namespaces = documents.get(file.path)?.merged?.layout.linked.namespaces ?? [];
  const reference = namespaces.length > 0 ? spanAt(file.references, start) : undefined;
  if (reference?.role !== "declaration") return false;
  return namespaces.some(({ members }) => members.get(reference.name)?.bindings.includes(reference.binding!));
}

/** Whether the word at a position is exported by a merged namespace, so that the file's own text may not know it. */
export function mayNameNamespaceExport({ documents }: Context, { fileName, position }: FilePosition): boolean {
  const document = documents.get(fileName);
  const namespaces = document?.merged?.layout.linked.namespaces ?? [];
  if (namespaces.length === 0) return false;
  const { text } = document!.mapped!.file;
  const word = /[\p{ID_Continue}$]*$/u.exec(text.slice(text.lastIndexOf("\n", position - 1) + 1, position))![0];
  const rest = /^[\p{ID_Continue}$]*/u.exec(text.slice(position))![0];
  return namespaces.some(({ members }) => members.has(word + rest));
}

/** The names of all the declarations that are one with the declaration at a position: parts, versions or blocks. */
function namesakesAt({ typeOf, values, namespaces }: LinkedGroup, file: FileSummary, position: number): Written[] {
  const isHere = (each: { file: FileSummary; nameSpan: Span }): boolean =>
    each.file === file && contains(each.nameSpan, position);
  const lists = [
    typeOf.get(file.parts.find(isHere))?.parts ?? [],
    ...values.map(({ versions }) => versions.map(({ value }) => value)),
    ...namespaces.map(({ blocks }) => blocks.map((block) => ({ file: fileOf(block), nameSpan: block.nameSpan }))),
  ];
  return lists.flatMap((list) => (list.some(isHere) ? list.map((each) => at(each.file, each.nameSpan)) : []));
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

  /** Yields each start, also those that are added meanwhile. */
  [Symbol.iterator](): Iterator<FilePosition> {
    return this.starts.values();
  }

  /** For each name of a part, a replacement or a namespace block that was found, adds those of the others. */
  follow(found: readonly ts.DocumentSpan[]): void {
    const { documents, mapping } = this.context;
    for (const { fileName, textSpan } of found) {
      const document = documents.get(fileName);
      if (!document?.mapped) continue;
      for (const { file, start } of namesakesAt(document.merged!.layout.linked, document.mapped.file, textSpan.start))
        if (mapping.isReachable(file)) this.add({ fileName: fileNameOf(file), position: start });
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
  const wordsIn = (file: string): string[] =>
    documents.revisionOf(file)?.written.match(/#?[\p{ID_Continue}$]+/gu) ?? [];
  const isInDoubt = ({ path, merged, isExcluded }: Document): boolean =>
    !merged && (isShared || !isExcluded || fileNameOf({ path }) === start.fileName) && wordsIn(path).includes(name);
  const inDoubt = documents.all.filter(isInDoubt);
  const unknown = inDoubt.find(({ path }) => documents.revisionOf(path)?.isBroken) ?? inDoubt[0];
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
