// Between the text that the user sees and the text that the compiler is shown.
import type * as ts from "typescript";
import { RESERVED_PREFIX, writtenNameOf, type Origin } from "../../emit/text/check/text";
import type { FileSummary } from "../../model/summary";
import type { Document } from "./document";
import type { Documents } from "./documents";
import { fileNameOf, fromTextSpan, toTextSpan, type FilePosition } from "./places";

const MAY_BE_MADE_UP = new RegExp(
  String.raw`[\p{ID_Continue}$]*(?:\$\d|${RESERVED_PREFIX})[\p{ID_Continue}$]*|\b_default\b`,
  "gu",
);

export class Mapping {
  constructor(private readonly documents: Documents) {}

  /** Finds where a position is shown. Returns undefined for text that the compiler is not shown. */
  toShown(fileName: string, position: number): FilePosition | undefined {
    const document = this.documents.get(fileName);
    if (!document?.merged) return { fileName, position };
    const [found] = this.isReachable(document.mapped!.file) ? document.merged.locate(document.path, position) : [];
    return found && { fileName: fileNameOf(found.text.file), position: found.position };
  }

  /** Finds where a range is shown. Returns undefined unless the merged text has it in one piece. */
  rangeToShown(fileName: string, { pos, end }: ts.TextRange): (ts.TextRange & { fileName: string }) | undefined {
    const from = this.toShown(fileName, pos);
    // The end of a range belongs with its last character.
    const last = end > pos ? this.toShown(fileName, end - 1) : from;
    const to = this.toShown(fileName, end);
    if (!from || last?.fileName !== from.fileName || last.position < from.position) return undefined;
    const isNear =
      to?.fileName === from.fileName &&
      to.position >= last.position &&
      /^[\p{ID_Continue}$]*$/u.test(
        this.documents.get(from.fileName)?.shown.slice(last.position + 1, to.position) ?? "",
      );
    return {
      fileName: from.fileName,
      pos: from.position,
      end: end === pos ? from.position : isNear ? to.position : last.position + 1,
    };
  }

  /** Whether the user has this very text. A template's output is in no file, or in a copy with other positions. */
  isReachable({ path }: FileSummary): boolean {
    return this.documents.files.output(path) === undefined;
  }

  /** Every place that a span stands for. Returns undefined for a file that is shown as it is. */
  originsOf(fileName: string, span: ts.TextSpan): Origin[] | undefined {
    return this.documents.get(fileName)?.mapped?.toSources(fromTextSpan(span));
  }

  /** Every place that these spans stand for. Those in a file that is shown as it is are left out. */
  originsOfAll(spans: readonly ts.DocumentSpan[]): Origin[] {
    return spans.flatMap(({ fileName, textSpan }) => this.originsOf(fileName, textSpan) ?? []);
  }

  /** The span in the file that a request is about, or undefined if it lies in another. */
  spanIn(fileName: string, shownName: string, span: ts.TextSpan): ts.TextSpan | undefined {
    const origins = this.originsOf(shownName, span);
    if (!origins) return span;
    const origin = origins.find(({ file }) => fileNameOf(file) === fileName);
    return origin && toTextSpan(origin);
  }

  /** Copies an item to each place that it stands for and that the user can open. */
  toWritten<Item extends ts.DocumentSpan>(item: Item): Item[] {
    const origins = this.originsOf(item.fileName, item.textSpan);
    if (!origins) return [item];
    const [context] = (item.contextSpan && this.originsOf(item.fileName, item.contextSpan)) ?? [];
    return origins
      .filter(({ file, segment }) => this.isReachable(file) && !(segment.isSilent && segment.kind === "synthesized"))
      .map((origin) => {
        const surrounds = context?.file === origin.file && context.start <= origin.start && origin.end <= context.end;
        const contextSpan = surrounds ? toTextSpan(context) : undefined;
        return { ...item, fileName: fileNameOf(origin.file), textSpan: toTextSpan(origin), contextSpan };
      });
  }

  /** Puts the names that the user wrote back into a text. Those of `near` go first. */
  restoreNames(text: string, near?: Document): string {
    return text.replace(MAY_BE_MADE_UP, (name) => {
      const knowsName = ({ merged }: Document): boolean =>
        merged?.writtenNames.has(writtenNameOf(name, new Map())) ?? false;
      const owner = near && knowsName(near) ? near : this.documents.all.find(knowsName);
      return writtenNameOf(name, owner?.merged!.writtenNames ?? new Map());
    });
  }

  /** Restores the names in all the text of an answer that is only displayed. */
  restoreAll<Answer>(answer: Answer, near?: Document): Answer {
    if (Array.isArray(answer)) return answer.map((item: unknown) => this.restoreAll(item, near)) as Answer;
    if (typeof answer !== "object" || answer === null) return answer;
    const entries = Object.entries(answer).map(([key, value]: [string, unknown]) => {
      if (key === "target") return [key, this.toWritten(value as ts.DocumentSpan)[0]];
      const isDisplayed = typeof value === "string" && /^(?:text|name|containerName|label|value|detail)$/.test(key);
      return [key, isDisplayed ? this.restoreNames(value, near) : this.restoreAll(value, near)];
    });
    return Object.fromEntries(entries) as Answer;
  }
}
