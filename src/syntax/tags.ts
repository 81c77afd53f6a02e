export type Tag = "partial" | "required" | "replace" | "fallback" | "sealed";

const MAY_HAVE_TAG = /@(partial|required|replace|fallback|sealed)/;
const TAG = new RegExp(String.raw`(?<=^\*|[\s*])${MAY_HAVE_TAG.source}(?=[\s*.,;:]|$)`, "g");

/** The tags in a block comment's value, which is its text without the delimiters. */
export function tagsIn(comment: string): Tag[] {
  if (!comment.startsWith("*") || !MAY_HAVE_TAG.test(comment)) return [];
  return Array.from(comment.matchAll(TAG), (match) => match[1] as Tag);
}

/** A doc comment's value without these tags, or undefined if they were all that it said. */
export function withoutTags(comment: string, tags: readonly Tag[]): string | undefined {
  const lines = comment.split("\n");
  const kept = lines.flatMap((line, index) => {
    const stripped = line.replace(new RegExp(`${TAG.source} ?`, "g"), (text, tag: Tag) =>
      tags.includes(tag) ? "" : text,
    );
    const isInner = index > 0 && index < lines.length - 1;
    return isInner && stripped !== line && isBlank(stripped) ? [] : [stripped];
  });
  return kept.every(isBlank) ? undefined : kept.join("\n").replace(/(\n\s*)\* $/, "$1");
}

function isBlank(line: string): boolean {
  return /^[\s*]*$/.test(line);
}
