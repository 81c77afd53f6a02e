import type { Diagnostic, FileText, Place } from "../diagnostics/diagnostic";
import { Fault, causeOf } from "./fault";
import { placeAt } from "./inputs";

/** Parses JSON. For a broken file it throws the error that `describe` makes, with the place of the mistake. */
export function parseJson(file: FileText, describe: (at: Place, cause: string) => Diagnostic): unknown {
  try {
    return JSON.parse(file.text);
  } catch (error) {
    const cause = causeOf(error).replace(/ in JSON at position.*| at position.*|, (\.\.\.)?".*/, "");
    throw new Fault(describe(placeAt(file, errorPosition(file.text)), cause));
  }
}

/** Finds the longest start of the text that can still be JSON, since V8 leaves the position out of some messages. */
function errorPosition(text: string): number {
  let low = 0;
  let high = text.length;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (canContinue(text.slice(0, middle))) low = middle;
    else high = middle - 1;
  }
  return low;
}

function canContinue(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const cause = causeOf(error);
    return cause.startsWith("Unexpected end") || Number(/at position (\d+)/.exec(cause)?.[1]) >= start.length;
  }
}
