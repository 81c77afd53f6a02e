// Decides which `$` and `#` belong to Velocity. Everything else is text that the engine never sees, and so cannot harm.
import type { Span } from "../../diagnostics/diagnostic";
import { TextTracker } from "./text-state";

export type Token = Span &
  (
    | { kind: "text"; text: string; isRaw?: true }
    | { kind: "reference" | "comment" }
    /** `argument` includes its parentheses. */
    | { kind: "directive" | "call"; name: string; argument: string }
    | { kind: "unclosed"; closer: string }
  );

export interface Names {
  isFunction(name: string): boolean;
  isMacro(name: string): boolean;
}

const STRING = String.raw`"(?:\\"|[^"])*"|'(?:\\'|[^'])*'`;
const BRACKET_OR_STRING = RegExp(String.raw`[()[\]{}]|${STRING}`, "g");

const CONDITION = /^\((?:[\s(!]|not\b)*(?:[$"'\d-]|true\b|false\b)/;

/** How the argument of each directive starts. That of a private method of the same name starts otherwise. */
const ARGUMENTS = new Map([
  ["if", CONDITION],
  ["elseif", CONDITION],
  ["set", /^\(\s*\$[\w.!{}[\]$"'-]+\s*=(?![=>])/],
  ["foreach", /^\(\s*\$\S+\s+in\b/],
  ["macro", /^\(\s*[\w-]+(?:[\s,]+\$\w+)*\s*\)$/],
  ["define", /^\(\s*\$\w+\s*\)$/],
  ["parse", /^\(\s*["']/],
  ["include", /^\(\s*["']/],
  ["evaluate", /^\(\s*["']/],
]);
const BARE = new Set(["else", "end", "break", "stop"]);

export function opensBlock(token: Token): boolean {
  if (token.kind === "call") return token.name.startsWith("@");
  return token.kind === "directive" && ["if", "foreach", "macro", "define"].includes(token.name);
}

export function isEnd(token: Token): boolean {
  return token.kind === "directive" && token.name === "end";
}

/** `isValue` is for the inside of a string, which holds no comments. */
export function scan(source: string, names: Names, isValue: boolean): Token[] {
  const tokens: Token[] = [];
  const tracker = new TextTracker();
  const openBlocks: Token[] = [];
  let textStart = 0;
  let tracked = 0;

  function matchAt(pattern: RegExp, position: number): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(source);
  }

  /** The offset after the bracket that closes the one at `open`. */
  function afterBrackets(open: number): number | undefined {
    let depth = 0;
    for (let found = matchAt(BRACKET_OR_STRING, open); found; found = BRACKET_OR_STRING.exec(source)) {
      if ("([{".includes(found[0])) depth++;
      else if (")]}".includes(found[0]) && --depth === 0) return found.index + 1;
    }
    return undefined;
  }

  const lineBefore = (position: number): string => source.slice(source.lastIndexOf("\n", position) + 1, position);
  const lineAfter = (position: number): string => matchAt(/[^\n]*/y, position)![0];
  const unclosed = (start: number, end: number, closer: string): Token => ({ kind: "unclosed", start, end, closer });

  function reference(start: number): Token | undefined {
    const head = matchAt(/\$!?(?:\{|([A-Za-z_]\w*))/y, start);
    if (!head) return undefined;
    let end = start + head[0].length;
    if (head[1] === undefined) return { kind: "reference", start, end: afterBrackets(end - 1) ?? end };

    let canCall = names.isFunction(head[1]);
    for (;;) {
      const property = matchAt(/\.[A-Za-z_]\w*/y, end);
      const hasBrackets = (canCall && source[end] === "(") || matchAt(/\[\s*(?:-?\d|["']|\$[!{A-Za-z_])/y, end);
      if (!property && !hasBrackets) return { kind: "reference", start, end };
      const next = property ? end + property[0].length : afterBrackets(end);
      if (next === undefined) return unclosed(start, end + 1, source[end] === "(" ? ")" : "]");
      canCall = property !== null;
      end = next;
    }
  }

  function rawOrComment(start: number): Token | undefined {
    if (source.startsWith("#[[", start)) {
      const close = source.indexOf("]]#", start + 3);
      if (close === -1) return unclosed(start, start + 3, "]]#");
      return { kind: "text", start, end: close + 3, text: source.slice(start + 3, close), isRaw: true };
    }
    const startsLine = lineBefore(start).trim() === "";
    if (isValue || !(tracker.state === "code" || (tracker.state === "comment" && startsLine))) return undefined;
    if (source.startsWith("##", start)) return { kind: "comment", start, end: start + lineAfter(start).length };
    if (!source.startsWith("#*", start)) return undefined;
    const close = source.indexOf("*#", start + 2);
    return close === -1 ? unclosed(start, start + 2, "*#") : { kind: "comment", start, end: close + 2 };
  }

  function directive(start: number): Token | undefined {
    const head = matchAt(/#(?:\{(\w+)\}|(@?[A-Za-z_]\w*(?!\p{ID_Continue})))/uy, start);
    if (!head) return undefined;
    const name = head[1] ?? head[2]!;
    const isBraced = head[1] !== undefined;
    const nameEnd = start + head[0].length;
    if (BARE.has(name)) {
      const isText = !isBraced && isPrivateName(name, start, nameEnd);
      return isText ? undefined : { kind: "directive", start, end: nameEnd, name, argument: "" };
    }

    const shape = ARGUMENTS.get(name);
    const gap = matchAt(/[ \t]*(?=\()/y, nameEnd);
    if (!gap || !(shape || names.isMacro(name.replace("@", "")))) return undefined;
    const open = nameEnd + gap[0].length;
    const end = afterBrackets(open);
    if (end === undefined) return isMember(start) ? undefined : unclosed(start, open + 1, ")");

    const argument = source.slice(open, end);
    const fits = shape?.test(argument) ?? false;
    const hasBody = /^\s*(?:\{|:.*[{;]\s*$)/.test(lineAfter(end));
    const isCertain = isBraced || (fits && ["if", "elseif", "set", "foreach"].includes(name));
    const isMethod = shape ? hasBody : hasBody && source.includes(`.#${name}(`);
    if (!isCertain && (isMember(start) || isMethod || (shape && !fits && source[end] === ";"))) return undefined;
    return { kind: shape ? "directive" : "call", start, end, name, argument };
  }

  /** Whether a receiver and a dot come before, as in `this.#end`, but not in `#if($more).#end` or `...#end`. */
  function isMember(start: number): boolean {
    const followsDirective = textStart === start - 1 && tokens.at(-1)?.kind === "directive";
    return !followsDirective && /(?:[\p{ID_Continue}$)\]}?!]|^\s*)\.$/u.test(lineBefore(start));
  }

  /** A wrong answer for `#end` leaves the blocks unbalanced, which is an error that offers `#{end}`. */
  function isPrivateName(name: string, start: number, end: number): boolean {
    const before = lineBefore(start);
    const after = lineAfter(end);
    const block = openBlocks.at(-1);
    const isInline = block !== undefined && block.end >= start - before.length;
    if (isMember(start)) {
      return (
        !isInline ||
        /(?:\bthis|\?)\.$/.test(before) ||
        name === "stop" ||
        name === "break" ||
        /^[;(),.[].*#\{?end/.test(after)
      );
    }
    const looksDeclared = /^(?:\s*[=;(:<]|[?!][:;]|\s+in\s)/.test(after);
    if (name === "stop" || name === "break")
      return looksDeclared || !/^\s*(?:#|$)/.test(after) || /[\w"'/]$/.test(before);
    if (!looksDeclared || isInline) return false;
    const startsMember = /^\s*(?:(?:static|readonly|accessor|async|get|set)\s+|\*\s*)*$/.test(before);
    const isUsed = RegExp(String.raw`\bthis\.#${name}\b`).test(source);
    return !block || (isUsed && /(?:^|[\s({;!])$/.test(before)) || (startsMember && /^\s*=/.test(after));
  }

  function endText(end: number): void {
    if (end > textStart) tokens.push({ kind: "text", start: textStart, end, text: source.slice(textStart, end) });
  }

  for (let sign = matchAt(/[$#]/g, 0), next; sign; sign = matchAt(/[$#]/g, next)) {
    const start = sign.index;
    tracker.read(source.slice(tracked, start));
    tracked = start;
    next = start + 1;
    const token = sign[0] === "$" ? reference(start) : (rawOrComment(start) ?? directive(start));
    if (!token) continue;

    let backslashes = 0;
    while (start - backslashes > textStart && source[start - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 1) {
      // In a regular expression, the backslash of `\$name` is JavaScript's own.
      if (tracker.state !== "regex") {
        endText(start - 1);
        textStart = start;
      }
      if (token.kind === "comment") next = start + matchAt(/#+/y, start)![0].length;
      continue;
    }

    endText(start);
    tokens.push(token);
    if (opensBlock(token)) openBlocks.push(token);
    else if (isEnd(token)) openBlocks.pop();
    tracker.read(token.kind === "text" ? token.text : token.kind === "reference" ? "x" : "");
    textStart = tracked = next = token.end;
  }
  endText(source.length);
  return tokens;
}
