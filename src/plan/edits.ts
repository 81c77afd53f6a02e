// Changes to the code inside statements. Snippets are plain JavaScript, written by the plan; users' text only ever
// enters one through `JSON.stringify`.
import type { Span } from "../diagnostics/diagnostic";
import { appendTo } from "../model/multimap";
import { byStart } from "../model/spans";
import type { FileSummary } from "../model/summary";
import type { Item } from "./layout";

/** In a snippet, the expression that the snippet replaces. */
export const HOLE = "$$original";

/** Why an edit is made. A type checker wants the names, but has to see the calls of hooks as they were written. */
export type Purpose = "name" | "function-name" | "hook" | "original" | "location" | "commonjs" | "layout";

export type Edit = Span & { purpose: Purpose } & (
    | {
        /** An identifier, or a whole `namespace.name`. */
        kind: "rename";
        name: string;
        /** What to write instead inside a renamed class, if that is emitted as `let Row$1 = class Row {}`. */
        nameInOwnClass?: string;
      }
    | { kind: "expression"; code: string }
    /** A string, or the start of a template. */
    | { kind: "specifier"; specifier: string }
    /** A statement, a declarator, or a property of a pattern. */
    | { kind: "remove"; what: "statement" | "binding" }
    /** `#hook in object`. */
    | { kind: "failed-brand-check" }
    | {
        kind: "hook-call";
        /** Whether the call stays, as `receiver.hook?.(…)`. */
        isKept: boolean;
        /** Its value when there is no such method. */
        fallback?: string;
        /** The variable that holds the receiver, if a `?.` may skip the call and with it the fallback. */
        receiverVariable?: string;
      }
    /** `export = value` */
    | { kind: "export-assignment"; target: string }
    /** A block that holds parts. */
    | { kind: "block"; items: Item[] }
  );

export class Edits {
  private readonly byFile = new Map<FileSummary, Edit[]>();

  add(file: FileSummary, edit: Edit): void {
    appendTo(this.byFile, file, edit);
  }

  /** In source order, an edit before those inside it. */
  of(file: FileSummary): Edit[] {
    return this.byFile.get(file)?.sort((a, b) => byStart(a, b) || b.end - a.end) ?? [];
  }
}

export function spanOnly({ start, end }: Span): Span {
  return { start, end };
}
