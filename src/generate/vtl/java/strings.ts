// The methods of `java.lang.String`.
import { itemsOf, listOf } from "../../values/collections";
import { checkLimit } from "../limits";
import { Refusal } from "../refusal";
import { format } from "./format";
import { asArray } from "./lists";
import { matches, replaceMatches, split } from "./matching";
import { charSequence, int, methodsOf, position, string } from "./methods";
import { Character, kindOf, textOf } from "./values";

/** The characters of `Character.isWhitespace`, which leaves out the spaces that do not break. */
const SPACE = String.raw`[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]`;
const LEADING_SPACE = RegExp(`^${SPACE}+`);
const TRAILING_SPACE = RegExp(`${SPACE}+$`);

export const STRING_METHODS = methodsOf<string>({
  "length/0": (text) => text.length,
  "isEmpty/0": (text) => text === "",
  "isBlank/0": (text) => text.replace(LEADING_SPACE, "") === "",
  "hashCode/0": (text) => text.split("").reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0),

  "charAt/1": (text, index) => new Character(text[position(index, text.length - 1)]!),
  "codePointAt/1": (text, index) => text.codePointAt(position(index, text.length - 1)),
  "toCharArray/0"(text) {
    checkLimit("items", text.length);
    return asArray(listOf(text.split("").map((unit) => new Character(unit))));
  },
  "substring/1": (text, start) => text.slice(position(start, text.length)),
  "substring/2": substring,
  "subSequence/2": substring,

  "contains/1": (text, part) => text.includes(charSequence(part)),
  "startsWith/1": (text, part) => text.startsWith(string(part)),
  "startsWith/2": (text, part, at) => int(at) >= 0 && int(at) <= text.length && text.startsWith(string(part), int(at)),
  "endsWith/1": (text, part) => text.endsWith(string(part)),
  "indexOf/1": (text, part) => text.indexOf(sought(part)),
  "indexOf/2": (text, part, from) => text.indexOf(sought(part), int(from)),
  "lastIndexOf/1": (text, part) => text.lastIndexOf(sought(part)),
  "lastIndexOf/2": (text, part, from) => (int(from) < 0 ? -1 : text.lastIndexOf(sought(part), int(from))),

  "contentEquals/1": (text, other) => text === charSequence(other),
  "equalsIgnoreCase/1": (text, other) => other != null && folded(text) === folded(string(other)),
  "regionMatches/4": regionMatches,
  "compareTo/1": (text, other) => difference(text, charSequence(other)),
  "compareToIgnoreCase/1": (text, other) => difference(folded(text), folded(string(other))),

  "toLowerCase/0": (text) => text.toLowerCase(),
  "toUpperCase/0": (text) => text.toUpperCase(),
  "trim/0": (text) => text.replace(/^[\0- ]+|[\0- ]+$/g, ""),
  "strip/0": (text) => text.replace(LEADING_SPACE, "").replace(TRAILING_SPACE, ""),
  "stripLeading/0": (text) => text.replace(LEADING_SPACE, ""),
  "stripTrailing/0": (text) => text.replace(TRAILING_SPACE, ""),
  "intern/0": (text) => text,
  "indent/1": (text, count) => indented(text, int(count)),
  "concat/1": (text, more) => text + string(more),
  "repeat/1"(text, count) {
    if (int(count) < 0) throw new Refusal("`repeat` needs a count that is not negative");
    checkLimit("size", text.length * int(count));
    return text.repeat(int(count));
  },
  "replace/2"(text, ...args) {
    const [part, replacement] = args.map(args.every((each) => each instanceof Character) ? string : charSequence);
    let size = text.length;
    return text.replaceAll(part!, () => {
      checkLimit("size", (size += replacement!.length - part!.length));
      return replacement!;
    });
  },

  "matches/1": (text, pattern) => matches(text, string(pattern)),
  "replaceAll/2": (text, pattern, replacement) => replaceMatches(text, string(pattern), string(replacement), Infinity),
  "replaceFirst/2": (text, pattern, replacement) => replaceMatches(text, string(pattern), string(replacement), 1),
  "split/1": (text, pattern) => asArray(split(text, string(pattern), 0)),
  "split/2": (text, pattern, limit) => asArray(split(text, string(pattern), int(limit))),

  "formatted/*": (text, ...args) => format(text, args),
  // A template reaches the static methods through any string.
  "format/*": (_, pattern, ...args) => format(string(pattern), args),
  "valueOf/1": (_, value) => string(value),
  "join/*"(_, separator, ...args) {
    const items = args.length === 1 && Array.isArray(args[0]) ? itemsOf(args[0]) : args;
    return items.map((item) => (item == null ? textOf(item) : charSequence(item))).join(charSequence(separator));
  },
});

function substring(text: string, start: unknown, end: unknown): string {
  const from = position(start, text.length);
  return text.slice(from, position(end, text.length, from));
}

function regionMatches(text: string, start: unknown, other: unknown, otherStart: unknown, length: unknown): boolean {
  const regionOf = (whole: string, from: number): string | undefined =>
    from >= 0 && from + int(length) <= whole.length ? whole.slice(from, from + Math.max(int(length), 0)) : undefined;
  const region = regionOf(text, int(start));
  return region !== undefined && region === regionOf(string(other), int(otherStart));
}

/** Adds spaces to each line, or takes white space off for a negative count. Every line then ends with a line feed. */
function indented(text: string, count: number): string {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === "") lines.pop();
  checkLimit("size", lines.length * count);
  const shifted = (line: string): string =>
    count < 0 ? line.replace(LEADING_SPACE, (indent) => indent.slice(-count)) : " ".repeat(count) + line;
  return lines.map((line) => `${shifted(line)}\n`).join("");
}

/** Returns what `indexOf` looks for: a text, or the character with this code. */
function sought(argument: unknown): string {
  return kindOf(argument) === "integer" ? String.fromCodePoint(int(argument)) : string(argument);
}

/** Folds case one character at a time, as Java does, so `ß` is not `ss`. */
function folded(text: string): string {
  const kept = (character: string, mapped: string): string => (mapped.length === character.length ? mapped : character);
  return text.replace(/./gsu, (character) => [...kept(character, character.toUpperCase()).toLowerCase()][0]!);
}

/** Returns the difference of the first characters that differ, or else of the lengths. */
function difference(left: string, right: string): number {
  for (let index = 0; index < Math.min(left.length, right.length); index++)
    if (left[index] !== right[index]) return left.charCodeAt(index) - right.charCodeAt(index);
  return left.length - right.length;
}
