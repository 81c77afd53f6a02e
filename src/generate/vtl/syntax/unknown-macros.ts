// Finds a line that holds only the call of a misspelt macro. Like any unknown `#name`, it would come out as text.
import { type Diagnostic, type FileText, place } from "../../../diagnostics/diagnostic";
import { editDistance, nearestName } from "../../../diagnostics/nearest-name";
import { unknownMacro } from "../../../diagnostics/template-catalogue";
import { DIRECTIVES_WITH_ARGUMENTS } from "./scan";
import type { Token } from "./tokens";

/** A call whose arguments go on in the next line counts too. */
const CALL_ON_ITS_OWN_LINE = /(?<=^[ \t]*)#\{?@?([A-Za-z_]\w*)\}?[ \t]*\((?:.*[),])?[ \t]*(?:##.*)?$/my;

export function* findUnknownMacros(file: FileText, tokens: Token[], macros: Set<string>): Generator<Diagnostic> {
  const known = [...macros, ...DIRECTIVES_WITH_ARGUMENTS];
  for (const token of tokens) {
    if (token.kind !== "text" || token.isRaw || !token.text.includes("#")) continue;
    const start = token.start + token.text.indexOf("#");
    CALL_ON_ITS_OWN_LINE.lastIndex = start;
    const name = CALL_ON_ITS_OWN_LINE.exec(file.text)?.[1];
    // A private method whose brace is on the next line looks the same, but the code uses it after a dot.
    if (!name || known.includes(name) || file.text.includes(`.#${name}`)) continue;
    const nearest = nearestName(name, known);
    if (isNear(name.toLowerCase(), nearest.toLowerCase()))
      yield unknownMacro(place(file, { start, end: start + name.length + 1 }), name, nearest);
  }
}

function isNear(a: string, b: string): boolean {
  const lettersOf = (name: string): string => [...name].sort().join("");
  const distance = editDistance(a, b);
  return distance <= 1 || (distance === 2 && (Math.min(a.length, b.length) > 4 || lettersOf(a) === lettersOf(b)));
}
