// Quick fixes, formatting, and the other requests whose answer is edits.
import * as lsp from "vscode-languageserver-protocol";
import { isInModuleStatement } from "../../editor/context";
import { carryOver, UNKNOWN_NAME } from "../../editor/edits/carry-over";
import { keepingKeywords, textToFormat } from "../../editor/edits/formatting";
import { REFUSAL, safely } from "../../editor/edits/safety";
import type { FilePosition } from "../../editor/places";
import { fileOperationsOf } from "../coordinates";
import { refusal, type Feature, type Services } from "../services";
import { fileNameAt } from "../uris";

/** The source actions that go by what the file itself imports and uses. */
const ABOUT_IMPORTS = /^source\.(?:organize|sort|removeUnused|addMissing)Imports\b/;

/**
 * An edit for the editor. `asked` is given for one of the merged text, which is carried over. Returns undefined if it
 * is refused.
 */
function safeEdit(services: Services, edit: lsp.WorkspaceEdit, asked?: FilePosition): lsp.WorkspaceEdit | undefined {
  const { shown, written } = services;
  const changes = safely(services, asked ? carryOver(services, shown.changesOf(edit), asked) : written.changesOf(edit));
  return changes && written.editOf(changes, fileOperationsOf(edit));
}

/** An edit of the files' own texts, for the editor. Throws if it is refused. */
export function checkedEdit(services: Services, edit: lsp.WorkspaceEdit | null): lsp.WorkspaceEdit {
  const safe = safeEdit(services, edit ?? {});
  if (!safe) throw refusal(REFUSAL);
  return safe;
}

export const fileRenames: Feature<lsp.RenameFilesParams> = async (services, params, method) =>
  checkedEdit(services, await services.own(method, params));

export const codeActions: Feature<lsp.CodeActionParams, lsp.CodeAction[]> = async (services, params, method) => {
  const { documents, mapping, written } = services;
  const asked = written.placeOf({ textDocument: params.textDocument, position: params.range.start });
  const document = documents.get(asked.fileName);
  const checked = (actions: lsp.CodeAction[] | null, isMerged: boolean): lsp.CodeAction[] =>
    (actions ?? []).flatMap((action) => {
      const edit = action.edit && safeEdit(services, action.edit, isMerged ? asked : undefined);
      return edit ? [{ ...action, title: mapping.restoreNames(action.title, document), edit }] : [];
    });
  if (!document) return checked(await services.merged(method, params), true);

  const compilers = params.context.diagnostics.filter(({ code }) => typeof code === "number");
  const aboutScope = compilers.filter(
    ({ code, range }) =>
      UNKNOWN_NAME.has(code as number) ||
      isInModuleStatement(services, asked.fileName, written.textSpanOf(asked.fileName, range).start),
  );
  const wantsSource = params.context.only?.some((kind) => kind.startsWith(lsp.CodeActionKind.Source));
  const [fromOwn, ...fromMerged] = await Promise.all([
    aboutScope.length > 0 || wantsSource
      ? services.own<lsp.CodeAction[]>(method, { ...params, context: { ...params.context, diagnostics: aboutScope } })
      : [],
    ...compilers
      .filter((each) => document.merged && !aboutScope.includes(each))
      .map((each) => mergedFixes(services, params, each)),
  ]);
  const isRight = ({ kind = "" }: lsp.CodeAction): boolean =>
    kind === lsp.CodeActionKind.QuickFix || ABOUT_IMPORTS.test(kind);
  const ownActions = await Promise.all(
    fromOwn?.filter(isRight).map((each) => keepingPicks(services, params, each)) ?? [],
  );
  return [...checked(ownActions, false), ...checked(fromMerged.flat(), true)];
};

/** Has "Organize Imports" only sort where it would be refused. A pick may look unused, and must not be removed. */
async function keepingPicks(
  services: Services,
  params: lsp.CodeActionParams,
  action: lsp.CodeAction,
): Promise<lsp.CodeAction> {
  const { kind, edit } = action;
  if (!kind?.startsWith(lsp.CodeActionKind.SourceOrganizeImports) || !edit || safeEdit(services, edit)) return action;
  const context = { diagnostics: [], only: ["source.sortImports"] };
  const sorting = await services.own<lsp.CodeAction[]>(lsp.CodeActionRequest.method, { ...params, context });
  return { ...action, edit: sorting?.[0]?.edit };
}

/** The fixes of one diagnostic. Those that fix all of its kind are left out, as they would go through every part. */
async function mergedFixes(
  { mapping, merged, shown, written }: Services,
  { textDocument, context }: lsp.CodeActionParams,
  diagnostic: lsp.Diagnostic,
): Promise<lsp.CodeAction[]> {
  const fileName = fileNameAt(textDocument.uri);
  const { start, length } = written.textSpanOf(fileName, diagnostic.range);
  const place = mapping.rangeToShown(fileName, { pos: start, end: start + length });
  if (!place) return [];
  const { uri, range } = shown.locationOf({
    fileName: place.fileName,
    textSpan: { start: place.pos, length: place.end - place.pos },
  });
  const actions = await merged<lsp.CodeAction[]>(lsp.CodeActionRequest.method, {
    textDocument: { uri },
    range,
    context: { ...context, diagnostics: [{ ...diagnostic, range }] },
  });
  return (actions ?? [])
    .filter(({ diagnostics }) => diagnostics?.length)
    .map((action) => ({ ...action, diagnostics: [diagnostic] }));
}

export const formatting: Feature<lsp.DocumentFormattingParams, lsp.TextEdit[]> = async (services, params, method) => {
  const { documents, written } = services;
  const fileName = fileNameAt(params.textDocument.uri);
  const revision = documents.get(fileName) && documents.revisionOf(fileName);
  if (!revision) return services.merged(method, params);
  services.showOwn(fileName, textToFormat(revision));
  const edits = await services.own<lsp.TextEdit[]>(method, params);
  return edits && written.textEditsOf(fileName, keepingKeywords(revision, written.textChangesOf(fileName, edits)));
};
