// The parts and the hooks that a file declares, and where each leads.
import type { Span } from "../../diagnostics/diagnostic";
import { lineAndColumn, lineStartsOf } from "../../diagnostics/lines";
import { isImplementable, type Hook } from "../../link/hooks";
import type { LinkedGroup } from "../../link/link";
import type { FileSummary, Part } from "../../model/summary";
import type { Documents } from "../editor/documents";
import type { PartsAndHooks, HookInfo, PartInfo, SubjectPosition, Position, Subject } from "./api";
import { documentFor } from "./asked-documents";

interface Named {
  file: FileSummary;
  nameSpan: Span;
}

export function zeroBasedPosition(file: FileSummary, offset: number): Position {
  const { line, column } = lineAndColumn(lineStartsOf(file), offset);
  return { line: line - 1, column };
}

/**
 * Returns the linked group of a file. The written copy of an output has none, since its positions are not the group's.
 */
export function linkedOf(documents: Documents, { file, isOutput = false }: Subject): LinkedGroup | undefined {
  const isCopy = !isOutput && documents.files.output(file) !== undefined;
  return isCopy ? undefined : documentFor(documents, file)?.merged?.layout.linked;
}

export function hooksDeclaredIn({ types }: LinkedGroup, file: string): { hook: Hook; at: Position }[] {
  return types
    .flatMap(({ hooks }) => hooks)
    .filter(({ declarations: [first] }) => first.part.file.path === file)
    .map((hook) => ({ hook, at: zeroBasedPosition(hook.declarations[0].part.file, hook.declarations[0].key!.start) }));
}

/** Chooses the part for a hook's implementation: a hand-written one, at best not the declaring one, and in the home. */
export function targetFor({ group, home, typeOf }: LinkedGroup, hook: Hook): Part | undefined {
  if (!isImplementable(hook)) return undefined;
  const declaring = hook.declarations[0].part;
  const rank = (part: Part): number => (part === declaring ? 2 : part.file === home ? 0 : 1);
  return typeOf
    .get(declaring)!
    .parts.filter((part) => part.kind === "class" && !part.isAmbient && !group.isGenerated(part.file))
    .sort((a, b) => rank(a) - rank(b))[0];
}

export function declarationsIn(documents: Documents, subject: Subject): PartsAndHooks {
  const linked = linkedOf(documents, subject);
  if (!linked) return { parts: [], hooks: [] };

  const placeOf = (file: FileSummary, { start }: Span): SubjectPosition => ({
    file: file.path,
    isOutput: documents.files.output(file.path) !== undefined,
    ...zeroBasedPosition(file, start),
  });
  const partsAmong = (name: string, all: Named[]): PartInfo[] =>
    all
      .filter(({ file }) => file.path === subject.file)
      .map((part) => ({
        name,
        at: zeroBasedPosition(part.file, part.nameSpan.start),
        others: all.filter((other) => other !== part).map(({ file, nameSpan }) => placeOf(file, nameSpan)),
      }));

  const parts = [
    ...linked.types.flatMap(({ qualifiedName, parts }) => partsAmong(qualifiedName, parts)),
    ...linked.values.flatMap(({ name, versions }) =>
      partsAmong(
        name,
        versions.map(({ value }) => value),
      ),
    ),
  ];
  const hooks = hooksDeclaredIn(linked, subject.file).map(({ hook, at }): HookInfo => {
    const last = hook.implementations.at(-1);
    const implementation = last && placeOf(last.part.file, last.key!);
    return { name: hook.name, at, implementation, target: targetFor(linked, hook)?.file.path };
  });
  return { parts, hooks };
}
