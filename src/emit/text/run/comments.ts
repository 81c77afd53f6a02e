// Decides what becomes of each comment in running code. Markers go, and what has to head a file moves to the top.
import type { Span } from "../../../diagnostics/diagnostic";
import { noticesOf } from "../../../model/notices";
import { textOf, within } from "../../../model/spans";
import type { FileSummary } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import { withoutTags } from "../../../syntax/tags";
import { coverageHintsOf } from "../../coverage";
import { mapCommentsOf } from "../../incoming-maps";
import { strippedTagsOf } from "../../markers";
import { at, type Written } from "../mapped-text";
import { markedIn } from "../patches";
import { CHECKING, REFERENCE, topComments } from "../top-comments";
import type { Writer } from "../writer";
import { withItsLine } from "./lines";

const FLOW = /@(?:no)?flow\b/;

export class Comments {
  /** By the start of a comment: its new text, or "" if it is left out where it stands. */
  private readonly changes = new Map<FileSummary, Map<number, string>>();

  constructor(
    private readonly layout: Layout,
    private readonly out: Writer,
  ) {
    const { files } = layout.linked;
    // One part's wish to be left out of coverage would hide the whole group.
    const isMeasured = files.some((file) => coverageHintsOf(file).length === 0);
    for (const file of files) {
      this.changes.set(file, new Map());
      this.stripTags(file);
      const hints = isMeasured ? coverageHintsOf(file) : [];
      for (const comment of [...hints, ...mapCommentsOf(file)]) this.change(file, comment, "");
    }
  }

  /** The comments of a stretch that are written there. */
  in(stretch: Written): Written[] {
    const { file } = stretch;
    const changes = this.changes.get(file)!;
    return within(file.comments, stretch).flatMap((each) => (changes.get(each.start) === "" ? [] : at(file, each)));
  }

  /** Calls `write` for each licence, pragma and reference, once for each text, and leaves them out where they stood. */
  hoist(write: (comment: Written) => void): void {
    const { files, home } = this.layout.linked;
    const seen = new Set<string>();
    for (const file of new Set([home, ...files])) {
      const pragmas = topComments(file).filter((each) =>
        [CHECKING, REFERENCE, FLOW].some((pattern) => pattern.test(textOf(file, each))),
      );
      for (const comment of [...new Set([...pragmas, ...noticesOf(file)])].sort((a, b) => a.start - b.start)) {
        const text = textOf(file, comment);
        if (!seen.has(text)) write(at(file, comment));
        // A path means another file in another folder.
        if (!REFERENCE.test(text) || !text.includes("path")) seen.add(text);
        this.change(file, comment, "");
      }
    }
  }

  private stripTags(file: FileSummary): void {
    for (const marked of markedIn(file, this.layout)) {
      for (const comment of marked.tagComments) {
        const value = textOf(file, comment).slice(2, -2);
        const kept = withoutTags(value, strippedTagsOf(marked));
        if (kept !== value) this.change(file, comment, kept === undefined ? "" : `/*${kept}*/`);
      }
    }
  }

  private change(file: FileSummary, comment: Span, text: string): void {
    const changes = this.changes.get(file)!;
    changes.set(comment.start, text);
    const write = (): void => this.out.synthesize(changes.get(comment.start)!, at(file, comment));
    const { start, end } = text === "" ? withItsLine(file, comment) : comment;
    this.out.patch(file, { start, end, write });
  }
}
