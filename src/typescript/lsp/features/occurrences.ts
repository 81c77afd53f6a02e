// References and renames, from whichever server the shared rules say is right about a name.
import type * as ts from "typescript";
import * as lsp from "vscode-languageserver-protocol";
import { placeToAsk } from "../../editor/context";
import {
  joinRenames,
  mayNameNamespaceExport,
  refusalToRename,
  renameInParts,
  SearchStarts,
  whoAnswers,
} from "../../editor/occurrences";
import { distinct, placeKey, type FilePosition } from "../../editor/places";
import { fileOperationsOf, type Coordinates } from "../coordinates";
import { rangeIn, refusal, type Feature, type Services } from "../services";
import { checkedEdit } from "./actions";
import { isMember } from "./members";

/** A server, with the coordinates that it speaks in. */
interface Side {
  ask: Services["own"];
  coordinates: Coordinates;
}

type Search<Item> = (side: Side, at: FilePosition) => Promise<Item[]>;

const ownSide = ({ own, written }: Services): Side => ({ ask: own, coordinates: written });
const mergedSide = ({ merged, shown }: Services): Side => ({ ask: merged, coordinates: shown });

/** The answer of the merged text, and whether it is the one that counts. */
async function searchMerged<Item extends ts.DocumentSpan>(
  services: Services,
  start: FilePosition,
  search: Search<Item>,
): Promise<{ items: Item[]; counts: boolean }> {
  const place = services.mapping.toShown(start.fileName, start.position);
  const items = place ? await search(mergedSide(services), place) : [];
  const answerer = whoAnswers(services, start, items);
  return {
    items,
    counts: answerer === "merged" || (answerer === "merged-if-member" && (await isMember(services, place!))),
  };
}

async function searchOwn<Item extends ts.DocumentSpan>(
  services: Services,
  start: FilePosition,
  search: Search<Item>,
): Promise<{ items: Item[]; starts: FilePosition[] }> {
  const starts = new SearchStarts(services, start);
  const items: Item[] = [];
  for (const each of starts) {
    const found = await search(ownSide(services), each);
    items.push(...found);
    starts.follow(found);
  }
  return { items, starts: [...starts] };
}

export const references: Feature<lsp.ReferenceParams, lsp.Location[]> = async (services, params, method) => {
  const { mapping, written } = services;
  const searching =
    (includeDeclaration: boolean): Search<ts.DocumentSpan> =>
    async ({ ask, coordinates }, at) => {
      const found = await ask<lsp.Location[]>(method, { ...coordinates.paramsAt(at), context: { includeDeclaration } });
      return found?.map((location) => coordinates.documentSpanOf(location)) ?? [];
    };
  const start = written.placeOf(params);
  // Only the declarations tell that a name is a part's, so the search takes them in, and is repeated without them.
  const [withDeclarations, usesOnly] = [
    searching(true),
    params.context.includeDeclaration ? undefined : searching(false),
  ];
  const { items, counts } = await searchMerged(services, start, withDeclarations);

  let found: ts.DocumentSpan[];
  if (counts) {
    const shown = (await usesOnly?.(mergedSide(services), mapping.toShown(start.fileName, start.position)!)) ?? items;
    found = shown.flatMap((item) => mapping.toWritten(item));
  } else {
    const { items, starts } = await searchOwn(services, start, withDeclarations);
    found = usesOnly ? (await Promise.all(starts.map((each) => usesOnly(ownSide(services), each)))).flat() : items;
  }
  return distinct(found, placeKey).map((span) => written.locationOf(span));
};

interface Renamable {
  range: lsp.Range;
  placeholder: string;
}

/** What stands at a position, if the compiler would rename it. */
async function renamableAt(services: Services, { fileName, position }: FilePosition): Promise<Renamable | undefined> {
  const { documents, written } = services;
  const place = placeToAsk(services, fileName, position);
  const isInPart = documents.get(fileName) !== undefined && !mayNameNamespaceExport(services, { fileName, position });
  const isOwn = !place || (isInPart && !(await isMember(services, place)));
  const { ask, coordinates } = (isOwn ? ownSide : mergedSide)(services);
  const params = coordinates.paramsAt(isOwn ? { fileName, position } : place);
  const answer = await ask<Renamable | lsp.Range>(lsp.PrepareRenameRequest.method, params);
  const given = answer && "range" in answer ? answer.range : (answer ?? undefined);
  const range = isOwn ? given : rangeIn(services, fileName, place.fileName, given);
  return range && { range, placeholder: written.documentOf(fileName).getText(range) };
}

/** Works out a rename. Throws the reason if the rename is refused. */
async function renameAt(
  services: Services,
  start: FilePosition,
  name: string,
  newName: string,
): Promise<lsp.WorkspaceEdit> {
  const { method } = lsp.RenameRequest;
  const { written } = services;
  let renamesFile = false;
  const search: Search<ts.RenameLocation> = async ({ ask, coordinates }, at) => {
    const edit = (await ask<lsp.WorkspaceEdit>(method, { ...coordinates.paramsAt(at), newName })) ?? {};
    renamesFile ||= fileOperationsOf(edit).length > 0;
    if (renamesFile) return [];
    return coordinates
      .changesOf(edit)
      .flatMap(({ fileName, textChanges }) =>
        textChanges.map(({ span, newText }) => ({ fileName, textSpan: span, ...affixesOf(newText, newName) })),
      );
  };

  const { items, counts } = await searchMerged(services, start, search);
  const reason = refusalToRename(services, start, name, items, counts);
  if (reason) throw refusal(reason);
  const result = counts
    ? renameInParts(services, name, items)
    : joinRenames((await searchOwn(services, start, search)).items);
  if (renamesFile) return checkedEdit(services, await services.own(method, { ...written.paramsAt(start), newName }));
  if ("refusal" in result) throw refusal(result.refusal);
  return written.editOf(
    result.locations.map(({ fileName, textSpan, prefixText = "", suffixText = "" }) => ({
      fileName,
      textChanges: [{ span: textSpan, newText: prefixText + newName + suffixText }],
    })),
  );
}

/** What an edit writes around the new name, as in `old: new` and `new as old`. */
function affixesOf(newText: string, newName: string): Pick<ts.RenameLocation, "prefixText" | "suffixText"> {
  const index = newText.endsWith(` ${newName}`) ? newText.length - newName.length : newText.indexOf(newName);
  if (index < 0) throw refusal(`The name cannot be changed to \`${newName}\`.`);
  return {
    prefixText: newText.slice(0, index) || undefined,
    suffixText: newText.slice(index + newName.length) || undefined,
  };
}

/** Tries the rename, so that a refusal comes before the user has typed a name. */
export const prepareRename: Feature<lsp.PrepareRenameParams, Renamable> = async (services, params) => {
  const start = services.written.placeOf(params);
  const renamable = await renamableAt(services, start);
  if (renamable) await renameAt(services, start, renamable.placeholder, `${renamable.placeholder}_`);
  return renamable ?? null;
};

export const rename: Feature<lsp.RenameParams, lsp.WorkspaceEdit> = async (services, params) => {
  const start = services.written.placeOf(params);
  const renamable = await renamableAt(services, start);
  return renamable ? renameAt(services, start, renamable.placeholder, params.newName) : null;
};
