import { type FileText, type Place, place, wholeFile } from "../diagnostics/diagnostic";
import { unreadableInput } from "../diagnostics/template-catalogue";
import { decode } from "../syntax/decode";
import { Fault, causeOf } from "./fault";

/** Reads every file that an output depends on, so that the caller can watch it. */
export interface InputReader {
  /** Reads the file at an absolute path. Returns undefined if it does not exist. */
  read(path: string): Buffer | undefined;
  /** Returns the sorted absolute paths of the files that match a pattern relative to the root. */
  glob(pattern: string): string[];
}

/** Reads a file's text, with LF line ends. Returns undefined if it does not exist. */
export function readText(inputs: InputReader, path: string): FileText | undefined {
  let bytes: Buffer | undefined;
  try {
    bytes = inputs.read(path);
  } catch (error) {
    throw new Fault(unreadableInput(wholeFile(path), causeOf(error)));
  }
  if (!bytes) return undefined;

  const { text, problem } = decode(bytes);
  if (!problem) return { path, text: withLineFeeds(text) };
  const declared = decodeAsDeclared(bytes);
  if (declared !== undefined) return { path, text: withLineFeeds(declared) };
  throw new Fault(unreadableInput(placeAt({ path, text }, problem.position), problem.cause));
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

export function placeAt(file: FileText, start: number, length = 1): Place {
  return place(file, { start, end: start + length });
}

/** Decodes XML by the encoding that it names, which makes reading a legacy one no guess. */
function decodeAsDeclared(bytes: Buffer): string | undefined {
  const encoding = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  if (!encoding || /^utf/i.test(encoding)) return undefined;
  try {
    // Streaming avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
