// Members come from the merged text. The names in scope, and those that can be imported, come from the file's own.
import type * as ts from "typescript";
import { RESERVED_PREFIX } from "../../emit/text/text";
import { isInModuleStatement } from "../editor/context";
import { carryOver } from "../editor/edits/carry-over";
import { safely } from "../editor/edits/safety";
import { HOOK_SOURCE, hookCompletions } from "../editor/hook-completions";
import type { FilePosition } from "../editor/places";
import { isFromTypes, joinLists, withoutMembersOfThis, withoutScope } from "./completion-sources";
import type { Services, Features } from "./services";

const NO_AUTO_IMPORTS = { includeCompletionsForModuleExports: false, includeExternalModuleExports: false };
const PATHS = new Set(["script", "directory", "external module name"]);

export function completions(context: Services): Features {
  const { documents, mapping, merged, own } = context;

  function shownAt(fileName: string, position: number): FilePosition | undefined {
    const splice = context.splice();
    if (splice) return splice.toShown({ fileName, position });
    return isInModuleStatement(context, fileName, position) ? undefined : mapping.toShown(fileName, position);
  }

  function toWritten(info: ts.CompletionInfo, fileName: string, shownName: string): ts.CompletionInfo {
    const document = documents.get(fileName);
    const splice = context.splice();
    const spanIn = (span?: ts.TextSpan): ts.TextSpan | undefined =>
      span && (splice ? splice.toWritten(span) : mapping.spanIn(fileName, shownName, span));
    const isMadeUp = ({ name, kind }: ts.CompletionEntry): boolean =>
      name.startsWith(RESERVED_PREFIX) || (kind === "warning" && mapping.restoreNames(name) !== name);
    const entries = info.entries.flatMap((entry) => {
      if (isMadeUp(entry)) return [];
      if (!entry.replacementSpan && !entry.insertText) return [entry];
      const replacementSpan = spanIn(entry.replacementSpan);
      const insertText = entry.insertText && mapping.restoreNames(entry.insertText, document);
      return entry.replacementSpan && !replacementSpan ? [] : [{ ...entry, replacementSpan, insertText }];
    });
    return { ...info, entries, optionalReplacementSpan: spanIn(info.optionalReplacementSpan) };
  }

  const listed: ts.LanguageService["getCompletionsAtPosition"] = (fileName, position, options, format) => {
    const fromOwn = (): ts.CompletionInfo | undefined =>
      own.getCompletionsAtPosition(fileName, position, options, format);
    const shown = shownAt(fileName, position);
    if (!shown) return fromOwn();
    const fromMerged = (preferences: typeof options): ts.CompletionInfo | undefined => {
      const info = merged.getCompletionsAtPosition(shown.fileName, shown.position, preferences, format);
      return info && toWritten(info, fileName, shown.fileName);
    };
    if (!documents.get(fileName)?.merged) return fromMerged(options);

    const { answer, lacksScope } = withoutScope(merged, () => fromMerged({ ...options, ...NO_AUTO_IMPORTS }));
    if (!lacksScope && !(answer && listsPaths(answer))) return answer;
    const scope = withoutMembersOfThis(own, fromOwn);
    return scope && joinLists(scope, answer?.entries.filter(isFromTypes) ?? []);
  };

  return {
    getCompletionsAtPosition(fileName, position, options, format) {
      const info = listed(fileName, position, options, format);
      // No member can start inside a method.
      if (context.splice()) return info;
      const hooks = hookCompletions(context, fileName, position, options).map(({ entry }) => entry);
      if (hooks.length === 0) return info;
      const nothing = { isGlobalCompletion: false, isMemberCompletion: true, isNewIdentifierLocation: true };
      return { ...nothing, ...info, entries: [...hooks, ...(info?.entries ?? [])] };
    },

    getCompletionEntryDetails(fileName, position, name, format, source, preferences, data) {
      if (source?.startsWith(HOOK_SOURCE)) {
        const offered = hookCompletions(context, fileName, position, preferences);
        return offered.find(({ entry }) => entry.name === name && entry.source === source)?.details();
      }
      const detailsFrom = (service: ts.LanguageService, at: FilePosition): ts.CompletionEntryDetails | undefined =>
        service.getCompletionEntryDetails(at.fileName, at.position, name, format, source, preferences, data);
      const document = documents.get(fileName);
      const shown = shownAt(fileName, position);
      const isImport =
        data !== undefined || (source !== undefined && (!/^\w+\/$/.test(source) || source === "TypeOnlyAlias/"));
      const fromMerged = (): ts.CompletionEntryDetails | undefined => shown && detailsFrom(merged, shown);
      // In the merged text, the name of something at the top of this file may be that of another file's.
      const mayBeRenamed = !source && document?.mapped?.file.top.bindings.has(name);
      const isOwn = isImport && document?.merged;
      const details = isOwn ? undefined : mayBeRenamed ? withoutScope(merged, fromMerged).answer : fromMerged();
      const found = details ?? (document && detailsFrom(own, { fileName, position }));
      if (!found) return undefined;
      const { codeActions, ...displayed } = found;
      return {
        ...(details ? mapping.restoreAll(displayed, document) : displayed),
        codeActions: codeActions?.flatMap((action) => {
          const changes = safely(
            context,
            details ? carryOver(context, action.changes, { fileName, position }) : action.changes,
          );
          return changes ? [{ ...action, changes }] : [];
        }),
      };
    },
  };
}

function listsPaths({ entries, isMemberCompletion }: ts.CompletionInfo): boolean {
  return !isMemberCompletion && entries.some(({ kind }) => PATHS.has(kind));
}
