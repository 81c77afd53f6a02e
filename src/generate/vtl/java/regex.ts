// Translates a regular expression of Java's into one of JavaScript's that matches the same, or refuses it.
import { Refusal } from "../refusal";
import { LINE_BREAKS, classOfEscape, classOfProperty, literal } from "./regex-classes";

export interface Translation {
  /** The pattern, for the `u` flag. Java's group 1 is the group named `g1`. */
  source: string;
  groups: CaptureGroup[];
  /** It has a `\b`, on which Java's versions agree only for ASCII. */
  needsAscii: boolean;
}

export interface CaptureGroup {
  name?: string;
  /** A match may pass it by. */
  isOptional?: boolean;
  /** It is optional inside a repetition. Java then keeps what an earlier turn captured, and JavaScript does not. */
  isUnreliable?: boolean;
}

/** A translated part of a pattern. */
interface Piece {
  source: string;
  mayBeEmpty: boolean;
}

const ANYTHING = "[^]";
const START = `(?<!${ANYTHING})`;
const END = `(?!${ANYTHING})`;
const NOT_INSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;
const END_OF_LAST_LINE = String.raw`(?=(?:\r\n|[${LINE_BREAKS}])?${END})${NOT_INSIDE_CRLF}`;

const ANCHORS: Record<string, string> = { A: START, z: END, Z: END_OF_LAST_LINE, b: "\\b", B: "\\B" };
const CONTROLS: Record<string, string> = { t: "\t", n: "\n", r: "\r", f: "\f", a: "\x07", e: "\x1b" };

/** The codes of `A` to `Z` and of `a` to `z`, each with the distance to the other case. */
const CASES = [
  [65, 90, 32],
  [97, 122, -32],
] as const;

export function translate(pattern: string): Translation {
  return new Translator(pattern).translate();
}

