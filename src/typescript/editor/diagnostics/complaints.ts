// The compiler's diagnostics of the merged text, each in the part that it is about.
import { withoutSecondComplaints } from "../../../emit/text/check/free-hooks";
import type { Origin } from "../../../emit/text/check/text";
import type { Context } from "../context";
import type { Document } from "../document";
import { distinct, fileNameOf, toTextSpan } from "../places";
import { noteAt, shownIn, type Note } from "./notes";

/** One of the compiler's diagnostics. A server adds what it needs to send it on. */
export interface Complaint extends Note {
  code: number;
  isError: boolean;
  related: Note[];
}

/** The files whose complaints may be about this one. With a part unknown, any complaint could be false. */
export function filesToCheck({ documents }: Context, fileName: string): string[] {
  const document = documents.get(fileName);
  if (!document) return [fileName];
  return document.merged ? [...new Set([fileNameOf(document.merged.home.file), fileName])] : [];
}

/**
 * Keeps the complaints about `filesToCheck` that belong in this file, and gives them their places and written names.
 */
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

/** Gives a complaint the names that the user wrote, and puts each related place in its own part. */
function reworded<Item extends Complaint>({ mapping }: Context, item: Item, near?: Document, about?: Origin): Item {
  const restore = (text: string, origin?: Origin): string =>
    mapping.restoreNames(near?.merged?.restoreNames(text, origin) ?? text, near);
  const related = item.related.map((note) => {
    const [origin] = mapping.originsOf(note.fileName, toTextSpan(note)) ?? [];
    return origin ? noteAt(origin, restore(note.message)) : { ...note, message: restore(note.message) };
  });
  return { ...item, message: restore(item.message, about), related };
}

function isPartName({ file, start }: Origin, document: Document): boolean {
  return file.path === document.path && file.parts.some(({ nameSpan }) => nameSpan.start === start);
}
