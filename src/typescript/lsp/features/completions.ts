// Members come from the merged text. The names in scope, and those that can be imported, come from the file's own.
import * as lsp from "vscode-languageserver-protocol";
import {
  isFromTypes,
  joinLists,
  nameToOffer,
  placeToComplete,
  showsScope,
  spanToReplace,
  type Offer,
} from "../../editor/completions";
import { carryOver } from "../../editor/edits/carry-over";
import { REFUSAL, safely } from "../../editor/edits/safety";
import { hookCompletions } from "../../editor/hook-completions";
import type { FilePosition } from "../../editor/places";
import { refusal, type Feature, type Services } from "../services";

const { Constant, File, Folder, Method, Text } = lsp.CompletionItemKind;

const AFTER_DOT = /(?<!\.)\.\s*#?[\p{ID_Continue}$]*$/u;

/**
 * The `data` of an item in a part that is not from its own text: a hook's, or one from the merged text of this name. The
 * others are most of a list, and go as they came.
 */
type Provenance = { isHook: true } | { shownName: string; data: unknown };

type List = lsp.CompletionList;

export const completions: Feature<lsp.CompletionParams, List> = async (services, params, method) => {
  const asked = services.written.placeOf(params);
  if (!services.documents.get(asked.fileName)) {
    const list = listOf(await services.merged(method, params));
    if (!list) return null;
    const isOffered = (item: lsp.CompletionItem): boolean =>
      nameToOffer(services, offerOf(item), list.items) !== undefined;
    return { ...list, items: list.items.filter(isOffered) };
  }
  const list = await listInPart(services, params, asked);
  const hooks = hookItems(services, asked);
  return hooks.length === 0 ? list : { isIncomplete: false, ...list, items: [...hooks, ...(list?.items ?? [])] };
};

async function listInPart(services: Services, params: lsp.CompletionParams, asked: FilePosition): Promise<List | null> {
  const { method } = lsp.CompletionRequest;
  const askOwn = async (): Promise<List | null> => listOf(await services.own(method, params));
  const place = placeToComplete(services, asked);
  if (!place || !services.documents.get(asked.fileName)!.merged) return askOwn();

  // Where the scope is likely to count, both servers work at once.
  const before = services.written
    .documentOf(asked.fileName)
    .getText()
    .slice(Math.max(0, asked.position - 200), asked.position);
  const early = AFTER_DOT.test(before) ? undefined : askOwn();
  early?.catch(() => {});
  const list = listOf(await services.merged(method, { ...params, ...services.shown.paramsAt(place) }));
  if (!list) return null;
  if (!list.items.some(restsOnScope)) return toWritten(services, list, asked, place.fileName);

  const fromTypes = { ...list, items: list.items.filter((item) => isFromTypes(offerOf(item))) };
  const scope = await (early ?? askOwn());
  return (
    scope && {
      ...scope,
      items: joinLists(scope.items, toWritten(services, fromTypes, asked, place.fileName).items, offerOf),
    }
  );
}

/**
 * Whether an item rests on the file's scope. A path goes by the folder of the file, which need not be that of the home.
 */
function restsOnScope(item: lsp.CompletionItem): boolean {
  return showsScope(offerOf(item)) || item.kind === File || item.kind === Folder;
}

