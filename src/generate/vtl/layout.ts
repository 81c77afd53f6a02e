import { type Token, isEnd, opensBlock } from "./scan";

/** A line whose only content is one macro call or one whole block. Its indent and line break depend on what that gives. */
export interface OptionalLine {
  kind: "line";
  indent: string;
  tokens: Token[];
  ending: string;
}

/** Removes the indent and the line break of each line that holds only directives and comments. */
export function layOut(tokens: Token[]): (Token | OptionalLine)[] {
  return linesOf(tokens).flatMap((line): (Token | OptionalLine)[] => {
    const content = line.filter((token) => !isBlank(token) && token.kind !== "comment");
    if (line.every(isBlank)) return line;
    if (content.every((token) => token.kind === "directive" && token.name !== "include" && token.name !== "parse")) {
      // In `#if($a) #end`, the space is what the block is there for.
      if (!isOneUnit(content) || content.length === 1) return content;
    }
    if (!isOneUnit(content)) return line;

    const [first, last] = [line[0]!, line.at(-1)!];
    return [
      {
        kind: "line",
        indent: isBlank(first) ? first.text : "",
        tokens: line.slice(line.indexOf(content[0]!), line.indexOf(content.at(-1)!) + 1),
        ending: isBlank(last) && last.text.endsWith("\n") ? "\n" : "",
      },
    ];
  });
}

function linesOf(tokens: Token[]): Token[][] {
  const lines: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind !== "text" || token.isRaw) {
      lines.at(-1)!.push(token);
      continue;
    }
    for (const text of token.text.split(/(?<=\n)/)) {
      lines.at(-1)!.push({ ...token, text });
      if (text.endsWith("\n")) lines.push([]);
    }
  }
  return lines;
}

function isBlank(token: Token): token is Token & { kind: "text" } {
  return token.kind === "text" && !token.isRaw && /^[ \t\n]*$/.test(token.text);
}

function isOneUnit(content: Token[]): boolean {
  const [first] = content;
  if (!first) return false;
  if (!opensBlock(first)) return content.length === 1 && (first.kind === "call" || first.kind === "directive");
  let depth = 0;
  return (
    content.findIndex((token) => (depth += Number(opensBlock(token)) - Number(isEnd(token))) === 0) ===
    content.length - 1
  );
}
