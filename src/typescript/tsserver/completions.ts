// Members come from the merged text. The names in scope, and those that can be imported, come from the file's own.
import type * as ts from "typescript";
import { joinLists, nameToOffer, placeToComplete, showsScope, spanToReplace, type Offer } from "../editor/completions";
import { carryOver } from "../editor/edits/carry-over";
import { safely } from "../editor/edits/safety";
import { hookCompletions, type HookCompletion } from "../editor/hook-completions";
import type { FilePosition } from "../editor/places";
import { withoutMembersOfThis, withoutScope } from "./narrowed-checker";
import type { Services, Features } from "./services";

const NO_AUTO_IMPORTS = { includeCompletionsForModuleExports: false, includeExternalModuleExports: false };
const HOOK_SOURCE = "PartialHook/";
const PATHS = new Set(["script", "directory", "external module name"]);

export function completions(context: Services): Features {
  const { documents, mapping, merged, own } = context;

  function toWritten(info: ts.CompletionInfo, fileName: string, shownName: string): ts.CompletionInfo {
    const document = documents.get(fileName);
    const spanIn = (span?: ts.TextSpan): ts.TextSpan | undefined =>
      span && spanToReplace(context, fileName, shownName, span);
    const entries = info.entries.flatMap((entry) => {
      const name = nameToOffer(context, offerOf(entry), info.entries, document);
      if (name === undefined) return [];
      if (!entry.replacementSpan && !entry.insertText) return [name === entry.name ? entry : { ...entry, name }];
      const replacementSpan = spanIn(entry.replacementSpan);
      const insertText = entry.insertText && mapping.restoreNames(entry.insertText, document);
      return entry.replacementSpan && !replacementSpan ? [] : [{ ...entry, name, replacementSpan, insertText }];
    });
    return { ...info, entries, optionalReplacementSpan: spanIn(info.optionalReplacementSpan) };
  }

  const listed: ts.LanguageService["getCompletionsAtPosition"] = (fileName, position, options, format) => {
    const fromOwn = (): ts.CompletionInfo | undefined =>
      own.getCompletionsAtPosition(fileName, position, options, format);
    const shown = placeToComplete(context, { fileName, position });
    if (!shown) return fromOwn();
    const fromMerged = (preferences: typeof options): ts.CompletionInfo | undefined => {
      const info = merged.getCompletionsAtPosition(shown.fileName, shown.position, preferences, format);
      return info && toWritten(info, fileName, shown.fileName);
    };
    if (!documents.get(fileName)?.merged) return fromMerged(options);

    const { answer, lacksScope } = withoutScope(merged, () => fromMerged({ ...options, ...NO_AUTO_IMPORTS }));
    if (!lacksScope && !(answer && restsOnScope(answer))) return answer;
    const scope = withoutMembersOfThis(own, fromOwn);
    return scope && { ...scope, entries: joinLists(scope.entries, answer?.entries ?? [], offerOf) };
  };

  return {
    getCompletionsAtPosition(fileName, position, options, format) {
      const info = listed(fileName, position, options, format);
      const isSnippet = options?.includeCompletionsWithSnippetText;
      const hooks = hookCompletions(context, fileName, position, isSnippet).map((hook) => entryOf(hook, isSnippet));
      if (hooks.length === 0) return info;
      const nothing = { isGlobalCompletion: false, isMemberCompletion: true, isNewIdentifierLocation: true };
      return { ...nothing, ...info, entries: [...hooks, ...(info?.entries ?? [])] };
    },

    getCompletionEntryDetails(fileName, position, name, format, source, preferences, data) {
      if (source?.startsWith(HOOK_SOURCE)) {
        const offered = hookCompletions(context, fileName, position);
        const hook = offered.find((each) => each.name === name && HOOK_SOURCE + each.variant === source);
        return hook && detailsOf(hook, fileName);
      }
      const detailsFrom = (service: ts.LanguageService, at: FilePosition): ts.CompletionEntryDetails | undefined =>
        service.getCompletionEntryDetails(at.fileName, at.position, name, format, source, preferences, data);
      const document = documents.get(fileName);
      const shown = placeToComplete(context, { fileName, position });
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

/**
 * Whether a list rests on the file's scope. A path goes by the folder of the file. The names in scope are only here if
 * the checker could not be narrowed.
 */
function restsOnScope({ entries, isMemberCompletion }: ts.CompletionInfo): boolean {
  return !isMemberCompletion && entries.some((entry) => PATHS.has(entry.kind) || showsScope(offerOf(entry)));
}

function offerOf({ name, source, sortText, kind }: ts.CompletionEntry): Offer {
  return { name, source, sortText, isLiteral: kind === "string", isMereWord: kind === "warning" };
}

const METHOD = { kind: "method" as ts.ScriptElementKind, kindModifiers: "" };

function entryOf(
  { name, variant, sortText, insertText, span, imports }: HookCompletion,
  isSnippet?: boolean,
): ts.CompletionEntry {
  return {
    ...METHOD,
    name,
    sortText,
    source: HOOK_SOURCE + variant,
    sourceDisplay: [{ text: "hook", kind: "text" }],
    insertText,
    filterText: name,
    replacementSpan: span,
    isSnippet: isSnippet || undefined,
    hasAction: imports.length > 0 || undefined,
  };
}

function detailsOf(
  { name, signature, documentation, imports }: HookCompletion,
  fileName: string,
): ts.CompletionEntryDetails {
  const action = { description: "Import what the signature names", changes: [{ fileName, textChanges: imports }] };
  return {
    ...METHOD,
    name,
    displayParts: [{ text: signature, kind: "text" }],
    documentation: [{ text: documentation, kind: "text" }],
    codeActions: imports.length > 0 ? [action] : undefined,
  };
}
