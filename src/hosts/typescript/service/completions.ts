// Members come from the merged text. The names in scope, and those that can be imported, come from the file's own.
import type * as ts from "typescript";
import { RESERVED_PREFIX } from "../../../emit/text/text";
import { carryOver } from "./carry-over";
import { isInModuleStatement, type Context, type Features } from "./context";
import { HOOK_SOURCE, hookCompletions } from "./hook-completions";
import type { FilePosition } from "./mapping";
import { membersForPlainName, THIS_MEMBER_SOURCE } from "./plain-name";
import { safely } from "./safety";

/** Offered among the names in scope, though they rest on types. */
const FROM_TYPES = new Set([THIS_MEMBER_SOURCE, "SwitchCases/"]);
const PATHS = new Set(["script", "directory", "external module name"]);

export function completions(context: Context): Features {
  const { documents, mapping, merged, own } = context;

  function shownAt(fileName: string, position: number): FilePosition | undefined {
    return isInModuleStatement(context, fileName, position) ? undefined : mapping.toShown(fileName, position);
  }

  function toWritten(info: ts.CompletionInfo, fileName: string, shownName: string): ts.CompletionInfo {
    const document = documents.get(fileName);
    const spanIn = (span?: ts.TextSpan): ts.TextSpan | undefined => span && mapping.spanIn(fileName, shownName, span);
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
    const shown = shownAt(fileName, position);
    if (!shown) return own.getCompletionsAtPosition(fileName, position, options, format);
    const isMerged = documents.get(fileName)?.merged !== undefined;
    const inScope = (fromTypes: ts.CompletionEntry[]): ts.CompletionInfo | undefined => {
      const names = own.getCompletionsAtPosition(fileName, position, options, format);
      return names && { ...names, entries: [...names.entries.filter((entry) => !isFromTypes(entry)), ...fromTypes] };
    };
    const members = isMerged ? membersForPlainName(context, shown) : undefined;
    if (members) return inScope(options?.includeCompletionsWithInsertText ? members : []);

    const withoutExports = {
      ...options,
      includeCompletionsForModuleExports: false,
      includeExternalModuleExports: false,
    };
    const info = merged.getCompletionsAtPosition(
      shown.fileName,
      shown.position,
      isMerged ? withoutExports : options,
      format,
    );
    if (!info || !isMerged || !restsOnFile(info)) return info && toWritten(info, fileName, shown.fileName);

    return inScope(toWritten({ ...info, entries: info.entries.filter(isFromTypes) }, fileName, shown.fileName).entries);
  };

  return {
    getCompletionsAtPosition(fileName, position, options, format) {
      const info = listed(fileName, position, options, format);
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
      const isAfterDot = /\.\s*[\p{ID_Continue}$]*$/u.test(
        documents.draftOf(fileName)?.written.slice(Math.max(0, position - 200), position) ?? "",
      );
      const isOwn =
        document?.merged && (isImport || (!source && !isAfterDot && document.mapped!.file.top.bindings.has(name)));

      const details = shown && !isOwn ? detailsFrom(merged, shown) : undefined;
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

/** Whether it lists the names in scope, or paths. */
function restsOnFile({ entries, isMemberCompletion }: ts.CompletionInfo): boolean {
  return !isMemberCompletion && entries.some(({ name, kind }) => name === "globalThis" || PATHS.has(kind));
}

function isFromTypes({ source = "", kind }: ts.CompletionEntry): boolean {
  return FROM_TYPES.has(source) || kind === "string";
}
