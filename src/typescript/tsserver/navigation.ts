// What only reads: hovers, signatures, definitions, calls, hints and colours.
import type * as ts from "typescript";
import { targetsOf, writtenIn } from "../editor/navigation";
import { distinct, fileNameOf, placeKey } from "../editor/places";
import { ask, type Services, type Features } from "./services";

export function navigation(context: Services): Features {
  const { typescript, documents, mapping, merged, own } = context;

  const targets = <Item extends ts.DocumentSpan & { kind: string }>(items: readonly Item[]): Item[] =>
    mapping.restoreAll(targetsOf(context, items, ({ kind }) => ["module", "script"].includes(kind)));

  function callItem(item: ts.CallHierarchyItem): ts.CallHierarchyItem[] {
    if (!documents.get(item.file)?.mapped) return [item];
    const [found] = mapping.toWritten({ fileName: item.file, textSpan: item.selectionSpan, contextSpan: item.span });
    if (!found) return [];
    const { fileName: file, textSpan, contextSpan = textSpan } = found;
    return [mapping.restoreAll({ ...item, file, selectionSpan: textSpan, span: contextSpan })];
  }

  const spansIn = (fileName: string, shownName: string, spans: ts.TextSpan[]): ts.TextSpan[] =>
    spans.flatMap((span) => mapping.spanIn(fileName, shownName, span) ?? []);

  /** Has `collect` search the whole home, and keeps what was written in this span of this file. */
  function across<Item>(
    fileName: string,
    range: ts.TextSpan,
    collect: (shownName: string, span: ts.TextSpan) => [ts.TextSpan, Item][],
  ): [ts.TextSpan, Item][] {
    const document = documents.get(fileName);
    if (!document?.merged) return collect(fileName, range);
    const { file, text } = document.merged.home;
    return writtenIn(context, document, range, collect(fileNameOf(file), { start: 0, length: text.length }));
  }

  return {
    getQuickInfoAtPosition: (fileName, position, ...rest) =>
      ask(
        context,
        fileName,
        position,
        (service, ...at) => service.getQuickInfoAtPosition(...at, ...rest),
        (info, shownName) => {
          const document = documents.get(fileName);
          const textSpan = mapping.spanIn(fileName, shownName, info.textSpan);
          const about = mapping.originsOf(shownName, info.textSpan)?.[0];
          const displayParts = info.displayParts?.map((part) => ({
            ...part,
            text: document?.merged?.restoreNames(part.text, about) ?? part.text,
          }));
          return textSpan && mapping.restoreAll({ ...info, displayParts, textSpan }, document);
        },
      ),

    getSignatureHelpItems: (fileName, position, options) =>
      ask(
        context,
        fileName,
        position,
        (service, ...at) => service.getSignatureHelpItems(...at, options),
        (help, shownName) => ({
          ...mapping.restoreAll(help, documents.get(fileName)),
          applicableSpan: mapping.spanIn(fileName, shownName, help.applicableSpan) ?? { start: position, length: 0 },
        }),
      ),

    getDefinitionAtPosition: (fileName, position, ...rest) =>
      ask(context, fileName, position, (service, ...at) => service.getDefinitionAtPosition(...at, ...rest), targets),
    getTypeDefinitionAtPosition: (fileName, position) =>
      ask(context, fileName, position, (service, ...at) => service.getTypeDefinitionAtPosition(...at), targets),
    getImplementationAtPosition: (fileName, position) =>
      ask(context, fileName, position, (service, ...at) => service.getImplementationAtPosition(...at), targets),
    getDefinitionAndBoundSpan: (fileName, position) =>
      ask(
        context,
        fileName,
        position,
        (service, ...at) => service.getDefinitionAndBoundSpan(...at),
        ({ definitions = [], textSpan }, shownName) => ({
          definitions: targets(definitions),
          textSpan: mapping.spanIn(fileName, shownName, textSpan) ?? { start: position, length: 0 },
        }),
      ),

    getDocumentHighlights(fileName, position, filesToSearch) {
      const shownNames = filesToSearch.flatMap((name) => {
        const home = documents.get(name)?.merged?.home.file;
        return home ? [name, fileNameOf(home)] : [name];
      });
      return ask(
        context,
        fileName,
        position,
        (service, ...at) =>
          service.getDocumentHighlights(...at, service === own ? filesToSearch : [...new Set(shownNames)]),
        (highlights) => {
          const spans = highlights.flatMap((each) =>
            each.highlightSpans.flatMap((span) => mapping.toWritten({ ...span, fileName: each.fileName })),
          );
          return filesToSearch
            .map((name) => ({
              fileName: name,
              highlightSpans: distinct(spans, placeKey).filter((span) => span.fileName === name),
            }))
            .filter(({ highlightSpans }) => highlightSpans.length > 0);
        },
      );
    },

    prepareCallHierarchy: (fileName, position) =>
      ask(
        context,
        fileName,
        position,
        (service, ...at) => service.prepareCallHierarchy(...at),
        (items) => (Array.isArray(items) ? items.flatMap(callItem) : callItem(items)[0]),
      ),
    provideCallHierarchyIncomingCalls: (fileName, position) =>
      ask(
        context,
        fileName,
        position,
        (service, ...at) => service.provideCallHierarchyIncomingCalls(...at),
        (calls) =>
          calls.flatMap((call) =>
            callItem(call.from).map((from) => ({
              from,
              fromSpans: spansIn(from.file, call.from.file, call.fromSpans),
            })),
          ),
      ),
    provideCallHierarchyOutgoingCalls: (fileName, position) =>
      ask(
        context,
        fileName,
        position,
        (service, ...at) => service.provideCallHierarchyOutgoingCalls(...at),
        (calls, shownName) =>
          calls
            .flatMap((call) =>
              callItem(call.to).map((to) => ({ to, fromSpans: spansIn(fileName, shownName, call.fromSpans) })),
            )
            .filter(({ fromSpans }) => fromSpans.length > 0),
      ),

    provideInlayHints: (fileName, range, preferences) =>
      across(fileName, range, (...where) =>
        merged
          .provideInlayHints(...where, preferences)
          .map((hint): [ts.TextSpan, ts.InlayHint] => [{ start: hint.position, length: 0 }, hint]),
      ).map(([{ start }, hint]) => {
        const displayParts = hint.displayParts?.map(({ text, file, span }) => {
          const [target] = file && span ? mapping.toWritten({ fileName: file, textSpan: span }) : [];
          return { text, file: target?.fileName, span: target?.textSpan };
        });
        return mapping.restoreAll({ ...hint, displayParts, position: start }, documents.get(fileName));
      }),

    getEncodedSemanticClassifications(fileName, range, format) {
      const found = across(fileName, range, (...where) => {
        const { spans } = merged.getEncodedSemanticClassifications(...where, format);
        return Array.from({ length: spans.length / 3 }, (_, index): [ts.TextSpan, number] => [
          { start: spans[3 * index]!, length: spans[3 * index + 1]! },
          spans[3 * index + 2]!,
        ]);
      });
      const spans = found.flatMap(([{ start, length }, kind]) => [start, length, kind]);
      return { spans, endOfLineState: typescript.EndOfLineState.None };
    },

    toLineColumnOffset(fileName, position) {
      const tree = documents.get(fileName) && documents.revisionOf(fileName)?.tree;
      return tree?.getLineAndCharacterOfPosition(position) ?? merged.toLineColumnOffset!(fileName, position);
    },
  };
}
