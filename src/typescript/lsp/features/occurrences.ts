// References and renames, from whichever server the shared rules say is right about a name.
import type * as ts from "typescript";
import * as lsp from "vscode-languageserver-protocol";
import { placeToAsk } from "../../editor/context";
import { mayNameNamespaceExport, whoAnswers } from "../../editor/occurrences/answerer";
import { renameOf, type Occurrences } from "../../editor/occurrences/rename";
import { startsInMerged, startsInOwn, type SearchStarts } from "../../editor/occurrences/search";
import { distinct, placeKey, type FilePosition } from "../../editor/places";
import { fileOperationsOf, type Coordinates } from "../coordinates";
import { rangeIn, refusal, type Feature, type Services } from "../services";
import { checkedEdit } from "./actions";
import { namesMember } from "./members";

/** A server, with the coordinates that it speaks in. */
interface Server {
  ask: Services["own"];
  coordinates: Coordinates;
}

type Search<Item> = (server: Server, at: FilePosition) => Promise<Item[]>;

const ownServer = ({ own, written }: Services): Server => ({ ask: own, coordinates: written });
const mergedServer = ({ merged, shown }: Services): Server => ({ ask: merged, coordinates: shown });

/**
 * Searches the merged text, and the files' own texts if theirs is the answer that counts. `starts` are that answer's.
 */
async function find<Item extends ts.DocumentSpan>(
  services: Services,
  start: FilePosition,
  search: Search<Item>,
): Promise<Occurrences<Item> & { starts: SearchStarts }> {
  async function searchAll(server: Server, starts: SearchStarts): Promise<Item[]> {
    const found: Item[] = [];
    for (const at of starts) {
      const items = await search(server, at);
      found.push(...items);
      starts.follow(items);
    }
    return found;
  }
  const [mergedStarts, ownStarts] = [startsInMerged(services, start), startsInOwn(services, start)];
  const inMerged = await searchAll(mergedServer(services), mergedStarts);
  const answerer = whoAnswers(services, start, inMerged);
  const shown = services.mapping.toShown(start.fileName, start.position);
  if (answerer === "merged" || (answerer === "merged-if-member" && (await namesMember(services, shown!))))
    return { inMerged, starts: mergedStarts };
  return { inMerged, inOwn: await searchAll(ownServer(services), ownStarts), starts: ownStarts };
}

export const references: Feature<lsp.ReferenceParams, lsp.Location[]> = async (services, params, method) => {
  const { mapping, written } = services;
  const searching =
    (includeDeclaration: boolean): Search<ts.DocumentSpan> =>
    async ({ ask, coordinates }, at) => {
      const found = await ask<lsp.Location[]>(method, { ...coordinates.paramsAt(at), context: { includeDeclaration } });
      return found?.map((location) => coordinates.documentSpanOf(location)) ?? [];
    };
  // Only the declarations tell that a name is a part's, so the search takes them in, and is repeated without them.
  const { inMerged, inOwn, starts } = await find(services, written.placeOf(params), searching(true));
  const server = (inOwn ? ownServer : mergedServer)(services);
  const found = params.context.includeDeclaration
    ? (inOwn ?? inMerged)
    : (await Promise.all(Array.from(starts, (at) => searching(false)(server, at)))).flat();
  const spans = inOwn ? found : found.flatMap((item) => mapping.toWritten(item));
  return distinct(spans, placeKey).map((span) => written.locationOf(span));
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
  const isOwn = !place || (isInPart && !(await namesMember(services, place)));
  const { ask, coordinates } = (isOwn ? ownServer : mergedServer)(services);
  const params = coordinates.paramsAt(isOwn ? { fileName, position } : place);
  const answer = await ask<Renamable | lsp.Range>(lsp.PrepareRenameRequest.method, params);
  const given = answer && "range" in answer ? answer.range : (answer ?? undefined);
  const range = isOwn ? given : rangeIn(services, fileName, place.fileName, given);
  return range && { range, placeholder: written.documentOf(fileName).getText(range) };
}

/**
 * Works out a rename, or throws the reason why it is refused. It starts from the name, since the cursor may be on a
 * modifier before it.
 */
async function renameAt(
  services: Services,
  { textDocument }: lsp.TextDocumentPositionParams,
  { range, placeholder: name }: Renamable,
  newName: string,
): Promise<lsp.WorkspaceEdit> {
  const { method } = lsp.RenameRequest;
  const { written } = services;
  const start = written.placeOf({ textDocument, position: range.start });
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

  const result = renameOf(services, start, name, await find(services, start, search));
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
  const renamable = await renamableAt(services, services.written.placeOf(params));
  if (renamable) await renameAt(services, params, renamable, `${renamable.placeholder}_`);
  return renamable ?? null;
};

export const rename: Feature<lsp.RenameParams, lsp.WorkspaceEdit> = async (services, params) => {
  const renamable = await renamableAt(services, services.written.placeOf(params));
  return renamable ? renameAt(services, params, renamable, params.newName) : null;
};
