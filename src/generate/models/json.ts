import type { FileText } from "../../diagnostics/diagnostic";
import { invalidModel } from "../../diagnostics/template-catalogue";
import { isObject } from "../../model/is-object";
import { placeAt } from "../inputs";
import { parseJson } from "../json";
import { spelledNumber } from "../values/spelled";
import { recordDetails } from "./details";

/** Matches wherever there may be a number that is no small integer, or a key that is an integer. */
const MAY_LOSE_DETAIL = /\d[.eE][-+\d]|\d{16}|-0|"\d+"\s*:/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|-?\d[\d.eE+-]*/g;

/** Parses JSON, and records its spellings and the order of its keys. `describe` makes the error for a broken file. */
export function readJson(file: FileText, describe = invalidModel): unknown {
  const data = parseJson(file, describe);
  if (MAY_LOSE_DETAIL.test(file.text)) recordDetails(data, parseInDetail(file));
  return data;
}

/**
 * Parses JSON with its spellings and the order of its keys. Node 20's parser shows no number's text. So each number
 * becomes a string, and each key gets a letter before it.
 */
function parseInDetail(file: FileText): unknown {
  const rewritten = file.text.replace(STRING_OR_NUMBER, (token: string, colon: string | undefined, offset: number) => {
    if (colon) return `"k${token.slice(1)}`;
    return token.startsWith('"') ? "null" : `"${offset} ${token}"`;
  });
  return JSON.parse(rewritten, (_, value: unknown) => {
    if (isObject(value)) return new Map(Object.entries(value).map(([key, inner]) => [key.slice(1), inner]));
    if (typeof value !== "string") return value;
    const [offset, text] = value.split(" ") as [string, string];
    return spelledNumber(Number(text), text, placeAt(file, Number(offset), text.length));
  });
}
