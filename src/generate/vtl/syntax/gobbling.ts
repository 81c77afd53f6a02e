// The white space that Apache Velocity 2 drops around directives, by its default rule, which it calls "lines".
import { type Token, endsLine, isBlank, isDirective, opensBlock } from "./tokens";

/**
 * Returns the tokens that Velocity drops. A directive that starts a line loses its indent. A line break is dropped
 * after a `##` comment, `#parse`, `#include` and the start of a block or branch, wherever those stand. After any other
 * directive it is dropped if that directive, or the block that it ends, started a line.
 */
export function gobbledTokens(tokens: Token[]): Set<Token> {
  const gobbled = new Set<Token>();
  const blocksThatStartLines: boolean[] = [];
  let startsLine = true;

  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1];
    if (gobbled.has(token)) continue;
    if (startsLine && isBlank(token) && !endsLine(token) && (next?.kind === "directive" || next?.kind === "call")) {
      gobbled.add(token);
      continue;
    }

    const startsBranch = isDirective(token, "if", "elseif", "else");
    let takesLineBreak: boolean;
    if (opensBlock(token)) blocksThatStartLines.push(startsLine);
    if (token.kind === "comment") takesLineBreak = token.endsLine;
    else if (token.kind !== "directive" && token.kind !== "call") takesLineBreak = false;
    else if (isDirective(token, "end")) takesLineBreak = blocksThatStartLines.pop() ?? false;
    else takesLineBreak = startsLine || startsBranch || opensBlock(token) || isDirective(token, "parse", "include");

    if (takesLineBreak && isBlank(next) && endsLine(next)) {
      gobbled.add(next!);
      startsLine = true;
    } else if (!startsBranch) {
      startsLine = endsLine(token);
    }
  }
  return gobbled;
}
