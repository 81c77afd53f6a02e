// The plan's code for `original` is a function value. Where it is called on the spot, there is a plainer way to write it.
//
//     f.bind(this)(a)    f.call(this, a)
//     (() => value)()    value
import type { Span } from "../../../diagnostics/diagnostic";
import { within } from "../../../model/spans";
import type { FileSummary, ThisOwner } from "../../../model/summary";
import { HOLE } from "../../../plan/edits";
import type { Layout } from "../../../plan/layout";
import { at } from "../mapped-text";
import { spaceAt, tokenAt } from "../tokens";
import type { Patch } from "../writer";
import type { Emission } from "./emission";
import { writeCode } from "./semicolons";

const READER = /^\(\(\) => (this\[[^\]]+\])\)$/;
const BOUND = /^(.*)\.bind\(([^()]+)\)$/;

/** Returns the patch for `original(`, or undefined if there is nothing to simplify. `code` is the plan's for `span`. */
export function directCallPatch(
  code: string,
  span: Span,
  file: FileSummary,
  { out, layout }: Emission,
): Patch | undefined {
  const { call, thisOwner } = within(file.references, span)[0] ?? {};
  const opening = tokenAt(file, span.end);
  if (call?.start !== span.start || opening.text !== "(" || code.includes(HOLE)) return undefined;
  const source = at(file, span);
  const hasArguments = tokenAt(file, opening.end).end < call.end;

  const value = READER.exec(code)?.[1];
  // Called in turn, the value would get a `this`.
  if (value && !hasArguments && !/[(`?!)<]/.test(tokenAt(file, call.end).text))
    return { start: call.start, end: call.end, write: () => out.synthesize(value, source) };

  const [, target, self] = BOUND.exec(code) ?? [];
  if (!target || (file.isTypeScript && mayBeGeneric(thisOwner, layout))) return undefined;
  const comma = spaceAt(file, opening.end).end > opening.end ? "," : ", ";
  const write = (): void => writeCode(`${target}.call(${self}${hasArguments ? comma : ""}`, source, out);
  return { start: span.start, end: opening.end, write };
}

/** Whether what a member replaces may have type parameters. TypeScript's `call` forgets those, and `bind` does not. */
function mayBeGeneric(owner: ThisOwner | undefined, { linked }: Layout): boolean {
  if (typeof owner !== "object") return true;
  const members = linked.typeOf.get(owner.part)?.parts.flatMap((part) => part.members) ?? [owner];
  return members.some(({ name, key, part }) => name === owner.name && key && tokenAt(part.file, key.end).text !== "(");
}
