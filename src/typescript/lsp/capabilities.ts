// What the editor and TypeScript's server are told that the other can do.
import * as lsp from "vscode-languageserver-protocol";

/** The capabilities of TypeScript's server that `routes.ts` covers. */
const ROUTED: (keyof lsp.ServerCapabilities)[] = [
  "callHierarchyProvider",
  "codeActionProvider",
  "completionProvider",
  "definitionProvider",
  "diagnosticProvider",
  "documentFormattingProvider",
  "documentHighlightProvider",
  "documentOnTypeFormattingProvider",
  "documentRangeFormattingProvider",
  "documentSymbolProvider",
  "foldingRangeProvider",
  "hoverProvider",
  "implementationProvider",
  "inlayHintProvider",
  "linkedEditingRangeProvider",
  "referencesProvider",
  "renameProvider",
  "selectionRangeProvider",
  "semanticTokensProvider",
  "signatureHelpProvider",
  "typeDefinitionProvider",
  "workspaceSymbolProvider",
];

export function capabilitiesBehind(client: lsp.ClientCapabilities): lsp.ClientCapabilities {
  const behind = structuredClone(client);
  const textDocument = (behind.textDocument ??= {});
  // Positions are then counted in UTF-16, as in JavaScript's strings.
  delete behind.general?.positionEncodings;
  // Offsets into a label would be wrong once it has the written names.
  delete textDocument.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
  textDocument.diagnostic ??= { ...textDocument.publishDiagnostics };
  (behind.workspace ??= {}).diagnostics = { refreshSupport: true };
  return behind;
}

export function capabilitiesInFront(behind: lsp.ServerCapabilities): lsp.ServerCapabilities {
  return {
    ...Object.fromEntries(ROUTED.map((name) => [name, behind[name]])),
    positionEncoding: lsp.PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      fileOperations: { willRename: behind.workspace?.fileOperations?.willRename },
    },
  };
}
