// Turns edits of the merged text into edits of the parts. One that has no certain place there refuses them all.
import type * as ts from "typescript";
import { contains, type Span } from "../../../diagnostics/diagnostic";
import { NAME, RESERVED_PREFIX } from "../../../emit/text/check/text";
import type { MergedType } from "../../../link/types";
import { appendTo } from "../../../model/multimap";
import type { FileSummary, Part } from "../../../model/summary";
import { hasGeneratedName } from "../../../project/part-order";
import type { Context } from "../context";
import type { Document } from "../document";
import { distinct, fileNameOf, fromTextSpan, toTextSpan, type FilePosition } from "../places";
import { isType, nodesAround } from "../syntax";
import { addImports, importOf, importsIn, type Import } from "./imports";
import { withChanges } from "./safety";

/** "Cannot find name" and its like, whose fixes come from the file's own text and are never carried over. */
export const UNKNOWN_NAME = new Set([2304, 2503, 2552, 2833, 18004]);

/** Code that the compiler writes names types, and nearly every type has a capital. */
const TYPE_NAME = /(?<![\p{ID_Continue}$.#"'`])\p{Lu}[\p{ID_Continue}$]*/gu;

interface Placed extends ts.TextChange {
  file: FileSummary;
}

/**
 * Carries edits over to the parts, or returns undefined to refuse them. `asked` is where the user asked for the edits,
 * in the text as written.
 */
export function carryOver(
  context: Context,
  changes: readonly ts.FileTextChanges[],
  asked: FilePosition,
): ts.FileTextChanges[] | undefined {
  const result: ts.FileTextChanges[] = [];
  for (const change of changes) {
    const document = context.documents.get(change.fileName);
    if (document && !document.merged) return undefined;
    const carried = document
      ? intoParts(context, document, change.textChanges, asked)
      : [withWrittenNames(context, change)];
    if (!carried) return undefined;
    result.push(...carried);
  }
  const isClean = result.every(({ textChanges }) =>
    textChanges.every(({ newText }) => !newText.includes(RESERVED_PREFIX)),
  );
  return isClean ? result : undefined;
}

function withWrittenNames({ mapping, documents }: Context, change: ts.FileTextChanges): ts.FileTextChanges {
  const written = documents.revisionOf(change.fileName)?.written ?? "";
  const restore = (name: string): string => (written.includes(name) ? name : mapping.restoreNames(name));
  const textChanges = change.textChanges.map(({ span, newText }) => ({
    span,
    newText: newText.replace(NAME, restore),
  }));
  return { ...change, textChanges };
}

function intoParts(
  context: Context,
  document: Document,
  changes: readonly ts.TextChange[],
  asked: FilePosition,
): ts.FileTextChanges[] | undefined {
  const { syntax, mapping } = context;
  if (document.mapped !== document.merged!.home) return undefined;
  const tree = syntax.parse(document.path, document.shown);
  const endOfImports = tree.statements.findLast(syntax.isImportDeclaration)?.end ?? -1;
  const editsImports = ({ span, newText }: ts.TextChange): boolean =>
    span.start < endOfImports || /^\s*import\s/.test(newText);
  const added = addedImports(context, document, changes.filter(editsImports));

  const byFile = new Map<FileSummary, ts.TextChange[]>();
  for (const change of changes.filter((each) => !editsImports(each))) {
    const placed = place(context, document, tree, change, asked);
    if (!placed || !mapping.isReachable(placed.file)) return undefined;
    appendTo(byFile, placed.file, { span: placed.span, newText: placed.newText });
  }
  if (!added) return undefined;
  if (byFile.size === 0)
    byFile.set(document.group.files.find((file) => fileNameOf(file) === asked.fileName) ?? document.mapped.file, []);

  const result: ts.FileTextChanges[] = [];
  for (const [file, placed] of byFile) {
    const imports = added.filter(
      ({ local }) => placed.length === 0 || placed.some(({ newText }) => newText.includes(local)),
    );
    const textChanges: ts.TextChange[] = [];
    for (const { span, newText } of distinct(placed, (change) => JSON.stringify(change))) {
      const named = inScopeOf(context, document, file, newText, imports);
      if (named === undefined) return undefined;
      textChanges.push({ span, newText: named });
    }
    result.push({ fileName: fileNameOf(file), textChanges: [...addImports(context, imports, file), ...textChanges] });
  }
  return result;
}

/** Lists the imports that the changes add. Returns undefined if they do anything else to the imports. */
function addedImports(
  { syntax }: Context,
  { shown, mapped }: Document,
  changes: ts.TextChange[],
): Import[] | undefined {
  if (changes.length === 0) return [];
  const [before, after] = [shown, withChanges(shown, changes) ?? ""].map((text) =>
    importsIn(syntax, text, mapped!.file),
  );
  const keyOf = ({ specifier, imported, local, isTypeOnly }: Import): string =>
    JSON.stringify([specifier, imported, local, isTypeOnly]);
  const known = new Set(before!.map(keyOf));
  const added = after!.filter((each) => !known.has(keyOf(each)));
  return added.length > 0 && after!.length - added.length === before!.length ? added : undefined;
}

function place(
  context: Context,
  document: Document,
  tree: ts.SourceFile,
  change: ts.TextChange,
  asked: FilePosition,
): Placed | undefined {
  const { syntax, documents, mapping } = context;
  const span = fromTextSpan(change.span);
  const origin = document.mapped!.toSource(span);
  const written = documents.revisionOf(origin.file.path)?.written;
  const isVerbatim = written?.slice(origin.start, origin.end) === document.shown.slice(span.start, span.end);
  const exact =
    origin.segment.kind !== "synthesized" && isVerbatim
      ? { ...change, file: origin.file, span: toTextSpan(origin) }
      : undefined;
  if (span.start < span.end) return exact;

  const holder = nodesAround(tree, span.start).find((node) => node.getStart() < span.start);
  const isWhole = /\n/.test(change.newText);
  if (!holder) return !isWhole || (exact && isBetweenStatements(exact, asked)) ? exact : undefined;
  if (!isWhole || !isType(syntax, holder) || span.start < holder.members.pos) return exact;

  const opening = document.mapped!.toSource({ start: holder.members.pos - 1, end: holder.members.pos });
  const { typeOf } = document.merged!.layout.linked;
  const parts = [...typeOf.keys()].filter((part) => part?.file === opening.file && contains(part, opening.start));
  const type = typeOf.get(parts.find((part) => !part!.members.some((member) => contains(member, opening.start))));
  const part = type && partForMember(type, asked, (file) => mapping.isReachable(file));
  if (!part) return type ? undefined : exact;
  if (exact?.file === part.file && contains(part.body, exact.span.start)) return exact;
  return atEndOf(part, change.newText);
}

/**
 * Whether a new statement can stand at a place. It goes next to whatever the merged text has there, which may be
 * another file's, or a declaration whose `export` that text has left out.
 */
function isBetweenStatements({ file, span }: Placed, asked: FilePosition): boolean {
  const splits = ({ start, end }: Span): boolean => start < span.start && span.start < end;
  return fileNameOf(file) === asked.fileName && !file.top.statements.some(splits);
}

/** Chooses the part for a new member: the one that is being edited, or else one that is written by hand. */
function partForMember(
  { parts }: MergedType,
  asked: FilePosition,
  isReachable: (file: FileSummary) => boolean,
): Part | undefined {
  const inFile = parts.filter(({ file }) => fileNameOf(file) === asked.fileName);
  const reachable = parts.filter(({ file }) => isReachable(file));
  return (
    inFile.find((part) => contains(part, asked.position)) ??
    inFile[0] ??
    reachable.find(({ file }) => !hasGeneratedName(file.path) && !isUnmarked(file)) ??
    reachable[0]
  );

  function isUnmarked(file: FileSummary): boolean {
    return parts.some((part) => part.file === file && !part.tags.has("partial") && !part.owner);
  }
}

function atEndOf({ file, body, kind }: Part, member: string): Placed | undefined {
  if (kind === "enum") return undefined;
  const closer = body.end - 1;
  const lineStart = file.text.lastIndexOf("\n", closer) + 1;
  const standsAlone = file.text.slice(lineStart, closer).trim() === "";
  const newLine = /\r?\n/.exec(member)![0];
  const lines = member.replace(/^\s*\n/, "").trimEnd() + newLine;
  return {
    file,
    span: { start: standsAlone ? lineStart : closer, length: 0 },
    newText: standsAlone ? lines : newLine + lines,
  };
}

/**
 * The code with the names that `file` knows things by, adding to `imports`. Returns undefined if one means something
 * else there.
 */
function inScopeOf(
  context: Context,
  document: Document,
  file: FileSummary,
  code: string,
  imports: Import[],
): string | undefined {
  const { names, linked } = document.merged!.layout;
  const bindings = linked.files.flatMap((owner) =>
    Array.from(owner.top.bindings.values(), (binding) => ({
      owner,
      binding,
      name: names.of(linked.definitions.of(binding)!),
    })),
  );
  let isCaptured = false;
  const named = code.replace(TYPE_NAME, (name) => {
    const meant = bindings.filter((each) => each.name === name);
    const own = meant.find(({ owner }) => owner === file);
    if (own || !meant[0]) return own?.binding.name ?? name;
    const { binding, owner } = meant[0];
    isCaptured ||= file.top.bindings.has(binding.name) || file.globals.has(binding.name);
    imports.push(...[importOf(context, binding, owner, file) ?? []].flat());
    return binding.name;
  });
  return isCaptured ? undefined : context.mapping.restoreNames(named, document);
}
