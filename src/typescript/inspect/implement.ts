// Writes an empty implementation of a hook as the last member of a hand-written part.
import path from "node:path";
import type * as ts from "typescript";
import { indentAt, newLineOf } from "../../diagnostics/lines";
import type { Hook } from "../../link/hooks";
import type { Part } from "../../model/summary";
import type { Context } from "../editor/context";
import type { Documents } from "../editor/documents";
import { implementationHead } from "../editor/hook-completions";
import { Mapping } from "../editor/mapping";
import type { Implementation, ImplementQuestion, Result, Subject } from "./api";
import { hooksDeclaredIn, linkedOf, zeroBasedPosition, targetFor } from "./declarations";
import type { AskedDocuments } from "./asked-documents";

export function implement(asked: AskedDocuments, question: ImplementQuestion): Result<Implementation> {
  const target = find(asked.open(question), question, question)?.part.file.path;
  // Imports are added to the target's revision, so it has to be opened too.
  const documents = target === undefined ? undefined : asked.open({ ...question, file: target });
  const found = documents && find(documents, { file: target! }, question);
  if (!found) return { problem: "There is no free hook here that a hand-written part could implement." };

  const { hook, part } = found;
  if (documents.revisionOf(part.file.path)!.isBroken)
    return { problem: `Correct the syntax error in ${path.basename(part.file.path)} first.` };
  const context: Context = {
    syntax: documents.syntax,
    documents,
    mapping: new Mapping(documents),
    splice: () => undefined,
  };
  const { signature, imports } = implementationHead(context, hook, part);
  return { value: editsFor(part, signature, imports, question.indent) };
}

/** Finds the hook that is asked about, in the group of `member`. */
function find(
  documents: Documents,
  member: Subject,
  { file, at }: ImplementQuestion,
): { hook: Hook; part: Part } | undefined {
  const linked = linkedOf(documents, member);
  const declared = linked ? hooksDeclaredIn(linked, file) : [];
  const hook = declared.find((each) => each.at.line === at.line && each.at.column === at.column)?.hook;
  const part = hook && targetFor(linked!, hook);
  return part && { hook, part };
}

function editsFor(
  { file, body, members }: Part,
  signature: string,
  imports: ts.TextChange[],
  level: string,
): Implementation {
  const { text } = file;
  const newLine = newLineOf(text);
  const outer = indentAt(file, body.start);
  const ofMembers = members[0] ? indentAt(file, members[0].start) : outer;
  const step = ofMembers.slice(outer.length) || level;
  const inner = outer + step;

  const end = body.end - 1;
  const start = text.slice(0, end).trimEnd().length;
  const beforeCursor = `${newLine.repeat(members.length > 0 ? 2 : 1)}${inner}${signature} {${newLine}${inner}${step}`;
  const afterCursor = `${newLine}${inner}}${newLine}${outer}`;
  const changes = [...imports, { span: { start, length: end - start }, newText: beforeCursor + afterCursor }];

  const lineBreaksIn = (added: string): number => added.split("\n").length - 1;
  const importsAbove = imports.filter(({ span }) => span.start <= start).map(({ newText }) => newText);
  return {
    file: file.path,
    edits: changes.map(({ span, newText }) => ({
      start: zeroBasedPosition(file, span.start),
      end: zeroBasedPosition(file, span.start + span.length),
      text: newText,
    })),
    cursor: {
      line: zeroBasedPosition(file, start).line + lineBreaksIn(importsAbove.join("") + beforeCursor),
      column: inner.length + step.length,
    },
  };
}
