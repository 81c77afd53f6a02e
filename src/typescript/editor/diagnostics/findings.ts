// The diagnostics that are not taken from the merged text: this language's, and the syntax errors of a part.
import path from "node:path";
import type { Diagnostic, FileText, Span } from "../../../diagnostics/diagnostic";
import { Source } from "../../../project/source";
import type { Context } from "../context";
import type { Document } from "../document";
import type { SyntaxFault } from "../syntax";
import { noteAt, shownIn, type Note } from "./notes";

/** One of this language's diagnostics, at one of its places in the file that was asked about. */
export interface Finding extends Span {
  name: string;
  message: string;
  isError: boolean;
  related: Note[];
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
 * Makes a finding for each of a diagnostic's places in this file. A fault that stops the whole group is shown wherever
 * it lies, and so is a warning about a file outside the group, such as a template.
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

function hasBrokenPart({ documents }: Context, files: FileText[]): boolean {
  return files.some((file) => documents.revisionOf(file.path)?.isBroken);
}
