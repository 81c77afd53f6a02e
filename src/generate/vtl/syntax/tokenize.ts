// Gives the tokens of a template under one of the semantics, without the white space that those drop.
import type { SemanticsName } from "../semantics";
import { gobbledTokens } from "./gobbling";
import { type OptionalLine, layOut } from "./layout";
import { type KnownNames, scan } from "./scan";
import type { Token } from "./tokens";

/** What the text is: a template's file, the inside of a string in one, or the value of an option such as `output`. */
export type TextKind = "file" | "string" | "option";

export function scanAs(semantics: SemanticsName | undefined, text: string, kind: TextKind, names: KnownNames): Token[] {
  const isJava = semantics === "java";
  return scan(text, names, { isJava, hasComments: kind === "file" || (kind === "string" && isJava) });
}

export function tokenize(
  semantics: SemanticsName | undefined,
  text: string,
  kind: TextKind,
  names: KnownNames,
): (Token | OptionalLine)[] {
  const tokens = scanAs(semantics, text, kind, names);
  const gobbled = gobbledTokens(tokens);
  if (semantics === "java") return tokens.filter((token) => !gobbled.has(token));

  const marked = semantics ? tokens : markDifferences(tokens, scanAs("java", text, kind, names));
  if (kind === "file") return layOut(marked, gobbled);
  return marked.flatMap((token) => (gobbled.has(token) ? [difference(token, "drops white space here"), token] : token));
}

/** Marks each token at whose start Velocity finds another one. */
function markDifferences(tokens: Token[], javaTokens: Token[]): Token[] {
  const byStart = new Map(javaTokens.map((token) => [token.start, token]));
  return tokens.flatMap((token, index) => {
    const java = byStart.get(token.start);
    const followsSameToken = index === 0 || byStart.get(tokens[index - 1]!.start)?.end === tokens[index - 1]!.end;
    const isSame = java ? java.kind === token.kind && java.end === token.end : !followsSameToken;
    return isSame ? token : [difference(token, "reads a `#`, a quote or a backslash here in another way"), token];
  });
}

function difference({ start, end }: Token, problem: string): Token {
  return { kind: "difference", start, end, problem };
}
