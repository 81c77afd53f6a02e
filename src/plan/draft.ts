// The state that the steps of planning share.
import type { Diagnostic, Span } from "../diagnostics/diagnostic";
import type { LinkedGroup } from "../link/link";
import { appendTo } from "../model/multimap";
import { outerFirst, spanAt } from "../model/spans";
import type { FileSummary } from "../model/summary";
import type { ImportExtension } from "../project/options";
import { Edits } from "./edits";
import type { CodeItem, ImportItem } from "./layout";
import { Names } from "./names";

/** A plan while it is being made. */
export class Draft {
  readonly names: Names;
  readonly edits = new Edits();
  readonly diagnostics: Diagnostic[] = [];
  /** Before the `diagnostics` option and the ignore comments are applied. */
  readonly warnings: Diagnostic[] = [];
  /** What has to stand before the files' own statements. */
  readonly addedImports: ImportItem[] = [];
  readonly prologue: CodeItem[] = [];
  private readonly removed = new Map<FileSummary, Span[]>();
  private isSorted = true;

  constructor(
    readonly linked: LinkedGroup,
    readonly importExtension: ImportExtension,
  ) {
    this.names = new Names(linked);
  }

  /** Notes code that is left out, and so needs nothing to have run before it. */
  noteRemoved(file: FileSummary, span: Span): void {
    appendTo(this.removed, file, span);
    this.isSorted = false;
  }

  isRemoved(file: FileSummary, position: number): boolean {
    if (!this.isSorted) for (const [each, spans] of this.removed) this.removed.set(each, outermost(spans));
    this.isSorted = true;
    return spanAt(this.removed.get(file) ?? [], position) !== undefined;
  }
}

function outermost(spans: Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans.sort(outerFirst)) if (span.start >= (kept.at(-1)?.end ?? 0)) kept.push(span);
  return kept;
}
