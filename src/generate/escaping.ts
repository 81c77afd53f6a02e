// The built-in `$js` and `$sql`: each function turns any text into code that means only that text.

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

function textOf(value: unknown): string {
  const text = String(value ?? "");
  if (
    typeof value === "function" ||
    Array.isArray(value) ||
    (typeof value === "object" && text === "[object Object]")
  ) {
    throw new TypeError("expected text, but got a list, an object or a function");
  }
  return text;
}

function string(value: unknown): string {
  return JSON.stringify(textOf(value)).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

function identifier(value: unknown): string {
  const name = textOf(value).replace(/[^\p{ID_Continue}$]/gu, "_");
  return /^[\p{ID_Start}$_]/u.test(name) && !RESERVED.has(name) ? name : `_${name}`;
}

/** Makes text safe after `//` and inside a block comment, where a tag such as `@replace` would change the program. */
function comment(value: unknown): string {
  return textOf(value)
    .trim()
    .replace(/\s*[\n\r\u2028\u2029]\s*/g, " ")
    .replace(/(?<=^|\*)\//g, "\\/")
    .replace(/\*$/, "* ")
    .replace(/(?<![\p{L}\p{N}])@(?=\w)/gu, "\\@");
}

function words(value: unknown): string[] {
  const found = textOf(value).match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? [];
  // ORDER_ID is two words in capitals, while ID and userID keep theirs.
  return found.length > 1 && !/\p{Ll}/u.test(found.join("")) ? found.map((word) => word.toLowerCase()) : found;
}

export const capitalised = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

function pascal(value: unknown): string {
  return identifier(words(value).map(capitalised).join(""));
}

/** Makes a name in camel case. A reserved word is left as it is, since it is a good name for a member. */
function camel(value: unknown): string {
  const [first = "", ...rest] = words(value);
  const lowered = first.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+/u, (capitals) => capitals.toLowerCase());
  const name = lowered + rest.map(capitalised).join("");
  return RESERVED.has(name) ? name : identifier(name);
}

export const js = Object.freeze({ string, identifier, comment, pascal, camel });

/** Quotes text for standard SQL, which has no escapes. A quote is doubled, and nothing can stand for a NUL. */
function quotedForSql(quote: string, text: string): string {
  if (text.includes("\0")) throw new TypeError("SQL cannot hold a NUL character");
  return quote + text.replaceAll(quote, quote + quote) + quote;
}

export const sql = Object.freeze({
  string: (value: unknown): string => quotedForSql("'", textOf(value)),
  identifier(value: unknown): string {
    if (textOf(value) === "") throw new TypeError("an SQL identifier cannot be empty");
    return quotedForSql('"', textOf(value));
  },
});
