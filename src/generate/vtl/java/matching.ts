// The methods of Java's strings that take a regular expression.
import { checkLimit } from "../limits";
import { Refusal } from "../refusal";
import { type Translation, translate, unusablePattern } from "./regex";

type Compiled = Translation & { anywhere: RegExp; whole: RegExp };

/** A template uses a few patterns many times. One that builds them from the model must not fill the memory. */
const MOST_CACHED = 1000;
const cache = new Map<string, Compiled>();

export function matches(text: string, pattern: string): boolean {
  return compile(pattern, text).whole.test(text);
}

/**
 * Replaces matches as Java does. In the replacement, `$1` and `${name}` are groups, and a backslash takes the next
 * character as it is.
 */
export function replaceMatches(text: string, pattern: string, replacement: string, most: number): string {
  const { anywhere, groups } = compile(pattern, text);

  function expand(match: RegExpMatchArray): string {
    return replacement.replace(/\\([^])|\$(?:(\d+)|\{(\w+)\})|[\\$]/g, (written, escaped, digits = "", name) => {
      if (escaped) return escaped;
      // Java takes as many digits as make the number of a group.
      let length = digits.length;
      while (length > 1 && Number(digits.slice(0, length)) > groups.length) length--;
      const number = digits
        ? Number(digits.slice(0, length))
        : groups.findIndex((each) => name && each.name === name) + 1 || -1;
      if (number !== 0 && !groups[number - 1])
        throw new Refusal(
          `\`${written}\` in the replacement names no group`,
          "Write `\\$` for a dollar sign, and `\\\\` for a backslash.",
        );
      if (groups[number - 1]?.isUnreliable)
        throw unusablePattern(pattern, `may capture other text for \`${written}\` than in Java`);
      return (number === 0 ? match[0] : (match.groups![`g${number}`] ?? "")) + digits.slice(length);
    });
  }

  let result = "";
  let end = 0;
  let count = 0;
  for (const match of text.matchAll(anywhere)) {
    result += text.slice(end, match.index) + expand(match);
    checkLimit("size", result.length);
    end = match.index + match[0].length;
    if (++count === most) break;
  }
  return result + text.slice(end);
}

/** Splits as Java does. A positive `limit` is the most pieces to give. With 0, empty pieces at the end are dropped. */
export function split(text: string, pattern: string, limit: number): string[] {
  const pieces: string[] = [];
  let end = 0;
  for (const { 0: separator, index } of text.matchAll(compile(pattern, text).anywhere)) {
    if (pieces.length === limit - 1) break;
    if (index === 0 && separator === "") continue;
    checkLimit("items", pieces.push(text.slice(end, index)));
    end = index + separator.length;
  }
  if (pieces.length === 0) return [text];
  pieces.push(text.slice(end));
  while (limit === 0 && pieces.at(-1) === "") pieces.pop();
  return pieces;
}

function compile(pattern: string, text: string): Compiled {
  if (!cache.has(pattern)) {
    if (cache.size === MOST_CACHED) cache.clear();
    const translation = translate(pattern);
    try {
      const { source } = translation;
      cache.set(pattern, { ...translation, anywhere: RegExp(source, "gu"), whole: RegExp(`^(?:${source})$`, "u") });
    } catch (error) {
      throw unusablePattern(pattern, `is invalid (${(error as Error).message.split(": ").at(-1)})`);
    }
  }
  const compiled = cache.get(pattern)!;
  if (compiled.needsAscii && /(?!\w)[\p{L}\p{Nd}\p{Mn}]/u.test(text))
    throw unusablePattern(pattern, "has `\\b`, on which Java's versions disagree for letters beyond ASCII");
  return compiled;
}
