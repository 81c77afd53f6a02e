// Prints new values the way that a file writes its own.
import { newLineOf } from "../../diagnostics/lines";

/** Text that is printed as it is. */
export class Code {
  constructor(readonly text: string) {}
}

export type Data = string | number | boolean | Code | Data[] | { [key: string]: Data };

export interface Style {
  isJson: boolean;
  quote: string;
  /** One level of indentation. */
  step: string;
  newline: string;
  /** The longest object or list that is printed on one line. */
  longestInline: number;
}

export function styleOf(text: string, isJson: boolean, quote = '"'): Style {
  const step = /^(?:\t| +)(?![\s*])/m.exec(text)?.[0] ?? "  ";
  return { isJson, quote, step, newline: newLineOf(text), longestInline: 60 };
}

/** Writes a value as code. `indent` is that of the line on which the value starts. */
export function print(data: Data, style: Style, indent: string): string {
  if (data instanceof Code) return data.text;
  if (typeof data !== "object") return typeof data === "string" ? quoted(data, style) : String(data);

  const inner = indent + style.step;
  const isList = Array.isArray(data);
  const entries = Object.entries(data).map(([key, item]) => printEntry(isList ? undefined : key, item, style, inner));
  return enclose(isList, entries, style, indent);
}

/** Writes the text of a new JSON file. */
export function printJsonFile(data: Data): string {
  return `${print(data, styleOf("", true), "")}\n`;
}

export function printEntry(key: string | undefined, data: Data, style: Style, indent: string): string {
  if (key === undefined) return print(data, style, indent);
  return `${!style.isJson && /^[a-z]\w*$/i.test(key) ? key : quoted(key, style)}: ${print(data, style, indent)}`;
}

/** Puts brackets around printed entries. */
export function enclose(isList: boolean, entries: string[], style: Style, indent: string): string {
  const [open, close] = isList ? "[]" : "{}";
  const inline = entries.join(", ");
  if (inline.length <= style.longestInline && !inline.includes("\n"))
    return isList || inline === "" ? open + inline + close : `${open} ${inline} ${close}`;
  const lines = entries.map((entry) => style.newline + indent + style.step + entry);
  return open + lines.join(",") + (style.isJson ? "" : ",") + style.newline + indent + close;
}

function quoted(text: string, { quote }: Style): string {
  const json = JSON.stringify(text);
  return quote === '"' || /["']/.test(text) ? json : `'${json.slice(1, -1)}'`;
}
