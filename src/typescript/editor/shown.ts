// A text that the compiler is shown in place of a file's own.
import { createHash } from "node:crypto";
import type * as ts from "typescript";

export interface Shown {
  shown: string;
  version: string;
}

/** Makes a version of a text. Projects share a parsed file by its version, so the same text must give the same one. */
export function versionOfText(text: string): string {
  return createHash("sha1").update(text).digest("base64");
}

/** The shortest stretch outside which the two are the same. */
export function changeBetween(before: string, after: string): ts.TextChangeRange {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  while (head + tail < shortest && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { span: { start: head, length: before.length - head - tail }, newLength: after.length - head - tail };
}

export class ShownSnapshot implements ts.IScriptSnapshot {
  constructor(private readonly text: string) {}

  getText(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  getLength(): number {
    return this.text.length;
  }

  /** Lets the compiler parse again only what has changed in a large home. */
  getChangeRange(previous: ts.IScriptSnapshot): ts.TextChangeRange | undefined {
    return previous instanceof ShownSnapshot ? changeBetween(previous.text, this.text) : undefined;
  }
}
