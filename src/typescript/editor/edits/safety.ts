// The last look at any edit of a part, whichever service made it.
import type * as ts from "typescript";
import { newLineOf } from "../../../diagnostics/lines";
import type { Context } from "../context";
import { withKeywords } from "../own-text";
import { spanOf } from "../places";
import { recover } from "../recovery/recover";

export const REFUSAL = "This edit cannot be made safely in a partial class.";

/** Applies edits to a text. Returns undefined if two of them overlap, or one lies outside the text. */
export function applyChanges(text: string, changes: readonly ts.TextChange[]): string | undefined {
  let result = "";
  let copied = 0;
  for (const { span, newText } of changes.toSorted(
    (a, b) => a.span.start - b.span.start || a.span.length - b.span.length,
  )) {
    const { start, end } = spanOf(span);
    if (start < copied || end > text.length) return undefined;
    result += text.slice(copied, start) + newText;
    copied = end;
  }
  return result + text.slice(copied);
}

/** The edits, unless they would break a part, or lose, move or add a marker. */
export function safely(
  context: Context,
  changes: readonly ts.FileTextChanges[] | undefined,
): ts.FileTextChanges[] | undefined {
  const result: ts.FileTextChanges[] = [];
  for (const change of changes ?? []) {
    const revision = context.documents.revisionOf(change.fileName);
    if (!revision?.mayBePart) {
      if (change.textChanges.some(({ newText }) => withKeywords(newText) !== newText)) return undefined;
      result.push(change);
      continue;
    }
    const textChanges = change.textChanges.map(({ span, newText }) => ({
      span,
      newText: withKeywords(newText).replace(/\r?\n/g, newLineOf(revision.written)),
    }));
    const edited = applyChanges(revision.written, textChanges);
    if (edited === undefined) return undefined;
    const [before, after] = [revision.written, edited].map((text) => conditionOf(context, revision.path, text));
    if (after!.faults > before!.faults || after!.markers !== before!.markers) return undefined;
    result.push({ ...change, textChanges });
  }
  return changes && result;
}

function conditionOf({ syntax, documents }: Context, path: string, text: string): { faults: number; markers: string } {
  const recovered = recover(syntax, documents.files.settings.parser, path, text);
  const markers = Array.from(recovered.parsed?.markers ?? [], ([node, { tags }]) => {
    const { key, id } = node as Partial<Record<"key" | "id", { start: number; end: number }>>;
    const name = key ?? id;
    return `${name && text.slice(name.start, name.end)} ${[...tags].sort().join()}`;
  });
  const faults = recovered.parsed ? Math.max(recovered.placeholders.length, Number(recovered.text !== text)) : Infinity;
  return { faults, markers: `${recovered.keywords.length} ${markers.sort().join("\n")}` };
}
