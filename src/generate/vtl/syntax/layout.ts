// The white space that is dropped under JavaScript's semantics: that of each line with only directives and comments.
import type { Span } from "../../../diagnostics/diagnostic";
import type { Margins } from "./nodes";
import { type Token, endsLine, isBlank, isDirective, opensBlock } from "./tokens";

/** A line whose only content is one macro call or one whole block. Its indent and line break depend on what that gives. */
export interface OptionalLine extends Span {
  kind: "line";
  margins: Margins;
  tokens: Token[];
}

/**
 * Drops the white space around directives. `gobbled` is what Velocity would drop. Wherever that is not what is dropped
 * here, a token marks the difference.
 */
export function layOut(tokens: Token[], gobbled: Set<Token>): (Token | OptionalLine)[] {
  const lastContent = tokens.findLast((token) => !isBlank(token));
  /** White space at the very end of a template is not worth a warning. */
  const isTrailing = (token: Token): boolean => token.start >= (lastContent?.end ?? 0);

  function keep(line: Token[], isKept: (token: Token) => boolean = () => true): Token[] {
    return line.flatMap((token) => {
      const kept = isKept(token) ? [token] : [];
      if (!isBlank(token) || isTrailing(token) || isKept(token) !== gobbled.has(token)) return kept;
      const problem = `${isKept(token) ? "drops" : "keeps"} this ${endsLine(token) ? "line break" : "white space"}`;
      return [{ kind: "difference", start: token.start, end: token.end, problem }, ...kept];
    });
  }

  function optionalLine(line: Token[], content: Token[]): OptionalLine {
    const [first, last] = [line.indexOf(content[0]!), line.indexOf(content.at(-1)!)];
    const keptByJava = (margin: Token[]): string =>
      margin.map((each) => (gobbled.has(each) ? "" : textOf(each))).join("");
    const ending = endsLine(line.at(-1)) ? "\n" : "";
    const java = {
      indent: keptByJava(line.slice(0, first)),
      ending: content.at(-1) === lastContent ? undefined : keptByJava(line.slice(last + 1)),
    };
    const { start, end } = content[0]!;
    const margins = { indent: textOf(line[0]!), ending, java };
    return { kind: "line", start, end, margins, tokens: keep(line.slice(first, last + 1)) };
  }

  return linesOf(tokens).flatMap((line): (Token | OptionalLine)[] => {
    if (line.every(isBlank)) return line;
    const content = line.filter((token) => !isBlank(token) && token.kind !== "comment" && token.kind !== "difference");
    if (content.every((token) => token.kind === "directive" && !isDirective(token, "include", "parse"))) {
      // In `#if($a) #end`, the space is what the block is there for.
      if (!isOneUnit(content) || content.length === 1) return keep(line, (token) => !isBlank(token));
    }
    return isOneUnit(content) ? [optionalLine(line, content)] : keep(line);
  });
}

function linesOf(tokens: Token[]): Token[][] {
  const lines: Token[][] = [[]];
  for (const token of tokens) {
    lines.at(-1)!.push(token);
    if (endsLine(token)) lines.push([]);
  }
  return lines;
}

function textOf(token: Token): string {
  return token.kind === "text" ? token.text : "";
}

function isOneUnit(content: Token[]): boolean {
  const [first] = content;
  if (!first) return false;
  if (!opensBlock(first)) return content.length === 1 && (first.kind === "call" || first.kind === "directive");
  let depth = 0;
  const last = content.findIndex(
    (token) => (depth += Number(opensBlock(token)) - Number(isDirective(token, "end"))) === 0,
  );
  return last === content.length - 1;
}