function toWritten(services: Services, list: List, asked: FilePosition, shownName: string): List {
  const { documents, mapping, shown, written } = services;
  const document = documents.get(asked.fileName);
  const asWritten = (text: string): string => mapping.restoreNames(text, document);
  /**
   * An edit or a default has one range, or one to insert and one to replace. Returns undefined unless the file has them
   * all.
   */
  function placed<Ranges extends object>(ranges: Ranges): Ranges | undefined {
    if (lsp.Range.is(ranges)) {
      const span = spanToReplace(services, asked.fileName, shownName, shown.textSpanOf(shownName, ranges));
      return span && (written.rangeOf(asked.fileName, span) as Ranges);
    }
    const entries = Object.entries(ranges).map(([key, value]) => [
      key,
      typeof value === "string" ? asWritten(value) : placed(value),
    ]);
    return entries.every(([, value]) => value !== undefined) ? (Object.fromEntries(entries) as Ranges) : undefined;
  }

  const items = list.items.flatMap((item) => {
    const textEdit = item.textEdit && placed(item.textEdit);
    const provenance: Provenance = { shownName, data: item.data };
    const additionalTextEdits =
      item.additionalTextEdits && editsInPart(services, item.additionalTextEdits, asked, shownName);
    const isLost = (item.textEdit && !textEdit) || (item.additionalTextEdits && !additionalTextEdits);
    const label = nameToOffer(services, offerOf(item), list.items, document);
    if (isLost || label === undefined) return [];
    const insertText = item.insertText && asWritten(item.insertText);
    return [{ ...item, label, textEdit, insertText, additionalTextEdits, data: provenance }];
  });
  const { itemDefaults: defaults } = list;
  return {
    ...list,
    items,
    itemDefaults: defaults && { ...defaults, editRange: defaults.editRange && placed(defaults.editRange) },
  };
}

/** The edits that come with a completion, which can only be in its file. Returns undefined if they are refused. */
function editsInPart(
  services: Services,
  edits: lsp.TextEdit[],
  asked: FilePosition,
  shownName?: string,
): lsp.TextEdit[] | undefined {
  const { shown, written } = services;
  const fileName = shownName ?? asked.fileName;
  const given = [{ fileName, textChanges: (shownName ? shown : written).textChangesOf(fileName, edits) }];
  // Behind a splice, the mapping is that of an earlier text.
  if (shownName && services.splice()) return undefined;
  const changes = safely(services, shownName ? carryOver(services, given, asked) : given);
  if (!changes?.every((change) => change.fileName === asked.fileName)) return undefined;
  return changes.flatMap(({ textChanges }) => written.textEditsOf(asked.fileName, textChanges));
}

function hookItems(services: Services, asked: FilePosition): lsp.CompletionItem[] {
  const { written, client } = services;
  const isSnippet = client.textDocument?.completion?.completionItem?.snippetSupport;
  return hookCompletions(services, asked.fileName, asked.position, isSnippet).map((hook) => ({
    label: hook.name,
    labelDetails: { description: "hook" },
    kind: Method,
    sortText: hook.sortText,
    filterText: hook.name,
    detail: hook.signature,
    documentation: hook.documentation,
    insertTextFormat: isSnippet ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
    // Plain text is indented already.
    insertTextMode: isSnippet ? lsp.InsertTextMode.adjustIndentation : lsp.InsertTextMode.asIs,
    textEdit: { range: written.rangeOf(asked.fileName, hook.span), newText: hook.insertText },
    additionalTextEdits: written.textEditsOf(asked.fileName, hook.imports),
    data: { isHook: true } satisfies Provenance,
  }));
}

export const resolveCompletion: Feature<lsp.CompletionItem, lsp.CompletionItem> = async (services, item, method) => {
  const { cursor, documents, mapping } = services;
  const { isHook, shownName } = (item.data ?? {}) as { isHook?: true; shownName?: string };
  if (isHook || !cursor) return item;
  const part = documents.get(cursor.fileName);
  const ask = part && !shownName ? services.own : services.merged;
  const given = { ...item, additionalTextEdits: undefined, data: shownName ? item.data.data : item.data };
  const { detail, documentation, additionalTextEdits: edits } = (await ask<lsp.CompletionItem>(method, given)) ?? item;

  const additionalTextEdits =
    item.additionalTextEdits ?? (edits && part ? editsInPart(services, edits, cursor, shownName) : edits);
  if (edits && !additionalTextEdits) throw refusal(REFUSAL);
  return { ...item, ...mapping.restoreAll({ detail, documentation }, part), additionalTextEdits };
};

function listOf(answer: List | lsp.CompletionItem[] | null): List | null {
  return Array.isArray(answer) ? { isIncomplete: false, items: answer } : answer;
}

function offerOf({ label, kind, sortText, data }: lsp.CompletionItem): Offer {
  const { source } = ((data?.shownName ? data.data : data) ?? {}) as { source?: string };
  return { name: label, source, sortText, isLiteral: kind === Constant, isMereWord: kind === Text };
}
