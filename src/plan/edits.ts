// Changes to the code inside statements. Snippets are plain JavaScript, written by the plan; users' text only ever
// enters one through `JSON.stringify`.
import type { Span } from "../diagnostics/diagnostic";
import { appendTo } from "../model/multimap";
import { outerFirst } from "../model/spans";
import type { FileSummary } from "../model/summary";
import type { Edit } from "./layout";

/** In a snippet, the expression that the snippet replaces. */
export const HOLE = "$$original";

export class Edits {
  private readonly byFile = new Map<FileSummary, Edit[]>();

  add(file: FileSummary, edit: Edit): void {
    appendTo(this.byFile, file, edit);
  }

  /** Returns a file's edits in source order, each before those inside it. */
  of(file: FileSummary): Edit[] {
    return this.byFile.get(file)?.sort(outerFirst) ?? [];
  }
}

export function spanOnly({ start, end }: Span): Span {
  return { start, end };
}
