export interface DecodedText {
  /** Without a byte-order mark. With a `problem`, only good enough to search for names. */
  text: string;
  /** Why the text is not exact, and where that first shows. */
  problem?: { cause: string; position: number };
}

/** Reads UTF-8, and UTF-16 that has a byte-order mark. It never guesses at another encoding. */
export function decode(bytes: Buffer): DecodedText {
  const mark = bytes.toString("hex", 0, 4);
  const encoding = mark.startsWith("fffe") ? "utf-16le" : mark.startsWith("feff") ? "utf-16be" : "utf-8";
  const text = encoding === "utf-8" ? withoutMark(bytes.toString()) : new TextDecoder(encoding).decode(bytes);

  if (text.slice(0, 4).includes("\0")) {
    const cause = "it is UTF-32, or UTF-16 with no byte-order mark";
    return { text: text.replaceAll("\0", ""), problem: { cause, position: 0 } };
  }
  const position = text.indexOf("\uFFFD");
  if (position === -1 || isValid(bytes, encoding)) return { text };
  return { text, problem: { cause: `it is not valid ${encoding.toUpperCase()}`, position } };
}

export function withoutMark(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

/** Whether a host read a UTF-16 or UTF-32 file as UTF-8. */
export function looksMisdecoded(text: string): boolean {
  return text.startsWith("\uFFFD\uFFFD") || text.slice(0, 4).includes("\0");
}

function isValid(bytes: Buffer, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
