// Recognises an attempt to read a key that starts with `$`, as in `$schema.$ref` or `$schema["$ref"]`. VTL takes that
// key for a variable, so the error shows the spelling that works.

export interface DollarKey {
  /** The reference whose key it is, such as `$schema`. */
  holder: string;
  /** The key, with its `$`. */
  key: string;
}

const HOLDER = String.raw`\$\w+(?:\.\w+|\[[^[\]]*\]|\([^()]*\))*?`;

/** Finds the first key after a dot, which does not parse inside parentheses or braces. */
export function keyAfterDot(text: string): DollarKey | undefined {
  return keysIn(text, String.raw`\.(\$\w+)`)[0];
}

/** Finds the last `$ref` that is written as a key, whether after a dot or in double quotes. */
export function lastRefKey(text: string): DollarKey | undefined {
  return keysIn(text, String.raw`(?:\}?\.|\["|\.\w+\(")(\$ref)\b`).at(-1);
}

function keysIn(text: string, access: string): DollarKey[] {
  const matches = text.replace(/\$!?\{?/g, "$").matchAll(RegExp(`(${HOLDER})${access}`, "g"));
  return Array.from(matches, ([, holder, key]) => ({ holder: holder!, key: key! }));
}
