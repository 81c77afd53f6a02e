// The language's diagnostics and the compiler's, each in the part that it is about.
import path from "node:path";
import type * as ts from "typescript";
import type { Diagnostic, FileText, Place, Span } from "../../diagnostics/diagnostic";
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import { withoutSecondComplaints } from "../../emit/text/free-hooks";
import type { GroupText, Origin } from "../../emit/text/text";
import type { FileSummary } from "../../model/summary";
import { Source } from "../../project/source";
import type { Document } from "../editor/document";
import { distinct, fileNameOf, textSpanOf } from "../editor/places";
import { parseAlone, syntaxErrorsOf } from "../editor/syntax";
import type { Services, Features } from "./services";

/** Editors want a number. The name is in the message. */
const CODE = 990_001;

type Located = ts.DiagnosticWithLocation;

export function diagnostics({ typescript, documents, mapping, merged }: Services): Features {
  const treeOf = ({ path, text }: FileText): ts.SourceFile => {
    const draft = documents.draftOf(path);
    return draft?.planned === text ? draft.tree : parseAlone(typescript, path, text);
  };
  const at = (file: FileText, span: Span): Pick<Located, "file" | "start" | "length"> => ({
    file: treeOf(file),
    ...textSpanOf(span),
  });

  function restore(message: Located["messageText"], name: (text: string) => string): Located["messageText"] {
    if (typeof message === "string") return name(message);
    const next = message.next?.map((each) => restore(each, name) as ts.DiagnosticMessageChain);
    return { ...message, messageText: name(message.messageText), next };
  }

  /** With the names that the user wrote, and each related place in its own part. */
  function reworded<Item extends ts.DiagnosticRelatedInformation>(item: Item, near?: Document, about?: Origin): Item {
    const name = (text: string): string => mapping.restoreNames(near?.merged?.restoreNames(text, about) ?? text, near);
    const relatedInformation = (item as ts.Diagnostic).relatedInformation?.map((related) => {
      const { file, start = 0, length = 0 } = related;
      const [origin] = (file && mapping.originsOf(file.fileName, { start, length })) ?? [];
      return { ...reworded(related, near), ...(origin && at(origin.file, origin)) };
    });
    return { ...item, messageText: restore(item.messageText, name), relatedInformation };
  }

  /** Nobody can open a template's output, so what is wrong in it is shown at the name of the type in the home. */
  function shownIn(document: Document, { file, start, end }: Place | Origin): { span: Span; note: string } | undefined {
    const { group } = document;
    const member = group.files.find((each) => each.path === file.path);
    const output = documents.project.files.output(file.path);
    if (!output) return file.path === document.path ? { span: { start, end }, note: "" } : undefined;
    if (group.home?.path !== document.path) return undefined;
    const holder = member?.parts.find((part) => part.start <= start && start <= part.end);
    const parts = group.home.parts.filter((part) => part.tags.has("partial"));
    const starts = lineStarts(file.text);
    const { line } = lineAndColumn(starts, start);
    const code = file.text.slice(starts[line - 1], starts[line]).trim();
    const span = (parts.find(({ name }) => name === holder?.name) ?? parts[0])?.nameSpan ?? { start: 0, end: 0 };
    return { span, note: `\nIn line ${line}: ${code}\n${output.output!.origin}` };
  }

  function compilers<Item extends ts.Diagnostic>(fileName: string, ask: (fileName: string) => Item[]): Item[] {
    const document = documents.get(fileName);
    if (!document) return ask(fileName).map((item) => reworded(item));
    // With a part unknown, anything that the compiler says could be false.
    if (!document.merged) return [];
    const group = document.merged;
    const { checkJs } = merged.getProgram()!.getCompilerOptions();
    const found = [...new Set([group.home, document.mapped!])].flatMap((text) =>
      (merged.getProgram()!.getSourceFile(fileNameOf(text.file)) ? ask(fileNameOf(text.file)) : []).flatMap((item) => {
        const { start = 0, length = 0, code } = item;
        const span = { start, end: start + length };
        const first = group.place(text, { ...span, code }, { checkJs });
        // What is wrong with a type as a whole is shown at each of its parts.
        const origin = first && (text.toSources(span).find((each) => isPartName(each, document)) ?? first);
        const shown = origin && shownIn(document, origin);
        if (!shown || (shown.note && item.category !== typescript.DiagnosticCategory.Error)) return [];
        const result = {
          ...withoutForeignSuggestion(reworded(item, document, origin), group, origin.file),
          ...at(document.mapped!.file, shown.span),
        };
        if (shown.note)
          result.messageText = typescript.flattenDiagnosticMessageText(result.messageText, "\n") + shown.note;
        return [result];
      }),
    );
    return distinct(found, (item) => JSON.stringify([item.start, item.code, item.messageText]));
  }

  function semanticErrorsIn(fileName: string): ts.Diagnostic[] {
    return withoutSecondComplaints(
      merged.getSemanticDiagnostics(fileName),
      () => documents.layouts,
      ({ file, start = 0, messageText }) => ({
        message: typescript.flattenDiagnosticMessageText(messageText, "\n"),
        line: file?.getLineAndCharacterOfPosition(start).line,
      }),
    );
  }

  /** One for each of its places in this file. A fault that stops the whole group is shown wherever it lies. */
  function converted(document: Document, { name, message, fix, places }: Diagnostic, stopsGroup: boolean): Located[] {
    const category = typescript.DiagnosticCategory.Error;
    const shown = places.flatMap((place) => shownIn(document, place) ?? []);
    const draft = documents.draftOf(document.path)!;
    if (shown.length === 0 && stopsGroup) {
      const own = document.group.files.find((file) => file.path === document.path);
      const span = own?.parts.find((part) => part.tags.has("partial"))?.nameSpan ?? { start: 0, end: 0 };
      shown.push({ span, note: places[0] ? `\nIn ${path.basename(places[0].file.path)}.` : "" });
    }
    return shown.map(({ span, note }) => ({
      file: draft.tree,
      ...textSpanOf(span),
      category,
      code: CODE,
      source: "partial-classes",
      messageText: `[${name}] ${message}${note}\nFix: ${fix}`,
      relatedInformation: places
        .filter((place) => place.file.path !== document.path || place.start !== span.start)
        .map((place) => ({ ...at(place.file, place), category, code: CODE, messageText: place.label ?? "See also." })),
    }));
  }

  function languages(fileName: string): Located[] {
    const document = documents.get(fileName);
    const draft = documents.draftOf(fileName);
    if (!document || !draft || document.isExcluded) return [];
    if (draft.isBroken) {
      // The compiler's parser lets through some of what the build refuses.
      const source = new Source(draft.path, draft.written, documents.project.files.settings.parser);
      const isMissed = syntaxErrorsOf(draft.tree).length === 0 && !source.summary();
      return isMissed ? converted(document, source.problem!, false) : [];
    }
    const plan = documents.planOf(document);
    const hasBrokenPart = plan.group.files.some((file) => documents.draftOf(file.path)?.isBroken);
    return hasBrokenPart ? [] : plan.diagnostics.flatMap((each) => converted(document, each, !plan.layout));
  }

  return {
    getSyntacticDiagnostics(fileName) {
      const document = documents.get(fileName);
      const draft = documents.draftOf(fileName);
      if (!document || !draft) return merged.getSyntacticDiagnostics(fileName);
      const isWhole = document.merged && !document.group.files.some((file) => documents.draftOf(file.path)?.isBroken);
      if (isWhole) return compilers(fileName, (name) => merged.getSyntacticDiagnostics(name));
      return draft.isBroken ? syntaxErrorsOf(draft.tree) : [];
    },
    getSemanticDiagnostics: (fileName) => [...languages(fileName), ...compilers(fileName, semanticErrorsIn)],
    getSuggestionDiagnostics: (fileName) => compilers(fileName, (name) => merged.getSuggestionDiagnostics(name)),
  };
}

function isPartName({ file, start }: Origin, document: Document): boolean {
  return file.path === document.path && file.parts.some(({ nameSpan }) => nameSpan.start === start);
}

function withoutForeignSuggestion<Item extends ts.Diagnostic>(item: Item, group: GroupText, file: FileSummary): Item {
  if (typeof item.messageText !== "string") return item;
  const { code, message } = group.withoutForeignSuggestion(item.code, item.messageText, file);
  return code === item.code ? item : { ...item, code, messageText: message, relatedInformation: undefined };
}
