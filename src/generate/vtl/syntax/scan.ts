// Decides which `$` and `#` belong to Velocity. Everything else is text, so JavaScript's own come out as written.
import { JAVASCRIPT_STRING, JAVA_STRING } from "./expressions";
import { type NameSite, endsWithReceiver, isDeclaredMember, isPrivateEnd, isPrivateExit } from "./private-names";
import { TextTracker } from "./text-state";
import { type Token, isDirective, opensBlock } from "./tokens";

export interface KnownNames {
  /** Whether a name is a function's. Only then is `$name(…)` a call; otherwise the parentheses are text. */
  isFunction(name: string): boolean;
  isVariable(name: string): boolean;
  isMacro(name: string): boolean;
}

export interface ScanOptions {
  isJava: boolean;
  /** Off inside a string under JavaScript's semantics, and in the value of an option. */
  hasComments: boolean;
}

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

/** `#break` and `#stop` with an argument. */
const JAVASCRIPT_EXIT = /#\{?break\}?[ \t]*\(\s*\$\{?foreach\b/y;
const JAVA_EXIT = /#\{?(?:break\}?[ \t]*\(\s*\$|stop\}?[ \t]*\(\s*["'$])/y;

export const DIRECTIVES_WITH_ARGUMENTS = [...ARGUMENTS.keys()];

