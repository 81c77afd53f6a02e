// The last look at any edit of a part, whichever service made it.
import type { types as t } from "@babel/core";
import type * as ts from "typescript";
import { newLineOf } from "../../../diagnostics/lines";
import { textOf } from "../../../model/spans";
import type { Context } from "../context";
import { withKeywords } from "../own-text";
import { picksIn } from "../namesakes";
import { fromTextSpan } from "../places";
import { recover } from "../recovery/recover";
import { importsIn } from "./imports";

export const REFUSAL = "This edit cannot be made safely in a partial class.";

const ORIGINAL = /(?<![\p{ID_Continue}$.#])original(?![\p{ID_Continue}$])/gu;

/** What an edit must not make worse in a part. */
interface Condition {
  faults: number;
  /** Each marker, with the name of what it marks. */
  markers: string;
  /** How often `original` is written inside the replacements, and outside them. */
  originals: { inside: number; outside: number };
}

/** Applies edits to a text. Returns undefined if two of them overlap, or one lies outside the text. */
export function withChanges(text: string, changes: readonly ts.TextChange[]): string | undefined {
  let result = "";
  let copied = 0;
  for (const { span, newText } of changes.toSorted(
    (a, b) => a.span.start - b.span.start || a.span.length - b.span.length,
  )) {
    const { start, end } = fromTextSpan(span);
    if (start < copied || end > text.length) return undefined;
    result += text.slice(copied, start) + newText;
    copied = end;
  }
  return result + text.slice(copied);
}

/**
 * Returns the edits, unless they would break a part, lose a pick, take `original` out of its replacement, or lose, move
 * or add a marker.
 */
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
    const edited = withChanges(revision.written, textChanges);
    if (edited === undefined || losesPick(context, change.fileName, edited)) return undefined;
    const [before, after] = [revision.written, edited].map((text) => conditionOf(context, revision.path, text));
    if (isWorse(after!, before!)) return undefined;
    result.push({ ...change, textChanges });
  }
  return changes && result;
}

function losesPick(context: Context, fileName: string, edited: string): boolean {
  const picks = picksIn(context, fileName);
  if (picks.length === 0) return false;
  const imports = importsIn(context.syntax, edited, context.documents.get(fileName)!.mapped!.file);
  return picks.some(({ name }) => !imports.some(({ local }) => local === textOf(name.file, name)));
}

function isWorse(after: Condition, before: Condition): boolean {
  const movesOriginal =
    after.originals.inside < before.originals.inside && after.originals.outside > before.originals.outside;
  return after.faults > before.faults || after.markers !== before.markers || movesOriginal;
}

function conditionOf({ syntax, documents }: Context, path: string, text: string): Condition {
  const recovered = recover(syntax, documents.files.settings.parser, path, text);
  const marked = [...(recovered.parsed?.markers ?? [])];
  const markers = marked.map(([node, { tags }]) => {
    const name = nameOf(node);
    return `${name && text.slice(name.start!, name.end!)} ${[...tags].sort().join()}`;
  });
  const originals = [...text.matchAll(ORIGINAL)];
  // On a class, the tag is about its base.
  const replacements = marked.filter(([{ type }, { tags }]) => tags.has("replace") && type !== "ClassDeclaration");
  const inside = originals.filter(({ index }) =>
    replacements.some(([{ start, end }]) => start! <= index && index < end!),
  ).length;
  return {
    faults: recovered.parsed ? Math.max(recovered.placeholders.length, Number(recovered.text !== text)) : Infinity,
    markers: `${recovered.keywords.length} ${markers.sort().join("\n")}`,
    originals: { inside, outside: originals.length - inside },
  };
}

function nameOf(node: t.Node): t.Node | null | undefined {
  if (node.type === "VariableDeclaration") return node.declarations[0]!.id;
  return "key" in node ? node.key : "id" in node ? node.id : undefined;
}
