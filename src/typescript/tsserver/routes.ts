// The language service that tsserver gets. Every method of TypeScript's own is accounted for here: one that is not,
// as in a later version, gives no answer in a project with parts, since its positions could be those of another text.
import type * as ts from "typescript";
import { keepingKeywords, textToFormat } from "../editor/edits/formatting";
import { Mapping } from "../editor/mapping";
import { actions } from "./actions";
import { completions } from "./completions";
import { diagnostics } from "./diagnostics";
import { navigation } from "./navigation";
import { occurrences } from "./occurrences";
import { createOwnService, createSyntaxService } from "./own-service";
import type { ServerProject } from "./server-project";
import type { Services, Features } from "./services";

/**
 * - `feature`: has its own code.
 * - `completion`: has its own code, which can do with a splice.
 * - `unchanged`: is about no place in a file.
 * - `syntax`, `format`: need only the text of one file, and no program.
 * - `lexical`: goes by tokens and comments, so it reads the text as it is written.
 * - `own`: is answered from the files' own texts.
 * - `refused`: has no answer.
 */
type Route = "feature" | "completion" | "unchanged" | "syntax" | "format" | "lexical" | "own" | "refused";

export const ROUTES: Record<keyof ts.LanguageService, Route> & Record<string, Route> = {
  findReferences: "feature",
  findRenameLocations: "feature",
  getApplicableRefactors: "feature",
  getCodeFixesAtPosition: "feature",
  getCombinedCodeFix: "feature",
  getCompletionEntryDetails: "feature",
  getDefinitionAndBoundSpan: "feature",
  getDefinitionAtPosition: "feature",
  getDocumentHighlights: "feature",
  getEditsForFileRename: "feature",
  getEditsForRefactor: "feature",
  getEmitOutput: "feature",
  getEncodedSemanticClassifications: "feature",
  getImplementationAtPosition: "feature",
  getPasteEdits: "feature",
  getQuickInfoAtPosition: "feature",
  getReferencesAtPosition: "feature",
  getRenameInfo: "feature",
  getSemanticDiagnostics: "feature",
  getSignatureHelpItems: "feature",
  getSuggestionDiagnostics: "feature",
  getSyntacticDiagnostics: "feature",
  getTypeDefinitionAtPosition: "feature",
  mapCode: "feature",
  organizeImports: "feature",
  prepareCallHierarchy: "feature",
  provideCallHierarchyIncomingCalls: "feature",
  provideCallHierarchyOutgoingCalls: "feature",
  provideInlayHints: "feature",
  toLineColumnOffset: "feature",
  updateIsDefinitionOfReferencedSymbols: "feature",

  getCompletionsAtPosition: "completion",

  applyCodeActionCommand: "unchanged",
  cleanupSemanticCache: "unchanged",
  clearSourceMapperCache: "unchanged",
  dispose: "unchanged",
  getAutoImportProvider: "unchanged",
  getCompilerOptionsDiagnostics: "unchanged",
  getCurrentProgram: "unchanged",
  getProgram: "unchanged",
  getSourceMapper: "unchanged",
  getSupportedCodeFixes: "unchanged",

  getBraceMatchingAtPosition: "syntax",
  getBreakpointStatementAtPosition: "syntax",
  getDocCommentTemplateAtPosition: "syntax",
  getIndentationAtPosition: "syntax",
  getJsxClosingTagAtPosition: "syntax",
  getLinkedEditingRangeAtPosition: "syntax",
  getNameOrDottedNameSpan: "syntax",
  getNavigationBarItems: "syntax",
  getNavigationTree: "syntax",
  getNonBoundSourceFile: "syntax",
  getOutliningSpans: "syntax",
  getSmartSelectionRange: "syntax",
  isValidBraceCompletionAtPosition: "syntax",

  getFormattingEditsAfterKeystroke: "format",
  getFormattingEditsForDocument: "format",
  getFormattingEditsForRange: "format",

  commentSelection: "lexical",
  getEncodedSyntacticClassifications: "lexical",
  getSpanOfEnclosingComment: "lexical",
  getSyntacticClassifications: "lexical",
  toggleLineComment: "lexical",
  toggleMultilineComment: "lexical",
  uncommentSelection: "lexical",

  getFileReferences: "own",
  getMoveToRefactoringFileSuggestions: "own",
  getNavigateToItems: "own",
  getSemanticClassifications: "own",
  getTodoComments: "own",
  preparePasteEditsForFile: "own",

  getCompletionEntrySymbol: "refused",
  getRegionSemanticDiagnostics: "refused",
};

type Method = (...args: unknown[]) => unknown;
type Methods = Record<string, Method>;

export function createService(
  { languageService: merged, project }: ts.server.PluginCreateInfo,
  server: ServerProject,
): ts.LanguageService {
  const { documents } = server;
  const currentProgram = (merged as unknown as { getCurrentProgram(): ts.Program | undefined }).getCurrentProgram;
  const own = createOwnService(server, project, currentProgram);
  const forOneFile = {
    syntax: own,
    format: createSyntaxService(server, project, textToFormat),
    lexical: createSyntaxService(server, project, (revision) => revision.written),
  };
  const context: Services = {
    typescript: server.typescript,
    syntax: documents.syntax,
    documents,
    mapping: new Mapping(documents),
    merged,
    own,
    splice: server.splice,
  };
  const features = featuresOf(context);

  function routed(name: string, route: Route): Method {
    const call = (service: object, args: unknown[]): unknown => (service as Methods)[name]!(...args);
    if (route === "unchanged") return (...args) => call(merged, args);
    if (route === "syntax" || route === "format" || route === "lexical") {
      return (...args) => {
        const fileName = args[0] as string;
        const revision = documents.revisionOf(fileName);
        if (!revision || !(revision.mayBePart || documents.get(fileName))) return call(merged, args);
        const answer = call(forOneFile[route], args);
        return route === "format" ? keepingKeywords(revision, answer as ts.TextChange[]) : answer;
      };
    }
    return (...args) => {
      const [fileName, position] = args as [string, number];
      server.synchronize(route === "completion" ? { fileName, position } : undefined);
      if (documents.isEmpty) return call(merged, args);
      if (route !== "refused") return call(route === "own" ? own : features, args);
      // Its answer for any other file could still point into a part.
      return undefined;
    };
  }

  const names = Object.keys(merged).filter((name) => typeof (merged as unknown as Methods)[name] === "function");
  const service = Object.fromEntries(names.map((name) => [name, routed(name, ROUTES[name] ?? "refused")]));
  service.dispose = () => [server, ...Object.values(forOneFile), merged].forEach((each) => each.dispose());
  return service as unknown as ts.LanguageService;
}

function featuresOf(context: Services): Features {
  const { documents, merged } = context;
  const internal = {
    // The compiler's only tidies `isDefinition` across projects, and would look for written positions in the merged
    // text.
    updateIsDefinitionOfReferencedSymbols: () => false,
    mapCode: (fileName: string, ...rest: unknown[]) =>
      documents.get(fileName) ? [] : (merged as unknown as Methods).mapCode!(fileName, ...rest),
  };
  return {
    ...internal,
    ...actions(context),
    ...completions(context),
    ...diagnostics(context),
    ...navigation(context),
    ...occurrences(context),
    // The text that the compiler is shown is not meant to run.
    getEmitOutput: (fileName, ...rest) =>
      documents.get(fileName)
        ? { outputFiles: [], emitSkipped: true, diagnostics: [] }
        : merged.getEmitOutput(fileName, ...rest),
  };
}
