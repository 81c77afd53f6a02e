// A completion follows each keystroke, and planning the group again would be half of its time. So what is typed inside
// a method goes straight into the last home, where the plan would not change it. Any other request has the group
// planned.
import type * as ts from "typescript";
import type { Span } from "../../diagnostics/diagnostic";
import { verbatimPlaceOf } from "../../emit/text/check/verbatim";
import { spanAt } from "../../model/spans";
import type { Document } from "./document";
import { fileNameOf, fromTextSpan, type FilePosition } from "./places";
import { changeBetween, versionOfText, type Shown } from "./shown";

/** The characters with which an edit could move the end of the method, or of a comment or a string. */
const DELIMITER = /[{}"'`/*\\]/;

/** The home, with one method's body as it is now. */
export class Splice implements Shown {
  readonly version: string;

  private constructor(
    /** The edited file, as it was planned. */
    readonly document: Document,
    readonly home: string,
    readonly shown: string,
    /** The edited file, with its keywords hidden. */
    readonly own: string,
    /** The method's body, in the text as it is now. */
    private readonly body: Span,
    private readonly shift: number,
  ) {
    this.version = versionOfText(shown);
  }

  /** Makes a splice if the edit is certain to mean the same in the home. `written` is the edited file's text now. */
  static of(document: Document, written: string, shownOf: (path: string) => string): Splice | undefined {
    const { revision, merged, mapped } = document;
    // The copy of a template's output is not what was planned.
    if (!revision || !merged || revision.planned !== mapped?.file.text) return undefined;
    const { span, newLength } = changeBetween(revision.written, written);
    const { start, end } = fromTextSpan(span);
    const old = spanAt(spanAt(mapped.file.top.statements, start)?.part?.members ?? [], start)?.body;
    const isInside = (each: Span): boolean => old !== undefined && old.start < each.start && each.end < old.end;
    if (!old || ![{ start, end }, ...revision.placeholders].every(isInside)) return undefined;

    const changed = revision.written.slice(start, end) + written.slice(start, start + newLength);
    const mayBeInComment = written.slice(written.lastIndexOf("\n", start - 1) + 1, start).includes("/");
    if (mayBeInComment || DELIMITER.test(changed)) return undefined;

    const body = { start: old.start, end: old.end + newLength - span.length };
    const code = written.slice(body.start, body.end);
    const place = verbatimPlaceOf(merged, mapped.file, old, code);
    const home = shownOf(merged.home.file.path);
    // They differ where a brace had to be paired.
    if (!place || home.slice(place.start, place.end) !== revision.written.slice(old.start, old.end)) return undefined;
    const withCode = (text: string, at: Span): string => text.slice(0, at.start) + code + text.slice(at.end);
    const [shown, own] = [withCode(home, place), withCode(revision.own, old)];
    return new Splice(document, fileNameOf(merged.home.file), shown, own, body, place.start - body.start);
  }

  /** Finds a position in the home. Returns undefined outside the body. */
  toShown({ fileName, position }: FilePosition): FilePosition | undefined {
    const isInside = fileName === fileNameOf(this.document) && this.body.start < position && position < this.body.end;
    return isInside ? { fileName: this.home, position: position + this.shift } : undefined;
  }

  toWritten({ start, length }: ts.TextSpan): ts.TextSpan | undefined {
    const written = start - this.shift;
    return this.body.start <= written && written + length <= this.body.end ? { start: written, length } : undefined;
  }
}