class Translator {
  readonly #pattern: string;
  readonly #groups: CaptureGroup[] = [];
  #rest: string;
  #flags = "";
  #needsAscii = false;
  #atomicGroups = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
    const escapeAll = (text: string): string =>
      text.replace(/[^]/gu, (each) => `\\x{${each.codePointAt(0)!.toString(16)}}`);
    this.#rest = pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (all, quoted) =>
      quoted === undefined ? all : escapeAll(quoted),
    );
  }

  translate(): Translation {
    const { source } = this.#alternatives();
    if (this.#rest) this.#refuse("has a `)` that closes nothing");
    return { source, groups: this.#groups, needsAscii: this.#needsAscii };
  }

  #alternatives(): Piece {
    const firstGroup = this.#groups.length;
    const alternatives: Piece[][] = [];
    do {
      const sequence = [];
      while (/^[^|)]/.test(this.#rest)) sequence.push(this.#repeated());
      alternatives.push(sequence);
    } while (this.#take(/^\|/));
    if (alternatives.length > 1) for (const group of this.#groups.slice(firstGroup)) group.isOptional = true;
    return {
      source: alternatives.map((sequence) => sequence.map(({ source }) => source).join("")).join("|"),
      mayBeEmpty: alternatives.some((sequence) => sequence.every(({ mayBeEmpty }) => mayBeEmpty)),
    };
  }

  #repeated(): Piece {
    const firstGroup = this.#groups.length;
    const before = this.#rest;
    const atom = this.#atom();
    const written = before.slice(0, before.length - this.#rest.length);
    const [, quantifier, mode] = this.#take(/^([?*+]|\{\d+(?:,\d*)?\})([?+]?)/) ?? [];
    if (!quantifier) return atom;
    // A turn that matches nothing ends a repetition in Java, while JavaScript looks for a longer match in its place.
    if (atom.mayBeEmpty && /\|(?!\)$)|[?*}]\?/.test(written))
      this.#refuse(`repeats \`${written}\`, which can match nothing`);
    const isOptional = /^(?:[?*]|\{0)/.test(quantifier);
    for (const group of this.#groups.slice(firstGroup)) {
      group.isUnreliable ||= (group.isOptional || atom.mayBeEmpty) && quantifier !== "?";
      group.isOptional ||= isOptional;
    }
    const repeated = `(?:${atom.source})${quantifier}`;
    return {
      source: mode === "+" ? this.#atomic(repeated) : repeated + mode,
      mayBeEmpty: isOptional || atom.mayBeEmpty,
    };
  }

  #atom(): Piece {
    if (/^[?*+{]/.test(this.#rest)) this.#refuse(`has a \`${this.#rest[0]}\` that repeats nothing`);
    if (this.#take(/^\(/)) return this.#group();
    const [, number, name] = this.#take(/^\\(?:([1-9])|k<(\w+)>)/) ?? [];
    const source = number || name ? this.#backReference(number, name) : this.#anchor();
    return source ? { source, mayBeEmpty: true } : { source: this.#consumer(), mayBeEmpty: false };
  }

  #anchor(): string | undefined {
    if (this.#take(/^\^/)) return this.#has("m") ? `(?<![^${LINE_BREAKS}])${NOT_INSIDE_CRLF}(?=${ANYTHING})` : START;
    if (this.#take(/^\$/)) return this.#has("m") ? `(?![^${LINE_BREAKS}])${NOT_INSIDE_CRLF}` : END_OF_LAST_LINE;
    const [, letter] = this.#take(/^\\([AzZbB])/) ?? [];
    this.#needsAscii ||= letter === "b" || letter === "B";
    return letter && ANCHORS[letter];
  }

  /** Translates what matches one character, or one line break. */
  #consumer(): string {
    if (this.#take(/^\[/)) return this.#characterClass();
    if (this.#take(/^\./)) return this.#has("s") ? ANYTHING : `[^${LINE_BREAKS}]`;
    if (this.#take(/^\\R/)) return String.raw`(?:\r\n|[\v\f${LINE_BREAKS}])`;
    return this.#namedClass() ?? this.#characters(this.#character());
  }

  #group(): Piece {
    const outerFlags = this.#flags;
    const [, on, off = "", end] = this.#take(/^\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])/) ?? [];
    if (on !== undefined) {
      if (/[^ims]/.test(on + off)) this.#refuse("has a flag other than `i`, `m` and `s`");
      this.#flags = [...this.#flags, ...on].filter((flag) => !off.includes(flag)).join("");
      if (end === ")") return { source: "", mayBeEmpty: true };
    }
    const kind = end ? "?:" : this.#take(/^\?(?:<?[=!]|>)/)?.[0];
    const name = kind ? undefined : this.#take(/^\?<([a-zA-Z][a-zA-Z\d]*)>/)?.[1];
    const opening = kind ?? `?<g${this.#groups.push({ name })}>`;

    const firstInner = this.#groups.length;
    const inner = this.#alternatives();
    if (!this.#take(/^\)/)) this.#refuse("has a `(` that is never closed");
    this.#flags = outerFlags;
    // JavaScript matches a lookbehind from right to left, so its groups capture other text.
    if (kind?.startsWith("?<") || kind === "?!")
      for (const group of this.#groups.slice(firstInner)) group.isUnreliable = true;
    const source = kind === "?>" ? this.#atomic(inner.source) : `(${opening}${inner.source})`;
    return { source, mayBeEmpty: inner.mayBeEmpty || /[=!]$/.test(opening) };
  }

  /** Makes an atomic group out of a lookahead, which never gives back what it matched. */
  #atomic(source: string): string {
    const name = `a${++this.#atomicGroups}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  /**
   * Translates a back reference. Java fails on a reference to a group that took no part in the match, where JavaScript
   * matches nothing.
   */
  #backReference(digit: string | undefined, name: string | undefined): string {
    let number = digit ? Number(digit) : this.#groups.findIndex((group) => group.name === name) + 1;
    while (digit && /^\d/.test(this.#rest) && number * 10 + Number(this.#rest[0]) <= this.#groups.length)
      number = number * 10 + Number(this.#take(/^\d/)![0]);
    const group = this.#groups[number - 1];
    if (!group || group.isOptional || group.isUnreliable || this.#has("i"))
      this.#refuse("refers back to a group that may be unset, or does so while ignoring case");
    return `\\k<g${number}>`;
  }

  /** Translates a character class. Nested classes become alternatives, and `&&` a lookahead. */
  #characterClass(): string {
    const isNegated = this.#take(/^\^/);
    const operands: string[][] = [[]];
    for (let isFirst = true; isFirst || !this.#take(/^\]/); isFirst = false) {
      if (!this.#rest) this.#refuse("has a `[` that is never closed");
      if (this.#take(/^&&/)) operands.push([]);
      else operands.at(-1)!.push(this.#take(/^\[/) ? this.#characterClass() : (this.#namedClass() ?? this.#range()));
    }
    if (operands.some((members) => members.length === 0)) this.#refuse("has an `&&` with nothing on one side");
    const conditions = operands.map((members) => `(?=${members.join("|")})`).join("");
    return `(?:${isNegated ? `(?!${conditions})` : conditions}${ANYTHING})`;
  }

  #range(): string {
    const first = this.#character();
    const last = this.#take(/^-(?![[\]]|$)/) ? this.#character() : first;
    if (last < first) this.#refuse("has a range that runs backwards");
    return this.#characters(first, last);
  }

  /** Translates a range of characters. Java's `i` flag covers only ASCII, so the other case is spelled out. */
  #characters(first: number, last = first): string {
    const ranges = [[first, last]];
    for (const [a, z, shift] of this.#has("i") ? CASES : [])
      if (first <= z && last >= a) ranges.push([Math.max(first, a) + shift, Math.min(last, z) + shift]);
    return `[${ranges.map((range) => range.map(literal).join("-")).join("")}]`;
  }

  #namedClass(): string | undefined {
    const [, letter] = this.#take(/^\\([dDsSwWhHvV])/) ?? [];
    if (letter) return classOfEscape(letter);
    const [written, p, braced, single] = this.#take(/^\\([pP])(?:\{([^}]*)\}|(\w))/) ?? [];
    if (!written) return undefined;
    return classOfProperty(braced ?? single!, p === "P", this.#has("i")) ?? this.#refuse(`has \`${written}\``);
  }

  /** Returns the code of one character, plain or escaped. */
  #character(): number {
    const [, hex] = this.#take(/^\\(x[\da-fA-F]{2}|u(?![dD][89a-fA-F])[\da-fA-F]{4}|x\{[\da-fA-F]{1,5}\})/) ?? [];
    if (hex) return parseInt(hex.replace(/[xu{}]/g, ""), 16);
    const [, octal] = this.#take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/) ?? [];
    if (octal) return parseInt(octal, 8);
    const [, control] = this.#take(/^\\([tnrfae])/) ?? [];
    if (control) return CONTROLS[control]!.charCodeAt(0);
    const [, escaped, unescaped] =
      this.#take(/^(?:\\([^a-zA-Z\d])|([^\\]))/u) ?? this.#refuse(`has \`${this.#rest.slice(0, 2)}\``);
    return (escaped ?? unescaped)!.codePointAt(0)!;
  }

  #has(flag: string): boolean {
    return this.#flags.includes(flag);
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    const found = pattern.exec(this.#rest) ?? undefined;
    if (found) this.#rest = this.#rest.slice(found[0].length);
    return found;
  }

  #refuse(problem: string): never {
    throw unusablePattern(this.#pattern, problem);
  }
}

export function unusablePattern(pattern: string, problem: string): Refusal {
  const fix =
    "Write the pattern in another way, or match it in a helper. To match text as it is, put it between `\\Q` and `\\E`.";
  return new Refusal(`The regular expression \`${pattern}\` cannot be used: it ${problem}`, fix);
}
