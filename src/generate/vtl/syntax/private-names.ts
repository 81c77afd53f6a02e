// Tells JavaScript's private names from the directives and macros that are spelled alike, as in `this.#end`.

/** Where a `#name` stands. */
export interface NameSite {
  source: string;
  /** The rest of its line, on each side. */
  before: string;
  after: string;
  /** Whether a receiver and a dot come before it. */
  followsReceiver: boolean;
  /** Where the innermost block that is open there began, if there is one. */
  block: "this line" | "an earlier line" | undefined;
}

const MODIFIERS = String.raw`(?:static|readonly|accessor|async|get|set)\s+|\*\s*`;

/** Whether the text ends with a receiver and a dot, as `this.` does and `...` does not. */
export function endsWithReceiver(text: string): boolean {
  return /(?:[\p{ID_Continue}$)\]}?!]|^\s*)\.$/u.test(text);
}

/** Whether the generated code declares a private field or method of this name, and uses it. */
export function isDeclaredMember(name: string, source: string): boolean {
  const declaration = String.raw`^\s*(?:${MODIFIERS})*#${name}(?:[ \t]*[=;:?!<]|\([^$\n]*\).*\{)`;
  return source.includes(`.#${name}`) && RegExp(declaration, "m").test(source);
}

/** Whether a `#break` or a `#stop` is a private name. */
export function isPrivateExit(name: string, site: NameSite, isJava: boolean): boolean {
  const { source, before, after, followsReceiver } = site;
  if (followsReceiver) return true;
  if (isJava) return looksDeclared(after) && source.includes(`.#${name}`);
  return looksDeclared(after) || !/^\s*(?:#|$)/.test(after) || /[\w"'/]$/.test(before);
}

/**
 * Whether an `#end` or an `#else` is a private name. A wrong answer for `#end` leaves the blocks unbalanced, which is
 * an error that offers `#{end}`.
 */
export function isPrivateEnd(name: string, { source, before, after, followsReceiver, block }: NameSite): boolean {
  const isInline = block === "this line";
  if (followsReceiver) return !isInline || /(?:\bthis|\?)\.$/.test(before) || /^[;(),.[].*#\{?end/.test(after);
  if (!looksDeclared(after) || isInline) return false;
  const startsMember = RegExp(String.raw`^\s*(?:${MODIFIERS})*$`).test(before);
  const isUsed = RegExp(String.raw`\bthis\.#${name}\b`).test(source);
  return !block || (isUsed && /(?:^|[\s({;!])$/.test(before)) || (startsMember && /^\s*=/.test(after));
}

/** Whether this is what follows the name of a member where it is declared, or tested with `in`. */
function looksDeclared(after: string): boolean {
  return /^(?:\s*[=;(:<]|[?!][:;]|\s+in\s)/.test(after);
}
