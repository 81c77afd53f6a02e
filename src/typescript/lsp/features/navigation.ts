// What only reads: hovers, signatures, definitions, calls, hints and colours.
import type * as ts from "typescript";
import * as lsp from "vscode-languageserver-protocol";
import { targetsOf, writtenIn } from "../../editor/navigation";
import { distinct, fileNameOf, placeKey } from "../../editor/places";
import { atPosition, rangeIn, type Feature, type Services } from "../services";
import { fileNameAt } from "../uris";

export const hover = atPosition<lsp.Hover>((services, answer, fileName, shownName) => {
  const { documents, mapping, shown } = services;
  const document = documents.get(fileName);
  const about = answer.range && mapping.originsOf(shownName, shown.textSpanOf(shownName, answer.range))?.[0];
  const { contents } = answer;
  const named = lsp.MarkupContent.is(contents)
    ? { ...contents, value: document?.merged?.restoreNames(contents.value, about) ?? contents.value }
    : contents;
  return { contents: mapping.restoreAll(named, document), range: rangeIn(services, fileName, shownName, answer.range) };
});

export const signatureHelp = atPosition<lsp.SignatureHelp>(({ documents, mapping }, answer, fileName) =>
  mapping.restoreAll(answer, documents.get(fileName)),
);

export type DefinitionAnswer = lsp.Location | (lsp.Location | lsp.LocationLink)[];

/** The declarations that an answer of the merged server names. */
export function definedSpansOf({ shown }: Services, answer: DefinitionAnswer): ts.DocumentSpan[] {
  return [answer]
    .flat()
    .map((each) =>
      "targetUri" in each
        ? shown.documentSpanOf({ uri: each.targetUri, range: each.targetSelectionRange }, each.targetRange)
        : shown.documentSpanOf(each),
    );
}

export const definitions = atPosition<DefinitionAnswer>((services, answer, fileName, shownName) => {
  const { shown, written } = services;
  const isModule = ({ fileName, textSpan }: ts.DocumentSpan): boolean =>
    [0, shown.documentOf(fileName).getText().length].includes(textSpan.length);
  const link = [answer].flat().find((each) => "targetUri" in each);
  return targetsOf(services, definedSpansOf(services, answer), isModule).map((target) => {
    const { uri, range } = written.locationOf(target);
    if (!link) return { uri, range };
    return {
      originSelectionRange: rangeIn(services, fileName, shownName, link.originSelectionRange),
      targetUri: uri,
      targetRange: written.rangeOf(target.fileName, target.contextSpan ?? target.textSpan),
      targetSelectionRange: range,
    };
  });
});

export const highlights = atPosition<lsp.DocumentHighlight[]>(
  ({ mapping, shown, written }, answer, fileName, shownName) => {
    const spans = answer.flatMap(({ range, kind }) =>
      mapping.toWritten({ fileName: shownName, textSpan: shown.textSpanOf(shownName, range), kind }),
    );
    return distinct(spans, placeKey)
      .filter((span) => span.fileName === fileName)
      .map(({ textSpan, kind }) => ({ range: written.rangeOf(fileName, textSpan), kind }));
  },
);

function callItemOf(
  { documents, mapping, shown, written }: Services,
  item: lsp.CallHierarchyItem,
): lsp.CallHierarchyItem[] {
  if (!documents.get(fileNameAt(item.uri))?.mapped) return [item];
  const [found] = mapping.toWritten(shown.documentSpanOf({ uri: item.uri, range: item.selectionRange }, item.range));
  if (!found) return [];
  const { uri, range: selectionRange } = written.locationOf(found);
  const range = written.rangeOf(found.fileName, found.contextSpan ?? found.textSpan);
  return [mapping.restoreAll({ ...item, uri, selectionRange, range })];
}

export const callItems = atPosition<lsp.CallHierarchyItem[]>((services, items) =>
  items.flatMap((item) => callItemOf(services, item)),
);

/** Asks about an item that `callItems` gave, as the merged text has it. */
async function callsOf<Call>(
  services: Services,
  item: lsp.CallHierarchyItem,
  method: string,
): Promise<{ calls: Call[]; shownName: string }> {
  const { mapping, merged, shown, written } = services;
  const { fileName, textSpan } = written.documentSpanOf({ uri: item.uri, range: item.selectionRange });
  const place = mapping.toShown(fileName, textSpan.start);
  if (!place) return { calls: [], shownName: fileName };
  const { textDocument, position } = shown.paramsAt(place);
  const range = { start: position, end: position };
  const calls = await merged<Call[]>(method, {
    item: { ...item, uri: textDocument.uri, range, selectionRange: range },
  });
  return { calls: calls ?? [], shownName: place.fileName };
}

