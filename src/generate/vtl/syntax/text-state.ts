export type TextState = "code" | "string" | "template" | "regex" | "comment";

const BEFORE_REGEX = /(?:^|[=(,:[!&|?;{+]|=>|\breturn)\s*$/;

/**
 * Follows a template's text as JavaScript, far enough to know whether a `##` or a `\$` stands in a literal.
 * Only backticks and block comments outlast a line, so an apostrophe in prose misleads it no further than that.
 */
export class TextTracker {
  state: TextState = "code";
  /** What ends the literal or the comment that the text is in. */
  closer = "";
  #recent = "";
  #isEscaped = false;

  read(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const character = text[index]!;
      if (this.state === "code") this.#open(character, text[index + 1]);
      else if (this.#isEscaped) this.#isEscaped = false;
      else if (character === "\\" && this.state !== "comment") this.#isEscaped = true;
      else if (this.#isClosedBy(character)) this.state = "code";
      this.#recent = character === "\n" ? "" : this.#recent.slice(-20) + character;
    }
  }

  #open(character: string, next: string | undefined): void {
    if (character === '"' || character === "'") this.#enter("string", character);
    else if (character === "`") this.#enter("template", character);
    else if (character !== "/") return;
    else if (next === "/") this.#enter("comment", "\n");
    else if (next === "*") this.#enter("comment", "*/");
    else if (BEFORE_REGEX.test(this.#recent)) this.#enter("regex", character);
  }

  #enter(state: TextState, closer: string): void {
    this.state = state;
    this.closer = closer;
  }

  #isClosedBy(character: string): boolean {
    if (character === "\n" && (this.state === "string" || this.state === "regex")) return true;
    if (this.state === "regex" && (character === "[" || character === "]")) {
      this.closer = character === "[" ? "]" : "/";
      return false;
    }
    return (this.#recent + character).endsWith(this.closer);
  }
}
