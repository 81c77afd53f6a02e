// The named classes of characters in Java's regular expressions, as JavaScript writes them.

export const LINE_BREAKS = String.raw`\n\r\x85\u2028\u2029`;

const ESCAPES: Record<string, string> = {
  d: "0-9",
  s: String.raw` \t-\r`,
  w: String.raw`\w`,
  h: String.raw` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`,
  v: String.raw`\v\f${LINE_BREAKS}`,
};

const PROPERTIES = new Map(
  Object.entries({
    Lower: "a-z",
    Upper: "A-Z",
    Alpha: "a-zA-Z",
    Digit: "0-9",
    Alnum: "a-zA-Z0-9",
    XDigit: "a-fA-F0-9",
    Punct: String.raw`!-/:-@\[-\x60{-~`,
    Graph: "!-~",
    Print: " -~",
    Blank: String.raw` \t`,
    Space: ESCAPES.s!,
    Cntrl: String.raw`\0-\x1f\x7f`,
    ASCII: String.raw`\0-\x7f`,
    IsAlphabetic: String.raw`\p{Alphabetic}`,
    IsLetter: String.raw`\p{L}`,
    IsDigit: String.raw`\p{Nd}`,
    IsLowercase: String.raw`\p{Lowercase}`,
    IsUppercase: String.raw`\p{Uppercase}`,
    IsPunctuation: String.raw`\p{P}`,
    IsWhite_Space: String.raw`\p{White_Space}`,
    javaLowerCase: String.raw`\p{Lowercase}`,
    javaUpperCase: String.raw`\p{Uppercase}`,
    javaLetter: String.raw`\p{L}`,
    javaDigit: String.raw`\p{Nd}`,
    javaLetterOrDigit: String.raw`\p{L}\p{Nd}`,
    InCombiningDiacriticalMarks: String.raw`\u0300-\u036f`,
  }),
);

/** Translates `\d`, `\S` and their like, given the letter. */
export function classOfEscape(letter: string): string {
  return letter in ESCAPES ? `[${ESCAPES[letter]}]` : `[^${ESCAPES[letter.toLowerCase()]}]`;
}

/** Translates `\p{name}`. Returns undefined for a name that JavaScript has no match for. */
export function classOfProperty(name: string, isNegated: boolean, ignoresCase: boolean): string | undefined {
  if (ignoresCase && /Lower|Upper|L[lut]$/.test(name)) return undefined;
  const [, category, script] = /^(?:(?:Is|gc=)?([CLMNPSZ][a-z]?)|(?:Is|sc=|script=)(\w+))$/.exec(name) ?? [];
  const members = PROPERTIES.get(name) ?? (category ? `\\p{${category}}` : script && `\\p{Script=${script}}`);
  return members && `[${isNegated ? "^" : ""}${members}]`;
}

/** Writes the character with this code so that it means only itself. */
export function literal(code: number): string {
  return `\\u{${code.toString(16)}}`;
}