/** Splits a template into tokens. No token of plain text goes past the end of a line. */
export function scan(source: string, names: KnownNames, { isJava, hasComments }: ScanOptions): Token[] {
  const bracketOrString = RegExp(String.raw`[()[\]{}]|${(isJava ? JAVA_STRING : JAVASCRIPT_STRING).source}`, "g");
  const tokens: Token[] = [];
  const tracker = new TextTracker();
  const openBlocks: Token[] = [];
  let textStart = 0;
  let tracked = 0;

  function matchAt(pattern: RegExp, position: number): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(source);
  }

  /** Returns the offset after the bracket that closes the one at `open`. */
  function afterBrackets(open: number): number | undefined {
    let depth = 0;
    for (let found = matchAt(bracketOrString, open); found; found = bracketOrString.exec(source)) {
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

    const index = isJava ? /\[[\s(-]*(?:\d|["']|\$[!{A-Za-z_])/y : /\[\s*(?:-?\d|["']|\$[!{A-Za-z_])/y;
    let canCall = names.isFunction(head[1]);
    for (;;) {
      const property = matchAt(/\.[A-Za-z_]\w*/y, end);
      const hasBrackets = (canCall && source[end] === "(") || matchAt(index, end);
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
    if (!hasComments || !matchAt(/#[#*]/y, start) || isInJavaScriptText(start)) return undefined;
    if (source[start + 1] === "#")
      return { kind: "comment", start, end: start + lineAfter(start).length, endsLine: true };
    const close = source.indexOf("*#", start + 2);
    return close === -1
      ? unclosed(start, start + 2, "*#")
      : { kind: "comment", start, end: close + 2, endsLine: false };
  }

  /** Whether a `##` or `#*` stands in a literal or a comment of the generated code. */
  function isInJavaScriptText(start: number): boolean {
    if (tracker.state === "code") return false;
    // What is never closed is no JavaScript: it is an apostrophe in prose, say, or a glob such as `image/*`.
    const rest = tracker.state === "string" || tracker.state === "regex" ? lineAfter(start) : source.slice(start);
    if (isJava && tracker.closer !== "\n" && !rest.includes(tracker.closer)) return false;
    const joinsLines = isJava && /^##\s*$/.test(lineAfter(start));
    // In a literal, `##` joins lines only straight after a reference or a directive. Elsewhere it may be Markdown.
    if (tracker.state !== "comment") return !(joinsLines && start === textStart);
    return !joinsLines && lineBefore(start).trim() !== "";
  }

  function directive(start: number): Token | undefined {
    const head = matchAt(/#(?:\{(\w+)\}|(@?[A-Za-z_]\w*(?!\p{ID_Continue})))/uy, start);
    if (!head) return undefined;
    const name = head[1] ?? head[2]!;
    const isBraced = head[1] !== undefined;
    const nameEnd = start + head[0].length;
    if (matchAt(isJava ? JAVA_EXIT : JAVASCRIPT_EXIT, start) && !followsReceiver(start))
      return withArgument(start, name);
    if (BARE.has(name)) {
      const isText = !isBraced && isPrivateName(name, start, nameEnd);
      return isText ? undefined : { kind: "directive", start, end: nameEnd, name, argument: "" };
    }

    const shape = ARGUMENTS.get(name);
    if (!shape && !names.isMacro(name.replace("@", ""))) return undefined;
    // Velocity calls a macro after a dot too, and without parentheses. Only a declared member keeps its name.
    const isJavaCall = isJava && !shape && (isBraced || !isDeclaredMember(name, source));
    const gap = matchAt(isJava && name !== "set" ? /\s*(?=\()/y : /[ \t]*(?=\()/y, nameEnd);
    if (!gap) return isJavaCall ? { kind: "call", start, end: nameEnd, name, argument: "()" } : undefined;
    const open = nameEnd + gap[0].length;
    const end = afterBrackets(open);
    if (end === undefined) return followsReceiver(start) ? undefined : unclosed(start, open + 1, ")");

    const argument = source.slice(open, end);
    const fits = shape?.test(argument) ?? false;
    const hasBody = /^\s*(?:\{|:.*[{;]\s*$)/.test(lineAfter(end));
    const isCertain = isBraced || isJavaCall || (fits && ["if", "elseif", "set", "foreach"].includes(name));
    const isMethod = shape ? hasBody : hasBody && source.includes(`.#${name}(`);
    if (!isCertain && (followsReceiver(start) || isMethod || (shape && !fits && source[end] === ";"))) return undefined;
    return { kind: shape ? "directive" : "call", start, end, name, argument };
  }

  function withArgument(start: number, name: string): Token {
    const open = source.indexOf("(", start);
    const end = afterBrackets(open);
    if (end === undefined) return unclosed(start, open + 1, ")");
    return { kind: "directive", start, end, name, argument: source.slice(open, end) };
  }

  /** Whether a receiver and a dot come before, as in `this.#end`, but not in `#if($more).#end` or `...#end`. */
  function followsReceiver(start: number): boolean {
    const followsDirective = textStart === start - 1 && tokens.at(-1)?.kind === "directive";
    return !followsDirective && endsWithReceiver(lineBefore(start));
  }

  /** Whether a directive that takes no argument is JavaScript's private name instead. */
  function isPrivateName(name: string, start: number, end: number): boolean {
    const before = lineBefore(start);
    const block = openBlocks.at(-1);
    const site: NameSite = {
      source,
      before,
      after: lineAfter(end),
      followsReceiver: followsReceiver(start),
      block: block && (block.end >= start - before.length ? "this line" : "an earlier line"),
    };
    const isExit = name === "stop" || name === "break";
    return isExit ? isPrivateExit(name, site, isJava) : isPrivateEnd(name, site);
  }

  function endText(end: number): void {
    for (const { 0: text, index } of source.slice(textStart, end).matchAll(/[^\n]*\n|[^\n]+/g))
      tokens.push({ kind: "text", start: textStart + index, end: textStart + index + text.length, text });
  }

  /** Leaves a stretch of the source, such as a backslash that escapes, out of the text. */
  function skip(start: number, end: number): void {
    endText(start);
    textStart = end;
  }

  /** Whether an escaped reference is one that Velocity could have evaluated, and so keeps whole, arguments included. */
  function isEscapedWhole(token: Token): boolean {
    const name = token.kind === "reference" && matchAt(/\$!?\{?(\w+)/y, token.start)?.[1];
    return Boolean(name && (names.isVariable(name) || RegExp(String.raw`\(\s*\$${name}\s*(?:=|in\b)`).test(source)));
  }

  for (let sign = matchAt(/[$#]/g, 0), next; sign; sign = matchAt(/[$#]/g, next)) {
    const start = sign.index;
    tracker.read(source.slice(tracked, start));
    tracked = start;
    next = start + 1;
    const token = sign[0] === "$" ? reference(start) : (rawOrComment(start) ?? directive(start));
    if (!token) {
      // Velocity's `$\!name` gives `$!name`.
      if (isJava && tracker.state !== "regex" && matchAt(/\$\\+!/y, start)) skip(start + 1, start + 2);
      continue;
    }

    let backslashes = 0;
    while (start - backslashes > textStart && source[start - backslashes - 1] === "\\") backslashes++;
    const isEscaped = backslashes % 2 === 1;
    // Velocity prints one backslash for each pair before a reference or a directive.
    const halved = isJava && token.kind !== "comment" && token.kind !== "text" ? backslashes >> 1 : 0;
    if (isEscaped) {
      // In a regular expression, the backslash of `\$name` is JavaScript's own.
      if (tracker.state !== "regex") skip(start - halved - 1, start);
      if (isJava && isEscapedWhole(token)) next = token.end;
      if (token.kind === "comment") next = start + matchAt(/#+/y, start)![0].length;
      continue;
    }

    endText(start - halved);
    tokens.push(token);
    if (opensBlock(token)) openBlocks.push(token);
    else if (isDirective(token, "end")) openBlocks.pop();
    tracker.read(token.kind === "text" ? token.text : token.kind === "reference" ? "x" : "");
    textStart = tracked = next = token.end;
  }
  endText(source.length);
  return tokens;
}
