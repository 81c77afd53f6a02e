// Diagnostics, between TypeScript's shape and the one that the shared rules work on.
import type * as ts from "typescript";
import { filesToCheck, placeComplaints, type Complaint } from "../editor/diagnostics/complaints";
import { findingsIn, ownSyntaxFaults } from "../editor/diagnostics/findings";
import type { Note } from "../editor/diagnostics/notes";
import { toTextSpan } from "../editor/places";
import type { Features, Services } from "./services";

/** The code of each of this language's diagnostics. Editors want a number, so the name is in the message. */
const CODE = 990_001;

type Located = ts.DiagnosticWithLocation;

export function diagnostics(context: Services): Features {
  const { typescript, syntax, documents, merged } = context;
  const { Error, Warning } = typescript.DiagnosticCategory;

  function treeOf({ fileName, file }: Note): ts.SourceFile | undefined {
    if (!file) return merged.getProgram()!.getSourceFile(fileName);
    const revision = documents.revisionOf(file.path);
    return revision?.planned === file.text ? revision.tree : syntax.parse(file.path, file.text);
  }

  function noteOf({ file, start = 0, length = 0, messageText }: ts.DiagnosticRelatedInformation): Note {
    const message = typescript.flattenDiagnosticMessageText(messageText, "\n");
    return { fileName: file?.fileName ?? "", start, end: start + length, message };
  }

  const fromNote = (note: Note): Pick<ts.Diagnostic, "file" | "start" | "length" | "messageText"> => ({
    file: treeOf(note),
    ...toTextSpan(note),
    messageText: note.message,
  });

  function compilers<Item extends ts.Diagnostic>(fileName: string, ask: (fileName: string) => Item[]): Item[] {
    const program = merged.getProgram()!;
    const complaints = filesToCheck(context, fileName)
      .filter((name) => !documents.get(name) || program.getSourceFile(name))
      .flatMap((name) =>
        ask(name).map((item): Complaint & { item: Item } => ({
          ...noteOf(item),
          fileName: name,
          code: item.code,
          isError: item.category === Error,
          related: item.relatedInformation?.map(noteOf) ?? [],
          item,
        })),
      );
    return placeComplaints(context, fileName, complaints, program.getCompilerOptions()).map(({ item, ...placed }) => {
      const related = placed.related.map((note, index) => ({ ...item.relatedInformation![index]!, ...fromNote(note) }));
      return { ...item, ...fromNote(placed), code: placed.code, relatedInformation: related[0] && related };
    });
  }

  function languages(fileName: string): Located[] {
    return findingsIn(context, fileName).map(({ isError, message, related, ...span }) => {
      const kind = { category: isError ? Error : Warning, code: CODE };
      return {
        ...kind,
        ...toTextSpan(span),
        file: documents.revisionOf(fileName)!.tree,
        source: "partial-classes",
        messageText: message,
        relatedInformation: related.map((note) => ({ ...kind, ...fromNote(note) })),
      };
    });
  }

  return {
    getSyntacticDiagnostics: (fileName) =>
      ownSyntaxFaults(context, fileName)?.map(({ code, message, ...span }) => ({
        ...toTextSpan(span),
        file: documents.revisionOf(fileName)!.tree,
        category: Error,
        code,
        messageText: message,
      })) ?? compilers(fileName, (name) => merged.getSyntacticDiagnostics(name)),
    getSemanticDiagnostics: (fileName) => [
      ...languages(fileName),
      ...compilers(fileName, (name) => merged.getSemanticDiagnostics(name)),
    ],
    getSuggestionDiagnostics: (fileName) => compilers(fileName, (name) => merged.getSuggestionDiagnostics(name)),
  };
}
