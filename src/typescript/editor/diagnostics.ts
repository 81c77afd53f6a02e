// The language's diagnostics and the compiler's, each in the part that it is about.
import path from "node:path";
import type { Diagnostic, FileText, Place, Span } from "../../diagnostics/diagnostic";
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import { withoutSecondComplaints } from "../../emit/text/check/free-hooks";
import type { Origin } from "../../emit/text/check/text";
import { Source } from "../../project/source";
import type { Context } from "./context";
import type { Document } from "./document";
import { distinct, fileNameOf, textSpanOf } from "./places";
import type { SyntaxFault } from "./syntax";

/** A message about a span of a file. */
export interface Note extends Span {
  fileName: string;
  /** The text that the span is in. It is undefined while that is the text which the compiler was shown. */
  file?: FileText;
  message: string;
}

/** One of the compiler's diagnostics. A server adds what it needs to send it on. */
export interface Complaint extends Note {
  code: number;
  isError: boolean;
  related: Note[];
}

/** One of this language's diagnostics, at one of its places in the file that was asked about. */
export interface Finding extends Span {
  name: string;
  message: string;
  isError: boolean;
  related: Note[];
}

/** The files whose complaints may be about this one. With a part unknown, any complaint could be false. */
export function filesToCheck({ documents }: Context, fileName: string): string[] {
  const document = documents.get(fileName);
  if (!document) return [fileName];
  return document.merged ? [...new Set([fileNameOf(document.merged.home.file), fileName])] : [];
}

/** Of the complaints about `filesToCheck`, those that belong in this file, at their places and with the written names. */
export function placeComplaints<Item extends Complaint>(
  context: Context,
  fileName: string,
  complaints: Item[],
  options: { checkJs?: boolean },
): Item[] {
  const { documents } = context;
  const document = documents.get(fileName);
  const kept = withoutSecondComplaints(
    complaints,
    () => documents.layouts,
    ({ fileName, start, message }) => {
      const text = documents.get(fileName)?.shown ?? documents.revisionOf(fileName)?.written;
      return { message, line: `${fileName}@${text?.lastIndexOf("\n", start)}` };
    },
  );
  if (!document) return kept.map((item) => reworded(context, item));

  const placed = kept.flatMap((item) => {
    const group = document.merged!;
    const text = documents.get(item.fileName)!.mapped!;
    const first = group.place(text, item, options);
    // What is wrong with a type as a whole is shown at each of its parts.
    const origin = first && (text.toSources(item).find((each) => isPartName(each, document)) ?? first);
    const shown = origin && shownIn(context, document, origin);
    if (!shown || (shown.note && !item.isError)) return [];
    const worded = reworded(context, item, document, origin);
    const { code, message } = group.withoutForeignSuggestion(item.code, worded.message, origin.file);
    const related = code === item.code ? worded.related : [];
    const file = document.mapped!.file;
    return [{ ...item, ...shown.span, fileName, file, code, message: message + shown.note, related }];
  });
  return distinct(placed, ({ start, code, message }) => JSON.stringify([start, code, message]));
}

/**
 * The file's syntax errors while its group has one, or is not merged: the merged text would then show them in the wrong
 * places. Returns undefined if those of the compiler hold.
 */
export function ownSyntaxFaults(context: Context, fileName: string): SyntaxFault[] | undefined {
  const document = context.documents.get(fileName);
  const revision = context.documents.revisionOf(fileName);
  if (!document || !revision || (document.merged && !hasBrokenPart(context, document.group.files))) return undefined;
  return revision.isBroken ? context.syntax.errorsOf(revision.tree) : [];
}

/** This language's errors and warnings in a file. */
export function findingsIn(context: Context, fileName: string): Finding[] {
  const { syntax, documents } = context;
  const document = documents.get(fileName);
  const revision = documents.revisionOf(fileName);
  if (!document || !revision || document.isExcluded) return [];
  if (revision.isBroken) {
    // The compiler's parser lets through some of what the build refuses.
    const source = new Source(revision.path, revision.written, documents.files.settings.parser);
    const isMissed = syntax.errorsOf(revision.tree).length === 0 && !source.summary();
    return isMissed ? findingsOf(context, document, source.problem!, "error") : [];
  }
  const { group, layout, diagnostics, warnings } = documents.planOf(document);
  if (hasBrokenPart(context, group.files)) return [];
  return [
    ...diagnostics.flatMap((each) => findingsOf(context, document, each, layout ? "error" : "stops-group")),
    ...warnings.flatMap((each) => findingsOf(context, document, each, "warning")),
  ];
}

/**
 * One for each of its places in this file. A fault that stops the whole group is shown wherever it lies, and so is a
 * warning about a file outside the group, such as a template.
 */
function findingsOf(
  context: Context,
  document: Document,
  { name, message, fix, places }: Diagnostic,
  weight: "warning" | "error" | "stops-group",
): Finding[] {
  const shown = places.flatMap((place) => shownIn(context, document, place) ?? []);
  const liesOutsideGroup = !places.some(({ file }) => document.group.files.some(({ path }) => path === file.path));
  if (shown.length === 0 && (weight === "stops-group" || (weight === "warning" && liesOutsideGroup))) {
    const own = document.group.files.find((file) => file.path === document.path);
    const span = own?.parts.find((part) => part.tags.has("partial"))?.nameSpan ?? own?.replaceTags[0];
    shown.push({
      span: { start: span?.start ?? 0, end: span?.end ?? 0 },
      note: places[0] ? `\nIn ${path.basename(places[0].file.path)}.` : "",
    });
  }
  return shown.map(({ span, note }) => ({
    ...span,
    name,
    isError: weight !== "warning",
    message: `[${name}] ${message}${note}\nFix: ${fix}`,
    related: places
      .filter((place) => place.file.path !== document.path || place.start !== span.start)
      .map((place) => noteAt(place, place.label ?? "See also.")),
  }));
}

function noteAt({ file, start, end }: Place, message: string): Note {
  return { fileName: fileNameOf(file), file, start, end, message };
}

/** Gives a complaint the names that the user wrote, and puts each related place in its own part. */
function reworded<Item extends Complaint>({ mapping }: Context, item: Item, near?: Document, about?: Origin): Item {
  const restore = (text: string, origin?: Origin): string =>
    mapping.restoreNames(near?.merged?.restoreNames(text, origin) ?? text, near);
  const related = item.related.map((note) => {
    const [origin] = mapping.originsOf(note.fileName, textSpanOf(note)) ?? [];
    return origin ? noteAt(origin, restore(note.message)) : { ...note, message: restore(note.message) };
  });
  return { ...item, message: restore(item.message, about), related };
}

/**
 * Finds where a document shows a place. A template's output cannot be opened, so its places are shown at the type's
 * name in the home.
 */
function shownIn(
  { documents }: Context,
  document: Document,
  { file, start, end }: Place | Origin,
): { span: Span; note: string } | undefined {
  const { group } = document;
  const member = group.files.find((each) => each.path === file.path);
  const output = documents.files.output(file.path);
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

function hasBrokenPart({ documents }: Context, files: FileText[]): boolean {
  return files.some((file) => documents.revisionOf(file.path)?.isBroken);
}

function isPartName({ file, start }: Origin, document: Document): boolean {
  return file.path === document.path && file.parts.some(({ nameSpan }) => nameSpan.start === start);
}
