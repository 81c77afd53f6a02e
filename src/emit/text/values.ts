// The type and the doc comment that a value takes over from the one that it replaces, for running code and the checker.
import { isFunctionValue, type Version } from "../../link/values";
import { textOf } from "../../model/spans";
import type { Statement } from "../../model/summary";
import type { Layout } from "../../plan/layout";
import { keptTypeOf, type KeptType } from "../../plan/values";
import { withoutTags } from "../../syntax/tags";
import { at, type Written } from "./mapped-text";
import { docCommentIn, tokenAt, triviaOfStatement } from "./tokens";
import type { Writer } from "./writer";

/** A constant whose type rests on the earlier value. */
export interface Dependent {
  kind: Exclude<KeptType["kind"], "annotation">;
  version: Version;
  earlier: Version;
}

/** Adds the annotations that constants keep. Returns the other kept types, which the two texts write in different ways. */
export function patchKeptAnnotations({ linked }: Layout, out: Writer): Dependent[] {
  const dependents: Dependent[] = [];
  for (const { versions } of linked.values) {
    for (const [index, version] of versions.entries()) {
      const type = keptTypeOf(versions, index);
      if (type?.kind === "annotation")
        addAnnotation(version, () => out.repeating(() => out.copy(type.file, type.span)), out);
      else if (type) dependents.push({ kind: type.kind, version, earlier: versions[index - 1]! });
    }
  }
  return dependents;
}

/** Gives a constant the type that `writeType` writes. */
export function addAnnotation({ value: { file, nameSpan } }: Version, writeType: () => void, out: Writer): void {
  const equals = { start: nameSpan.end, end: tokenAt(file, nameSpan.end).end };
  const write = (): void => {
    out.scaffold(": ");
    writeType();
    out.verbatim(file, equals);
  };
  out.patch(file, { ...equals, write });
}

/** Lets a replacement that ignores the last parameters be called with them, as the generated code goes on doing. */
export function patchShortParameterLists({ linked }: Layout, out: Writer): void {
  for (const { versions } of linked.values) {
    for (const [index, { value }] of versions.entries()) {
      const { file, binding } = value;
      const earlier = versions.slice(0, index).map((each) => each.value.binding.callable?.parameterCount ?? 0);
      if (!isFunctionValue(value) || keptTypeOf(versions, index)) continue;
      if (binding.callable!.parameterCount >= Math.max(0, ...earlier)) continue;
      // A function with a rest parameter may not say that it is strict, and the parameter must hide no name.
      if (/["']use strict["']|\b_rest\b/.test(textOf(file, binding.callable!))) continue;

      let [before, next] = ["", tokenAt(file, binding.callable!.afterParameters)];
      while (next.text !== ")" && next.text !== "=") [before, next] = [next.text, tokenAt(file, next.end)];
      // `=` is that of an arrow function with no parentheses.
      if (next.text === "=") continue;
      const rest = `${before === "(" || before === "," ? "" : ", "}..._rest${file.isTypeScript ? ": unknown[]" : ""})`;
      out.patch(file, { start: next.start, end: next.end, write: () => out.scaffold(rest) });
    }
  }
}

/** Returns the doc comment that a replacement with none of its own keeps. Overload signatures carry theirs along. */
export function keptDocOf(statement: Statement, { linked }: Layout): Written | undefined {
  const { versions } = linked.values.find((each) => each.versions.at(-1)!.value.statement === statement) ?? {};
  if (!versions || versions.at(-1)!.signatures.length > 0 || docOf(statement)) return undefined;
  return versions
    .map(({ value }) =>
      (value.statement.whole ?? value.statement).declares.length === 1 ? docOf(value.statement) : undefined,
    )
    .findLast((doc) => doc !== undefined);
}

/** Returns a statement's doc comment, unless `@replace` is all that it says. */
function docOf(statement: Statement): Written | undefined {
  const { file } = statement;
  const doc = docCommentIn(file, triviaOfStatement(statement).before);
  return doc && withoutTags(textOf(file, doc).slice(2, -2), ["replace"]) ? at(file, doc) : undefined;
}