const rangesIn = (services: Services, uri: string, shownName: string, ranges: lsp.Range[]): lsp.Range[] =>
  ranges.flatMap((range) => rangeIn(services, fileNameAt(uri), shownName, range) ?? []);

export const incomingCalls: Feature<lsp.CallHierarchyIncomingCallsParams> = async (services, { item }, method) => {
  const { calls } = await callsOf<lsp.CallHierarchyIncomingCall>(services, item, method);
  return calls.flatMap((call) =>
    callItemOf(services, call.from).map((from) => ({
      from,
      fromRanges: rangesIn(services, from.uri, fileNameAt(call.from.uri), call.fromRanges),
    })),
  );
};

export const outgoingCalls: Feature<lsp.CallHierarchyOutgoingCallsParams> = async (services, { item }, method) => {
  const { calls, shownName } = await callsOf<lsp.CallHierarchyOutgoingCall>(services, item, method);
  return calls
    .flatMap((call) =>
      callItemOf(services, call.to).map((to) => ({
        to,
        fromRanges: rangesIn(services, item.uri, shownName, call.fromRanges),
      })),
    )
    .filter(({ fromRanges }) => fromRanges.length > 0);
};

type InRange = { textDocument: lsp.TextDocumentIdentifier; range?: lsp.Range };

/** Asks the merged server about the whole home, and keeps what was written in the range. `placed` reads its answer. */
async function across<Answer, Item>(
  services: Services,
  params: InRange,
  method: string,
  placed: (answer: Answer) => [lsp.Range, Item][],
): Promise<[lsp.Range, Item][]> {
  const { documents, merged, shown, written } = services;
  const fileName = fileNameAt(params.textDocument.uri);
  const document = documents.get(fileName);
  const ask = async (about: InRange): Promise<[lsp.Range, Item][]> => {
    const answer = await merged<Answer>(method, about);
    return answer ? placed(answer) : [];
  };
  if (!document?.merged) return ask(params);

  const { file, text } = document.merged.home;
  const { uri, range } = shown.locationOf({ fileName: fileNameOf(file), textSpan: { start: 0, length: text.length } });
  const found = await ask({ textDocument: { uri }, range: params.range && range });
  const wanted = params.range ? written.textSpanOf(fileName, params.range) : { start: 0, length: Infinity };
  const spans = found.map(([range, item]): [ts.TextSpan, Item] => [shown.textSpanOf(fileNameOf(file), range), item]);
  return writtenIn(services, document, wanted, spans).map(([span, item]) => [written.rangeOf(fileName, span), item]);
}

export const inlayHints: Feature<lsp.InlayHintParams, lsp.InlayHint[]> = async (services, params, method) => {
  const { documents, mapping, shown, written } = services;
  const found = await across(services, params, method, (hints: lsp.InlayHint[]) =>
    hints.map((hint): [lsp.Range, lsp.InlayHint] => [{ start: hint.position, end: hint.position }, hint]),
  );
  const partOf = ({ value, location }: lsp.InlayHintLabelPart): lsp.InlayHintLabelPart => {
    const [target] = location ? mapping.toWritten(shown.documentSpanOf(location)) : [];
    return { value, location: target && written.locationOf(target) };
  };
  return found.map(([{ start }, { label, kind, paddingLeft, paddingRight }]) =>
    mapping.restoreAll(
      {
        position: start,
        label: typeof label === "string" ? label : label.map(partOf),
        kind,
        paddingLeft,
        paddingRight,
      },
      documents.get(fileNameAt(params.textDocument.uri)),
    ),
  );
};

/**
 * Maps the colours. A token is five numbers: its line and column, each from the token before, its length, its type and
 * its modifiers.
 */
export const semanticTokens: Feature<InRange, lsp.SemanticTokens> = async (services, params, method) => {
  const found = await across(services, params, method, ({ data }: lsp.SemanticTokens) => {
    let start = { line: 0, character: 0 };
    return Array.from({ length: data.length / 5 }, (_, index): [lsp.Range, number[]] => {
      const [lines = 0, columns = 0, length = 0, ...kind] = data.slice(5 * index, 5 * index + 5);
      start = { line: start.line + lines, character: (lines ? 0 : start.character) + columns };
      return [{ start, end: { line: start.line, character: start.character + length } }, kind];
    });
  });
  const data = found.flatMap(([{ start, end }, kind], index) => {
    const before = found[index - 1]?.[0].start ?? { line: 0, character: 0 };
    const lines = start.line - before.line;
    return [lines, start.character - (lines ? 0 : before.character), end.character - start.character, ...kind];
  });
  return { data };
};
