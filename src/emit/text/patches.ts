// The changes inside statements that running code and the checker's text have in common.
import type { types as t } from "@babel/core";
import type { Span } from "../../diagnostics/diagnostic";
import { withNestedParts } from "../../link/types";
import { perFile } from "../../model/per-file";
import { endOfTokenBefore, textOf, within } from "../../model/spans";
import type { FileSummary, Marked } from "../../model/summary";
import type { Layout } from "../../plan/layout";
import { forEachChild, spanOf } from "../../syntax/nodes";
import { at } from "./mapped-text";
import { spaceAt, tokenAt, withBlanks } from "./tokens";
import { omit, type Patch, type Writer } from "./writer";

/** Applies what a file needs in any text of its group: its specifiers, its dropped `require`s, and its syntax. */
export function patchCommon(file: FileSummary, layout: Layout, out: Writer): void {
  const edits = layout.edits.of(file);
  for (const edit of edits) {
    if (edit.kind === "specifier" && file.text[edit.start] !== "`")
      out.patch(file, {
        start: edit.start,
        end: edit.end,
        write: () => writeSpecifier(out, edit.specifier, file, edit),
      });
  }
  const bindings = edits.filter((edit) => edit.kind === "remove" && edit.what === "binding");
  for (const patch of omitItems(file, bindings)) out.patch(file, patch);
  for (const { keyword } of markedIn(file, layout)) if (keyword) out.patch(file, omit(withBlanks(file, keyword)));
  if (file.path.endsWith(".ts") && !layout.linked.home.path.endsWith(".ts")) patchAngleBrackets(file, layout, out);
}

/** The file's types, members and replacements that have a marker. */
export function markedIn(file: FileSummary, { linked }: Layout): Marked[] {
  const marked: Marked[] = file.replaceTags.map(({ comments }) => ({
    tags: new Set(["replace"]),
    tagComments: comments,
  }));
  // In a plain class, only `partial` is a marker.
  const inParts = taggedIn(file).filter(({ part, tagged }) => linked.typeOf.has(part) || tagged.tags.has("partial"));
  return [...marked, ...inParts.map(({ tagged }) => tagged)];
}

/** The types and members of a file that have a keyword or a tag, each with its part. */
const taggedIn = perFile(({ parts }) =>
  parts
    .flatMap(withNestedParts)
    .flatMap((part) => [part, ...part.members].flatMap((tagged) => (tagged.tags.size > 0 ? { part, tagged } : []))),
);

/** Leaves items out of comma-separated lists, each with one comma. The items are in source order. */
export function omitItems(file: FileSummary, items: Span[]): Patch[] {
  const runs: Span[] = [];
  for (const { start, end } of items) {
    const last = runs.at(-1);
    const comma = last && tokenAt(file, last.end);
    if (last && comma?.text === "," && tokenAt(file, comma.end).start === start) last.end = end;
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    const before = endOfTokenBefore(file, start) - 1;
    const after = tokenAt(file, end);
    const isLast = after.text !== "," || tokenAt(file, after.end).text === "}";
    if (isLast && file.text[before] === ",") return omit({ start: before, end });
    return omit({ start, end: after.text === "," ? spaceAt(file, after.end).end : end });
  });
}

/** Writes another name in place of an identifier, or of a whole `namespace.name`. */
export function renaming(out: Writer, file: FileSummary, { start, end }: Span, name: string): Patch {
  const [reference] = within(file.references, { start, end });
  // Of `namespace.name`, only the name is left.
  const last = reference && reference.end < end ? /[\p{ID_Continue}$]+$/u.exec(textOf(file, { start, end })) : null;
  // `original()` stands for a name as a whole.
  const source = at(file, reference?.call?.end === end ? reference : { start: start + (last?.index ?? 0), end });
  const write = (): void => {
    if (reference?.form === "shorthand") out.synthesize(`${reference.name}: `, source);
    out.name(name, source);
  };
  return { start, end, write };
}

export function writeSpecifier(out: Writer, specifier: string, file: FileSummary, literal: Span): void {
  const isAsWritten = textOf(file, literal).slice(1, -1) === specifier;
  out.name(isAsWritten ? textOf(file, literal) : JSON.stringify(specifier), at(file, literal));
}

/**
 * Rewrites what only a `.ts` file may write, for a home of another kind:
 *
 *     <T>value       (value as T)
 *     <T>(x) => x    <T,>(x) => x
 */
function patchAngleBrackets(file: FileSummary, layout: Layout, out: Writer): void {
  if (!file.text.includes("<")) return;
  const { parser } = layout.linked.group.view.files.settings;

  function visit(node: t.Node): void {
    const { start, end } = spanOf(node);
    if (node.type === "TSTypeAssertion") {
      const write = (): void => {
        const [isWrapped, wrapsValue] = [node.extra?.parenthesized, node.expression.extra?.parenthesized];
        out.synthesize((isWrapped ? "" : "(") + (wrapsValue ? "(" : ""), at(file, { start, end }));
        out.copy(file, spanOf(node.expression));
        out.synthesize(wrapsValue ? ") as " : " as ", at(file, { start, end }));
        out.copy(file, spanOf(node.typeAnnotation));
        out.scaffold(isWrapped ? "" : ")");
      };
      out.patch(file, { start, end, write });
    } else if (node.type === "ArrowFunctionExpression" && node.typeParameters?.type === "TSTypeParameterDeclaration") {
      const next = tokenAt(file, node.typeParameters.params[0]!.end!);
      if (next.text === ">") out.patch(file, { ...next, write: () => out.scaffold(",>") });
    }
    forEachChild(parser.babel, node, visit);
  }
  visit(parser.parse(file).ast.program);
}
