// Diagnostics, between the protocol's shape and the one that the shared rules work on.
import * as lsp from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../../../diagnostics/diagnostic";
import { isTypeScriptFile } from "../../../syntax/dialect";
import { filesToCheck, placeComplaints, type Complaint } from "../../editor/diagnostics/complaints";
import { findingsIn, ownSyntaxFaults } from "../../editor/diagnostics/findings";
import type { Note } from "../../editor/diagnostics/notes";
import { fromTextSpan, toTextSpan } from "../../editor/places";
import type { Feature, Services } from "../services";
import { fileNameAt, uriOf } from "../uris";

const { Error, Warning } = lsp.DiagnosticSeverity;

type Reported = Complaint & { item: lsp.Diagnostic };

export const diagnostics: Feature<lsp.DocumentDiagnosticParams, lsp.DocumentDiagnosticReport> = async (
  services,
  params,
) => {
  const { documents, written } = services;
  const fileName = fileNameAt(params.textDocument.uri);
  const rangeOf = (span: Span): lsp.Range => written.rangeOf(fileName, toTextSpan(span));
  const faults = ownSyntaxFaults(services, fileName);
  const found = await Promise.all(
    filesToCheck(services, fileName).map((name) => complaintsIn(services, name, !faults)),
  );
  const { checkJs } =
    (isTypeScriptFile(fileName) ? undefined : documents.get(fileName))?.group.view.compilerOptionsOf(fileName) ?? {};

  const items: lsp.Diagnostic[] = [
    ...(faults ?? []).map(({ code, message, ...span }) => ({
      range: rangeOf(span),
      severity: Error,
      source: "ts",
      code,
      message,
    })),
    ...findingsIn(services, fileName).map(({ name, message, isError, related, ...span }) => ({
      range: rangeOf(span),
      severity: isError ? Error : Warning,
      source: "partial-classes",
      code: name,
      message,
      relatedInformation: relatedOf(services, related),
    })),
    ...placeComplaints(services, fileName, found.flat(), { checkJs }).map(
      ({ item, code, message, related, ...span }) => ({
        ...item,
        range: rangeOf(span),
        code,
        message,
        relatedInformation: relatedOf(services, related),
      }),
    ),
  ];
  return { kind: "full", items };
};

/**
 * Asks for a file's complaints. The server gives the errors of syntax in one list with the others, so it takes the
 * parser to tell them apart.
 */
async function complaintsIn(services: Services, fileName: string, withSyntax: boolean): Promise<Reported[]> {
  const { syntax, shown, merged } = services;
  const document = shown.documentOf(fileName);
  const report = await merged<lsp.FullDocumentDiagnosticReport>(lsp.DocumentDiagnosticRequest.method, {
    textDocument: { uri: document.uri },
  });
  const noteOf = (location: lsp.Location, message: string): Note => {
    const { fileName, textSpan } = shown.documentSpanOf(location);
    return { fileName, ...fromTextSpan(textSpan), message };
  };
  const complaints = (report?.items ?? []).map((item) => ({
    ...noteOf({ uri: document.uri, range: item.range }, item.message as string),
    code: Number(item.code),
    isError: item.severity === Error,
    related: item.relatedInformation?.map(({ location, message }) => noteOf(location, message)) ?? [],
    item,
  }));
  const faults = withSyntax ? [] : syntax.errorsOf(syntax.parse(fileName, document.getText()));
  return complaints.filter(({ start, code }) => !faults.some((fault) => fault.start === start && fault.code === code));
}

function relatedOf({ shown }: Services, notes: Note[]): lsp.DiagnosticRelatedInformation[] | undefined {
  const related = notes.map(({ fileName, file, start, end, message }) => {
    const document = file ? TextDocument.create(uriOf(fileName), "", 0, file.text) : shown.documentOf(fileName);
    const range = { start: document.positionAt(start), end: document.positionAt(end) };
    return { location: { uri: document.uri, range }, message };
  });
  return related.length > 0 ? related : undefined;
}
