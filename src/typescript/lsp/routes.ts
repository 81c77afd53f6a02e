// How each request is answered in a project with parts.
import * as lsp from "vscode-languageserver-protocol";
import { codeActions, fileRenames, formatting } from "./features/actions";
import { completions, resolveCompletion } from "./features/completions";
import { diagnostics } from "./features/diagnostics";
import * as navigation from "./features/navigation";
import { prepareRename, references, rename } from "./features/occurrences";
import type { Feature, Services } from "./services";
import { fileNameAt } from "./uris";

export interface Route {
  answer: Feature;
  /**
   * - `splice`: the last home will do, with the edit of one method put in.
   * - `alone`: no other request may be under way.
   * - `disk`: every file is looked at first, since an edit must not miss one that has just changed.
   */
  needs?: "splice" | "alone" | "disk";
}

type AboutFile = { textDocument: lsp.TextDocumentIdentifier };

const isPart = ({ documents }: Services, uri: string): boolean => documents.get(fileNameAt(uri)) !== undefined;

/** Answers a request that goes by the syntax of one file. */
const fileAlone: Feature<AboutFile> = (services, params, method) =>
  (isPart(services, params.textDocument.uri) ? services.own : services.merged)(method, params);

const ROUTES: Record<string, Route> = {
  "textDocument/completion": { answer: completions, needs: "splice" },
  "completionItem/resolve": { answer: resolveCompletion, needs: "splice" },
  "textDocument/diagnostic": { answer: diagnostics },

  "textDocument/hover": { answer: navigation.hover },
  "textDocument/signatureHelp": { answer: navigation.signatureHelp },
  "textDocument/definition": { answer: navigation.definitions },
  "textDocument/typeDefinition": { answer: navigation.definitions },
  "textDocument/implementation": { answer: navigation.definitions },
  "textDocument/documentHighlight": { answer: navigation.highlights },
  "textDocument/prepareCallHierarchy": { answer: navigation.callItems },
  "callHierarchy/incomingCalls": { answer: navigation.incomingCalls },
  "callHierarchy/outgoingCalls": { answer: navigation.outgoingCalls },
  "textDocument/inlayHint": { answer: navigation.inlayHints },
  "textDocument/semanticTokens/full": { answer: navigation.semanticTokens },
  "textDocument/semanticTokens/range": { answer: navigation.semanticTokens },

  "textDocument/references": { answer: references },
  "textDocument/prepareRename": { answer: prepareRename },
  "textDocument/rename": { answer: rename, needs: "disk" },
  "workspace/willRenameFiles": { answer: fileRenames, needs: "disk" },
  "textDocument/codeAction": { answer: codeActions },
  "textDocument/formatting": { answer: formatting, needs: "alone" },
  "textDocument/rangeFormatting": { answer: formatting, needs: "alone" },
  "textDocument/onTypeFormatting": { answer: formatting, needs: "alone" },

  "textDocument/documentSymbol": { answer: fileAlone },
  "textDocument/foldingRange": { answer: fileAlone },
  "textDocument/selectionRange": { answer: fileAlone },
  "textDocument/linkedEditingRange": { answer: fileAlone },
  "workspace/symbol": { answer: ({ own }, params, method) => own(method, params) },
};

/** Passes any other request through, unless it or its answer names a part, whose positions would be another text's. */
const unknown: Feature<unknown> = async (services, params, method) => {
  const namesPart = (value: unknown): boolean =>
    typeof value === "string"
      ? value.startsWith("file:///") && isPart(services, value)
      : typeof value === "object" &&
        Object.entries(value ?? {})
          .flat()
          .some(namesPart);
  const withoutParts = <Value>(value: Value): Value => {
    if (!namesPart(value)) return value;
    throw new lsp.ResponseError(lsp.ErrorCodes.MethodNotFound, `${method} is not available for a partial class.`);
  };
  return withoutParts(await services.merged(method, withoutParts(params)));
};

export function routeOf(method: string): Route {
  return Object.hasOwn(ROUTES, method) ? ROUTES[method]! : { answer: unknown };
}
