// The rules for answers that only read: where a definition leads, and which hints and colours are a file's.
import type * as ts from "typescript";
import type { Origin } from "../../emit/text/check/text";
import type { Context } from "./context";
import type { Document } from "./document";
import { distinct, fileNameOf, placeKey, fromTextSpan, toTextSpan } from "./places";

/** Finds the places to go to for definitions in the merged text. One that `isModule` leads to the top of its file. */
export function targetsOf<Item extends ts.DocumentSpan>(
  context: Context,
  items: readonly Item[],
  isModule: (item: Item) => boolean,
): Item[] {
  const written = items.flatMap((item) => {
    const origins = context.mapping.originsOf(item.fileName, item.textSpan);
    if (!origins) return [item];
    const top = { ...item, textSpan: { start: 0, length: 0 }, contextSpan: undefined };
    if (item.textSpan.start === 0 && isModule(item)) return [top];
    const found = context.mapping.toWritten(item);
    const template = origins.map((origin) => templateOf(context, origin)).find(Boolean);
    return found.length === 0 && template ? [{ ...top, fileName: template }] : found;
  });
  return distinct(written, placeKey);
}

/** Finds the template of a generated member, which is the place to change it. */
function templateOf({ documents }: Context, { file }: Origin): string | undefined {
  const outputs = documents.files.generationOf(file.path)?.outputs;
  const template = outputs?.find((output) => output.path === file.path)?.template;
  return template && fileNameOf({ path: template });
}

/**
 * Narrows what was `found` in a whole home to what was written in this range of this file, in order and at its place.
 */
export function writtenIn<Item>(
  { mapping }: Context,
  document: Document,
  range: ts.TextSpan,
  found: [ts.TextSpan, Item][],
): [ts.TextSpan, Item][] {
  if (!mapping.isReachable(document.mapped!.file)) return [];
  const { start, end } = fromTextSpan(range);
  const written = found.flatMap(([span, item]) =>
    document
      .merged!.home.toSources(fromTextSpan(span))
      .filter((origin) => origin.isExact && origin.file.path === document.path)
      .filter((origin) => start <= origin.end && origin.start <= end)
      .map((origin): [ts.TextSpan, Item] => [toTextSpan(origin), item]),
  );
  return distinct(written, ([span]) => String(span.start)).sort(([a], [b]) => a.start - b.start);
}
