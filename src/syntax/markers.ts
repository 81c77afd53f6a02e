// Finds the declaration that each keyword and doc tag belongs to, so that the two spellings become one marker.
import type { types as t } from "@babel/core";
import { contains, type Span } from "../diagnostics/diagnostic";
import { lowerBound } from "../diagnostics/lines";
import { enumBody, type Babel } from "./babel";
import type { Candidate } from "./keywords";
import { declarationOf, forEachChild, isTypeDeclaration, spanOf, type TypeNode } from "./nodes";
import { skipTrivia } from "./signature";
import { tagsIn, type Tag } from "./tags";

export interface Marker {
  /** Holds `partial` for the keyword too. */
  tags: Set<Tag>;
  keyword?: Candidate;
  /** The doc comments that hold the tags. */
  comments: t.Comment[];
}

/** A keyword or a tagged comment, and where the token after it starts. */
type Sign = { next: number } & ({ keyword: Candidate } | { comment: t.Comment; tags: Tag[] });

/** Returns the marker of each marked node. `text` is what the parser saw, with the keywords hidden. */
export function findMarkers(babel: Babel, ast: t.File, text: string, keywords: Candidate[]): Map<t.Node, Marker> {
  const comments = ast.comments ?? [];
  const signs: Sign[] = keywords
    .filter((keyword) => !commentAt(comments, keyword.start))
    .map((keyword) => ({ keyword, next: skipTrivia(text, keyword.start + 1) }));
  for (const comment of comments) {
    const tags = comment.type === "CommentBlock" ? tagsIn(comment.value) : [];
    if (tags.length > 0) signs.push({ comment, tags, next: skipTrivia(text, comment.end!) });
  }
  signs.sort((a, b) => a.next - b.next);

  const markers = new Map<t.Node, Marker>();
  const firstSignFrom = (position: number): number => lowerBound(signs, position, (sign) => sign.next);

  function claim(node: t.Node, head: Span, accepts: (sign: Sign) => boolean = () => true): void {
    const decorators = ("decorators" in node && node.decorators) || [];
    for (const sign of signs.slice(firstSignFrom(head.start), firstSignFrom(head.end + 1))) {
      if (!accepts(sign)) continue;
      if (decorators.some((decorator) => decorator.start! < sign.next && sign.next < decorator.end!)) continue;
      const marker: Marker = markers.get(node) ?? { tags: new Set(), comments: [] };
      markers.set(node, marker);
      if ("keyword" in sign) {
        marker.keyword = sign.keyword;
        marker.tags.add("partial");
      } else {
        marker.comments.push(sign.comment);
        for (const tag of sign.tags) marker.tags.add(tag);
      }
    }
  }

  function visit(node: t.Node): void {
    // Decorators may stand before the `export` that holds their class.
    const declaration = declarationOf(node);
    const start = Math.min(node.start!, declaration.start!);
    if ((signs[firstSignFrom(start)]?.next ?? Infinity) >= node.end!) return;
    if (isTypeDeclaration(declaration) || declaration.type === "ClassExpression") {
      claim(declaration, { start, end: declaration.id ? declaration.id.start! - 1 : bodyOf(declaration).start! - 1 });
      for (const member of membersOf(declaration)) claim(member, { start: member.start!, end: headEnd(member) });
    } else if (isValueDeclaration(declaration)) {
      claim(declaration, { start, end: declaration.start! }, (sign) => "tags" in sign && sign.tags.includes("replace"));
    }
    forEachChild(babel, declaration, visit);
  }

  visit(ast.program);
  return markers;
}

export function isValueDeclaration(
  node: t.Node,
): node is t.FunctionDeclaration | t.TSDeclareFunction | t.VariableDeclaration {
  return (
    node.type === "FunctionDeclaration" || node.type === "TSDeclareFunction" || node.type === "VariableDeclaration"
  );
}

/** Whether these markers make a file this package's business. A tag on a member of a plain class does not. */
export function marksFile(markers: ReadonlyMap<t.Node, Marker>): boolean {
  return Array.from(markers).some(([node, { tags }]) => isValueDeclaration(node) || tags.has("partial"));
}

export function commentAt(comments: t.Comment[], position: number): t.Comment | undefined {
  const comment = comments[lowerBound(comments, position + 1, (candidate) => candidate.end!)];
  return comment && contains(spanOf(comment), position) ? comment : undefined;
}

export function bodyOf(node: TypeNode): t.Node {
  return node.type === "TSEnumDeclaration" ? enumBody(node) : node.body;
}

export function membersOf(node: TypeNode): t.Node[] {
  return node.type === "TSEnumDeclaration" ? enumBody(node).members : node.body.body;
}

/** The last position at which a token after a member's modifiers can start. */
function headEnd(member: t.Node): number {
  if (!("key" in member)) return member.start!;
  return "computed" in member && member.computed ? member.key.start! - 1 : member.key.start!;
}
