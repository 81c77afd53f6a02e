// Quick fixes, refactorings, and the other requests whose answer is edits.
import type * as ts from "typescript";
import type { Part } from "../../model/summary";
import { isInModuleStatement } from "../editor/context";
import { carryOver, UNKNOWN_NAME } from "../editor/edits/carry-over";
import { withChanges, REFUSAL, safely } from "../editor/edits/safety";
import { distinct, fileNameOf, overlap, fromTextSpan, type FilePosition } from "../editor/places";
import type { Services, Features } from "./services";

const SCOPE_FIXES = new Set(["import", "fixImportNonExportedMember"]);
/** The fixes that need no member of another part, so that the file's own text will do if the merged one does not. */
const LOCAL_FIXES = new Set(["fixMissingFunctionDeclaration"]);
const SCOPE_FIX_ALL = new Set<unknown>(["fixMissingImport", "unusedIdentifier_deleteImports"]);
const MOVES = ["Move to a new file", "Move to file"];
const MODULE_REFACTORS = new Set([...MOVES, "Convert export", "Convert import"]);
const LOCAL_REFACTORS = new Set(["Extract Symbol", "Extract type", "Inline variable"]);

/** The compiler makes each of these unique in the file. */
const NEW_NAME = /\b(?:new(?:Local|Function|Method|Property)|NewType)(?:_\d+)?\b/;

