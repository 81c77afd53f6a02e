// Errors and warnings, as esbuild takes them.
import { displayPath, type PartialClassesError } from "../../diagnostics/print";
import { locationOf, type Location } from "../../merger/errors";
import type { Output } from "../../merger/output";
import { writtenAt } from "../../merger/written-at";
import { NAME, type Message } from "./host";

/** Turns a group's error into a message at its first place. */
export function errorMessage(error: PartialClassesError, cwd: string): Message {
  const at = locationOf(error);
  if (!at) return { text: error.message };
  const { text } = error.diagnostics.flatMap(({ places }) => places)[0]!.file;
  return { text: error.message, location: inBytes({ ...at, lineText: text.split(/\r?\n/)[at.line - 1] ?? "" }, cwd) };
}

export function warningMessages({ warnings }: Output): Message[] {
  return warnings.map(({ message }) => ({ text: message }));
}

/** The error for a part that an earlier plugin has loaded. */
export function loadedByAnother(file: string): Message {
  return {
    text:
      `Another plugin loaded ${file} before it could be merged with its other parts.\n` +
      "  Fix: List `partialClasses()` first. In tsup, turn off `emitDecoratorMetadata`, or use `partial-classes build`.",
  };
}

/** The warning for a home that a build with no bundling has left out. */
export function homeNotBuilt(home: string, cwd: string): Message {
  return {
    text:
      `${displayPath(home, cwd)} is not an entry point, though its output holds the code of a part that is.\n` +
      "  Fix: List every part as an entry point, or turn on `bundle`.",
  };
}

/** Points esbuild's messages about merged code at the parts. Returns a note for each that has moved. */
export function moveToParts(
  messages: (Message & { pluginName?: string })[],
  outputOf: (file: string) => Output | undefined,
  cwd: string,
): Message[] {
  return messages.flatMap((message) => {
    const { location, text, pluginName } = message;
    const output = location && pluginName !== NAME && outputOf(location.file);
    if (!output) return [];
    const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length;
    const written = writtenAt(output, location.line, column);
    const moved = written && { ...location, ...inBytes(written, cwd) };
    if (!moved || (moved.file === location.file && moved.line === location.line)) return [];
    message.location = moved;
    return [
      { text: `${location.file}:${location.line} is merged code. It was written here: ${text}`, location: moved },
    ];
  });
}

function inBytes(at: Location & { lineText: string }, cwd: string): NonNullable<Message["location"]> {
  return { ...at, file: displayPath(at.file, cwd), column: Buffer.byteLength(at.lineText.slice(0, at.column)) };
}
