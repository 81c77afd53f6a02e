// Keeps comments with their nodes as those move, merge or go.
import type { types as t } from "@babel/core";
import { withoutTags, type Tag } from "../../syntax/tags";

/**
 * The parser gives a comment between two nodes to both. Once nodes move or go, it has to belong to one: to the node
 * whose line it ends, or else to the node after it.
 */
export function settleComments(nodes: t.Node[]): void {
  for (let index = 1; index < nodes.length; index++) {
    const [before, after] = [nodes[index - 1]!, nodes[index]!];
    const shared = before.trailingComments;
    if (!shared) continue;
    const endsLine = ({ loc }: t.Comment): boolean =>
      loc?.start.line === before.loc?.end.line && loc?.end.line !== after.loc?.start.line;
    const leading = after.leadingComments ?? [];
    before.trailingComments = shared.filter((comment) => endsLine(comment) || !leading.includes(comment));
    after.leadingComments = leading.filter((comment) => !before.trailingComments!.includes(comment));
  }
}

/** Gives `target` the comments of all the `sources`, each text once. */
export function gatherComments(target: t.Node, sources: t.Node[]): void {
  for (const key of ["leadingComments", "trailingComments"] as const) {
    const lists = sources.map((source) => source[key] ?? []);
    for (const source of sources) source[key] = null;
    const seen = new Set<string>();
    target[key] = lists.flatMap((list) => {
      const unseen = list.filter(({ value }) => !seen.has(value));
      for (const { value } of list) seen.add(value);
      return unseen;
    });
  }
  const [first] = target.leadingComments!;
  const last = target.leadingComments!.at(-1);
  const isInPlace = first === last && [0, 1].includes((target.loc?.start.line ?? NaN) - (last?.loc?.end.line ?? NaN));
  if (!isInPlace) target.leadingComments!.forEach(detach);
}

/** Takes away a comment's position. Babel lays comments out by their lines, and with none it gets a line of its own. */
function detach(comment: t.Comment): void {
  comment.value = comment.value.replace(new RegExp(`\\n[ \\t]{0,${comment.loc?.start.column ?? 0}}`, "g"), "\n");
  comment.loc = undefined;
}

export function stripTags(comment: t.Comment, tags: readonly Tag[]): void {
  const value = withoutTags(comment.value, tags);
  comment.value = value ?? "*";
  if (value === undefined) comment.ignore = true;
}

export function putAtTop(program: t.Program, comments: t.Comment[]): void {
  const seen = new Set<string>();
  for (const comment of comments) {
    if (seen.has(comment.value)) comment.ignore = true;
    seen.add(comment.value);
  }
  const first = program.directives[0] ?? program.body[0];
  if (first) first.leadingComments = [...new Set([...comments, ...(first.leadingComments ?? [])])];
  else program.innerComments = comments;
}
