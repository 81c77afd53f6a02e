import type { Span } from "../../../diagnostics/diagnostic";

export type Token = Span &
  (
    | { kind: "text"; text: string; isRaw?: true }
    | { kind: "reference" }
    | { kind: "comment"; endsLine: boolean }
    /** `argument` includes its parentheses. The name of a call with a body starts with `@`. */
    | { kind: "directive" | "call"; name: string; argument: string }
    | { kind: "unclosed"; closer: string }
    /** Marks a spot that Apache Velocity reads in another way. */
    | { kind: "difference"; problem: string }
  );

export type DirectiveToken = Token & { kind: "directive" | "call" };

export function isDirective(token: Token | undefined, ...names: string[]): boolean {
  return token?.kind === "directive" && names.includes(token.name);
}

export function opensBlock(token: Token): boolean {
  return token.kind === "call" ? token.name.startsWith("@") : isDirective(token, "if", "foreach", "macro", "define");
}

export function isBlank(token: Token | undefined): boolean {
  return token?.kind === "text" && !token.isRaw && /^[ \t\n]*$/.test(token.text);
}

/** Whether the token is text that ends with a line break. */
export function endsLine(token: Token | undefined): boolean {
  return token?.kind === "text" && !token.isRaw && token.text.endsWith("\n");
}
