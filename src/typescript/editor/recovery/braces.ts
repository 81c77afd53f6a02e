// In the merged class, a brace that one part leaves open would swallow the members of the parts after it.

/**
 * The text with its braces paired, and every token where it was. Indentation tells which brace is the odd one.
 * `code` is the text without its literals, comments and keywords.
 */
export function withPairedBraces(text: string, code: string): string {
  let missing = code.split("{").length - code.split("}").length;
  if (missing === 0) return text;

  const characters = text.split("");
  /** For each open brace, the indent of its line. */
  const open: number[] = [];
  for (const { 0: written, 1: blanks, index } of text.matchAll(/^([ \t]*)\S.*/gm)) {
    const line = code.slice(index, index + written.length);
    // A doc comment belongs to what follows it, so a brace has to close before it.
    if (line.trim() === "" && !written.startsWith("/**", blanks!.length)) continue;
    const indent = blanks!.length;
    const leaves = (outer: number): boolean => outer > indent || (outer === indent && !/^\s*[})\]]/.test(line));
    let free = index + indent - 1;
    while (missing > 0 && leaves(open.at(-1) ?? -1) && /\s/.test(text[free] ?? "")) {
      characters[free--] = "}";
      open.pop();
      missing--;
    }
    for (const { 0: brace, index: column } of line.matchAll(/[{}]/g)) {
      if (brace === "{") open.push(indent);
      else if (missing < 0 && (open.at(-1) ?? -1) < indent) {
        characters[index + column] = " ";
        missing++;
      } else open.pop();
    }
  }
  return characters.join("") + "\n}".repeat(open.length);
}
