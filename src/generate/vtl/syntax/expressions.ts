// Parses what stands in a reference or between a directive's parentheses.
import { spelledNumber } from "../../values/spelled";
import { checkLimit } from "../limits";
import type { Expression, Operator, Reference, ReferenceAccess } from "./nodes";

/** Thrown for text that is not VTL. The caller knows what it should have been. */
export class Malformed extends Error {}

/** In Velocity only a doubled quote escapes a quote, so `"\"` is a backslash. */
export const JAVA_STRING = /"(?:""|[^"])*"|'(?:''|[^'])*'/y;
export const JAVASCRIPT_STRING = /"(?:\\"|""|[^"])*"|'(?:\\'|''|[^'])*'/y;

const OPERATOR = /\|\||&&|[=!<>]=|[-+*/%<>]|(?:or|and|eq|ne|lt|le|gt|ge)\b/y;
const WORDS: Record<string, Operator> = {
  or: "||",
  and: "&&",
  eq: "==",
  ne: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
};

/** From the loosest to the tightest. */
const JAVA_PRECEDENCE = [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]];
const JAVASCRIPT_PRECEDENCE = [["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]];

/** A hyphen continues a name, as in `${field.max-length}`. Under Java's semantics, `$count-1` subtracts. */
const JAVA_NAME = /[A-Za-z_]\w*(?:-[A-Za-z_]\w*)*/y;
const JAVASCRIPT_NAME = /[A-Za-z_](?:[\w-]*\w)?/y;

const NUMBER = /-?(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[-+]?\d+)?/iy;
const KEYWORDS: Record<string, unknown> = { true: true, false: false, null: null };

export class ExpressionParser {
  readonly isJava: boolean;
  readonly #text: string;
  #position = 0;
  #depth = 0;
  /** Whether a space may end the expression, as it does between the arguments of a macro. */
  #isInRow = false;

  constructor(text: string, isJava: boolean) {
    this.#text = text;
    this.isJava = isJava;
  }

  /** Takes what matches the sticky pattern after any white space, if that comes next. */
  accept(pattern: RegExp): string | undefined {
    const start = this.#position;
    this.#acceptAdjacent(/(?:\s|##.*)*/y);
    const found = this.#acceptAdjacent(pattern);
    if (found === undefined) this.#position = start;
    return found;
  }

  expect(pattern: RegExp): string {
    const found = this.accept(pattern);
    if (found === undefined) throw new Malformed();
    return found;
  }

  /** Returns the result, provided that no text is left. */
  finish<Result>(result: Result): Result {
    this.expect(/$/y);
    return result;
  }

  expression(): Expression {
    return this.#nested(false, () => this.#binary(0));
  }

  /** Parses one of several expressions that only spaces may separate. */
  expressionInRow(): Expression {
    return this.#nested(true, () => this.#binary(0));
  }

  /** Parses `$name` or `${name}`, where a directive declares it. */
  variable(): string {
    return this.expect(/\$!?(?:\{[A-Za-z_][\w-]*\}|[A-Za-z_][\w-]*)/y).replace(/[$!{}]/g, "");
  }

  reference(): Reference {
    const opening = this.expect(/\$!?\{?/y);
    const name = this.#acceptAdjacent(this.#name);
    if (name === undefined) throw new Malformed();
    const args = this.#continuesWith(/\(/y) ? this.#sequence(/\)/y) : undefined;
    const reference: Reference = { type: "reference", name, isQuiet: opening.includes("!"), args, accesses: [] };
    for (let access; (access = this.#access());) reference.accesses.push(access);
    if (opening.endsWith("{")) {
      if (this.accept(/\|(?!\|)/y)) reference.alternate = this.expression();
      this.expect(/\}/y);
    }
    return reference;
  }

  get #name(): RegExp {
    return this.isJava ? JAVA_NAME : JAVASCRIPT_NAME;
  }

  #access(): ReferenceAccess | undefined {
    if (this.#continuesWith(/\[/y)) {
      const key = this.expression();
      this.expect(/\]/y);
      return { type: "index", key };
    }
    if (!this.#continuesWith(/\.(?=[A-Za-z_])/y)) return undefined;
    const name = this.expect(this.#name);
    return this.#continuesWith(/\(/y)
      ? { type: "method", name, args: this.#sequence(/\)/y) }
      : { type: "property", name };
  }

  #binary(level: number): Expression {
    const operators = (this.isJava ? JAVA_PRECEDENCE : JAVASCRIPT_PRECEDENCE)[level];
    if (!operators) return this.#unary();
    let left = this.#binary(level + 1);
    for (let operator; (operator = this.#operator(operators));)
      left = { type: "binary", operator, left, right: this.#binary(level + 1) };
    return left;
  }

  #operator(among: string[]): Operator | undefined {
    const start = this.#position;
    const startsNegativeArgument = this.#isInRow && this.#acceptAdjacent(/\s+-\S/y);
    const written = startsNegativeArgument ? "" : (this.accept(OPERATOR) ?? "");
    const operator = WORDS[written] ?? (written as Operator);
    if (among.includes(operator)) return operator;
    this.#position = start;
    return undefined;
  }

  #unary(): Expression {
    const number = this.accept(NUMBER);
    if (number) return { type: "literal", value: spelledNumber(Number(number), number) };
    const sign = this.accept(/[!-]|not\b/y);
    if (!sign) return this.#primary();
    return { type: sign === "-" ? "negate" : "not", operand: this.#nested(this.#isInRow, () => this.#unary()) };
  }

  #primary(): Expression {
    const keyword = this.accept(/(?:true|false|null)\b/y);
    if (keyword) return { type: "literal", value: KEYWORDS[keyword] };
    const string = this.accept(this.isJava ? JAVA_STRING : JAVASCRIPT_STRING);
    if (string) return this.#string(string);
    if (this.accept(/\[/y)) return this.#listOrRange();
    if (this.accept(/\{/y)) return this.#map();
    if (!this.accept(/\(/y)) return this.reference();
    const inner = this.expression();
    this.expect(/\)/y);
    return inner;
  }

  #string(written: string): Expression {
    const quote = written[0]!;
    const escapedQuote = RegExp(String.raw`[${quote}${this.isJava ? "" : "\\\\"}]${quote}`, "g");
    const text = written.slice(1, -1).replace(escapedQuote, quote);
    return quote === '"' && /[$#]|\\u/.test(text) ? { type: "string", text } : { type: "literal", value: text };
  }

  #listOrRange(): Expression {
    if (this.accept(/\]/y)) return { type: "list", items: [] };
    const from = this.expression();
    if (!this.accept(/\.\./y)) return { type: "list", items: this.#sequence(/\]/y, [from]) };
    const to = this.expression();
    this.expect(/\]/y);
    return { type: "range", from, to };
  }

  #map(): Expression {
    const entries: [Expression, Expression][] = [];
    while (!this.accept(/\}/y)) {
      if (entries.length > 0) this.expect(/,/y);
      const key = this.expression();
      this.expect(/:/y);
      entries.push([key, this.expression()]);
    }
    return { type: "map", entries };
  }

  /** Parses expressions with commas between them, up to and including the closing bracket. */
  #sequence(closer: RegExp, items: Expression[] = []): Expression[] {
    while (!this.accept(closer)) {
      if (items.length > 0) this.expect(/,/y);
      items.push(this.expression());
    }
    return items;
  }

  #nested(isInRow: boolean, parse: () => Expression): Expression {
    const outer = this.#isInRow;
    this.#isInRow = isInRow;
    checkLimit("depth", ++this.#depth);
    const expression = parse();
    this.#depth--;
    this.#isInRow = outer;
    return expression;
  }

  /** Whether a chain of calls goes on. It may run over several lines, except where a space ends the expression. */
  #continuesWith(pattern: RegExp): boolean {
    return (this.#isInRow ? this.#acceptAdjacent(pattern) : this.accept(pattern)) !== undefined;
  }

  #acceptAdjacent(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    const found = pattern.exec(this.#text)?.[0];
    this.#position += found?.length ?? 0;
    return found;
  }
}