export function actions(context: Services): Features {
  const { typescript, documents, mapping, merged, own } = context;

  const checked = <Action extends { changes: readonly ts.FileTextChanges[] }>(
    action: Action,
    asked?: FilePosition,
  ): Action[] => {
    const changes = safely(context, asked ? carryOver(context, action.changes, asked) : action.changes);
    return changes ? [{ ...action, changes }] : [];
  };

  const codeFixes: ts.LanguageService["getCodeFixesAtPosition"] = (fileName, pos, end, codes, ...settings) => {
    const ownFixes = (): ts.CodeFixAction[] =>
      own.getCodeFixesAtPosition(fileName, pos, end, codes, ...settings).flatMap((fix) => checked(fix));
    const document = documents.get(fileName);
    const range = mapping.rangeToShown(fileName, { pos, end });
    if (isInModuleStatement(context, fileName, pos)) return ownFixes();
    if (!range || (document && !document.merged)) return [];

    const offered = merged.getCodeFixesAtPosition(range.fileName, range.pos, range.end, codes, ...settings);
    const lacksName = codes.some((code) => UNKNOWN_NAME.has(code));
    const isScopeFix = ({ fixName }: ts.CodeFixAction): boolean =>
      SCOPE_FIXES.has(fixName) || (lacksName && fixName === "spelling");
    const touchesPart = (fix: ts.CodeFixAction): boolean =>
      fix.changes.some((change) => documents.get(change.fileName));
    const fromOwn = (fix: ts.CodeFixAction): boolean => isScopeFix(fix) && (document !== undefined || touchesPart(fix));
    const carried = offered
      .filter((fix) => !fromOwn(fix))
      .flatMap((fix) =>
        checked({ ...fix, description: mapping.restoreNames(fix.description, document) }, { fileName, position: pos }),
      );
    const isMissing = (fix: ts.CodeFixAction): boolean =>
      LOCAL_FIXES.has(fix.fixName) && !carried.some(({ fixName }) => fixName === fix.fixName);
    const needsOwn = (document && lacksName) || offered.some((fix) => fromOwn(fix) || isMissing(fix));
    return [...(needsOwn ? ownFixes().filter((fix) => fromOwn(fix) || isMissing(fix)) : []), ...carried];
  };

  /** Joins the single fixes of one part, as far as they fit together. The compiler's own would fix the whole home. */
  function fixAll(
    fileName: string,
    fixId: unknown,
    diagnostics: ts.Diagnostic[],
    ...settings: [ts.FormatCodeSettings, ts.UserPreferences]
  ): ts.FileTextChanges[] {
    const supported = new Set(merged.getSupportedCodeFixes());
    let taken: (ts.TextChange & { fileName: string })[] = [];
    for (const { start = 0, length = 0, code } of diagnostics.filter((each) => supported.has(String(each.code)))) {
      const fix = codeFixes(fileName, start, start + length, [code], ...settings).find((each) => each.fixId === fixId);
      const edits =
        fix?.changes.flatMap(({ fileName, textChanges }) => textChanges.map((change) => ({ fileName, ...change }))) ??
        [];
      const all = distinct([...taken, ...edits], (edit) => JSON.stringify(edit));
      const clashes = all
        .slice(taken.length)
        .some((a) =>
          taken.some((b) => a.fileName === b.fileName && overlap(fromTextSpan(a.span), fromTextSpan(b.span))),
        );
      if (!clashes) taken = all;
    }
    return [...new Set(taken.map((edit) => edit.fileName))].map((name) => ({
      fileName: name,
      textChanges: taken
        .filter((edit) => edit.fileName === name)
        .map(({ span, newText }) => ({ span, newText }))
        .sort((a, b) => a.span.start - b.span.start),
    }));
  }

  const rangeOf = (at: number | ts.TextRange): ts.TextRange => (typeof at === "number" ? { pos: at, end: at } : at);

  /**
   * Whether a refactoring would move a part. The compiler would take the part for the whole type, and send its
   * importers after it.
   */
  function movesPart(fileName: string, refactorName: string, at: number | ts.TextRange): boolean {
    const { pos, end } = rangeOf(at);
    const file = documents.get(fileName)?.group.files.find((each) => fileNameOf(each) === fileName);
    const isShared = (part?: Part): boolean =>
      part?.tags.has("partial") || documents.get(fileName)!.group.types.flat().includes(part!);
    const moved = file?.top.statements.filter((statement) => statement.start <= end && pos <= statement.end) ?? [];
    return MOVES.includes(refactorName) && moved.some(({ part }) => isShared(part));
  }

  return {
    getCodeFixesAtPosition: codeFixes,

    getCombinedCodeFix(scope, fixId, ...settings) {
      const { fileName } = scope;
      const isPart = documents.get(fileName) !== undefined;
      if (isPart && SCOPE_FIX_ALL.has(fixId))
        return checked(own.getCombinedCodeFix(scope, fixId, ...settings))[0] ?? { changes: [] };
      if (!isPart)
        return (
          checked(merged.getCombinedCodeFix(scope, fixId, ...settings), { fileName, position: 0 })[0] ?? { changes: [] }
        );
      const diagnostics = [...this.getSemanticDiagnostics!(fileName), ...this.getSuggestionDiagnostics!(fileName)];
      return { changes: safely(context, fixAll(fileName, fixId, diagnostics, ...settings)) ?? [] };
    },

    getApplicableRefactors(fileName, at, ...rest) {
      if (!documents.get(fileName)) return merged.getApplicableRefactors(fileName, at, ...rest);
      const range = mapping.rangeToShown(fileName, rangeOf(at));
      const isOwn = ({ name }: ts.ApplicableRefactorInfo): boolean => MODULE_REFACTORS.has(name);
      const fromMerged = range
        ? merged.getApplicableRefactors(range.fileName, typeof at === "number" ? range.pos : range, ...rest)
        : [];
      return [
        ...own
          .getApplicableRefactors(fileName, at, ...rest)
          .filter((each) => isOwn(each) && !movesPart(fileName, each.name, at)),
        ...mapping.restoreAll(fromMerged.filter((each) => !isOwn(each))),
      ];
    },

    getEditsForRefactor(fileName, format, at, refactorName, ...rest) {
      if (movesPart(fileName, refactorName, at)) return { edits: [], notApplicableReason: REFUSAL };
      const range = MODULE_REFACTORS.has(refactorName) ? undefined : mapping.rangeToShown(fileName, rangeOf(at));
      const info =
        range &&
        merged.getEditsForRefactor(
          range.fileName,
          format,
          typeof at === "number" ? range.pos : range,
          refactorName,
          ...rest,
        );
      if (range && !info?.edits.some((edit) => documents.get(edit.fileName))) {
        return info && { ...info, edits: carryOver(context, info.edits, { fileName, position: range.pos }) ?? [] };
      }
      const edits = info && safely(context, carryOver(context, info.edits, { fileName, position: rangeOf(at).pos }));
      if (edits) return { edits, ...renameAfter(context, info, edits) };

      const isOwn = MODULE_REFACTORS.has(refactorName) || LOCAL_REFACTORS.has(refactorName);
      const ownInfo = isOwn ? own.getEditsForRefactor(fileName, format, at, refactorName, ...rest) : undefined;
      const ownEdits = ownInfo && safely(context, ownInfo.edits);
      if (!ownEdits) return { edits: [], notApplicableReason: REFUSAL };
      return { ...ownInfo, edits: ownEdits, ...(documents.get(fileName) && renameAfter(context, ownInfo, ownEdits)) };
    },

    organizeImports(args, ...settings) {
      if (!documents.get(args.fileName)) return merged.organizeImports(args, ...settings);
      const { All, SortAndCombine } = typescript.OrganizeImportsMode;
      const organized = (mode: ts.OrganizeImportsMode): ts.FileTextChanges[] | undefined =>
        safely(context, own.organizeImports({ ...args, mode }, ...settings));
      const { mode = args.skipDestructiveCodeActions ? SortAndCombine : All } = args;
      // A pick may look unused, and then nothing is removed.
      return organized(mode) ?? (mode === All ? organized(SortAndCombine) : undefined) ?? [];
    },

    getEditsForFileRename: (...args) => safely(context, own.getEditsForFileRename(...args)) ?? [],

    getPasteEdits(args, format) {
      const touchesPart = [args.targetFile, args.copiedFrom?.file].some((name) => name && documents.get(name));
      const paste = (touchesPart ? own : merged).getPasteEdits(args, format);
      return { ...paste, edits: (touchesPart ? safely(context, paste.edits) : paste.edits) ?? [] };
    },
  };
}

/** Finds where the new name that the user is to change stands, once the edits are made. */
function renameAfter(
  { documents }: Services,
  info: ts.RefactorEditInfo,
  edits: ts.FileTextChanges[],
): Pick<ts.RefactorEditInfo, "renameFilename" | "renameLocation"> {
  const nowhere = { renameFilename: undefined, renameLocation: undefined };
  const name =
    info.renameLocation === undefined
      ? undefined
      : NEW_NAME.exec(
          info.edits
            .flatMap((edit) => edit.textChanges)
            .map(({ newText }) => newText)
            .join(" "),
        )?.[0];
  for (const { fileName, textChanges } of name ? edits : []) {
    const text = withChanges(documents.revisionOf(fileName)?.written ?? "", textChanges) ?? "";
    const renameLocation = text.search(new RegExp(String.raw`\b${name}\b`));
    if (renameLocation >= 0) return { renameFilename: fileName, renameLocation };
  }
  return nowhere;
}
