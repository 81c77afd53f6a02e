// Takes the uses of free hooks out of the text.
import type { Span } from "../../../diagnostics/diagnostic";
import { indentAt } from "../../../diagnostics/lines";
import { endOfTokenBefore, spanAt, startOf, textOf, within } from "../../../model/spans";
import type { Access, Call, FileSummary } from "../../../model/summary";
import type { Edit } from "../../../plan/layout";
import { isPlainName } from "../../module-text";
import { at } from "../mapped-text";
import { spaceAt, tokenAt, tokensIn, withBlanks } from "../tokens";
import { omit, type Patch } from "../writer";
import type { Emission } from "./emission";
import { withItsLine } from "./lines";
import { mayRunOn, writeCode } from "./semicolons";

/** Neighbouring statements that are removed. `mayJoin` says that the statement before them has no semicolon. */
type Removed = Span & { mayJoin: boolean };
type CallEdit = Extract<Edit, { kind: "hook-call" }>;

/** Removes the statements that only call a free hook, and rewrites the calls that may or may not reach one. */
export function patchHookCalls(file: FileSummary, emission: Emission): void {
  const { out, layout } = emission;
  const edits = layout.edits.of(file);
  const byEnd = new Map<number, { access: Access; call: Call }>();
  const soleBodies = new Set<number>();
  for (const { access } of layout.linked.hookUses.filter((each) => each.file === file)) {
    if (typeof access.use !== "object") continue;
    byEnd.set(access.use.end, { access, call: access.use });
    if (access.use.statement && access.use.isSoleBody) soleBodies.add(access.use.statement.start);
  }

  const laidOut = new Set([file.top, ...file.localBlocks].flatMap(({ statements }) => statements.map(startOf)));
  const runs: Removed[] = [];
  for (const edit of edits) {
    const { start, end } = edit;
    if (edit.kind === "hook-call") {
      const { access, call } = byEnd.get(end)!;
      for (const patch of callPatches(edit, access, call, file, emission)) out.patch(file, patch);
    } else if (!removesStatement(edit) || laidOut.has(start)) continue;
    else if (soleBodies.has(start)) out.patch(file, { start, end, write: () => out.scaffold("{}") });
    else {
      const span = withItsComments(file, edit);
      const last = runs.at(-1);
      if (last && spaceAt(file, last.end).end === span.start) last.end = span.end;
      else {
        const followsRun = last !== undefined && tokenAt(file, last.end).start === start;
        runs.push({ ...span, mayJoin: file.afterNoSemicolon.has(start) || (followsRun && last.mayJoin) });
      }
    }
  }
  for (const run of runs) out.patch(file, removal(run, file, edits, emission));
}

export function removesStatement(edit: Edit): boolean {
  return edit.kind === "remove" && edit.what === "statement";
}

/** A statement with the comment that ends its line, and those on the lines right above it. */
function withItsComments(file: FileSummary, statement: Span): Span {
  const { text, comments } = file;
  let { start, end } = statement;
  for (const comment of within(comments, { start: endOfTokenBefore(file, start), end: start }).toReversed()) {
    const startsLine = text[comment.start - indentAt(file, comment.start).length - 1] === "\n";
    if (!startsLine || /\n[^]*\n/.test(text.slice(comment.end, start))) break;
    start = comment.start;
  }
  const trailing = spanAt(comments, withBlanks(file, statement).end);
  if (trailing && /[\r\n]/.test(text[withBlanks(file, trailing).end] ?? "")) end = trailing.end;
  return { start, end };
}

/** Removes statements with their lines, and leaves no more blank lines than there were on either side. */
function removal(statements: Removed, file: FileSummary, edits: Edit[], { out }: Emission): Patch {
  const { text } = file;
  const next = tokenAt(file, statements.end);
  const isRewritten = !file.afterNoSemicolon.has(next.start) && within(edits, next).length > 0;
  if (statements.mayJoin && (isRewritten || mayRunOn(next.text[0])))
    return { ...statements, write: () => out.scaffold(";") };

  let start = statements.start;
  while (/\s/.test(text[start - 1]!)) start--;
  const { end } = spaceAt(file, statements.end);
  const [isFirst, isLast] = [start === endOfTokenBefore(file, start) && text[start - 1] === "{", text[end] === "}"];
  if (isFirst && isLast) return omit({ start, end });
  if (isLast && text.slice(statements.end, end).includes("\n")) return omit({ start, end: statements.end });
  const hasBlankLine = /\n[^]*\n/.test(text.slice(start, statements.start));
  return omit(isFirst || hasBlankLine ? { start: statements.start, end } : withItsLine(file, statements));
}

/** Writes `undefined` for a free hook, or for a call of one whose value is used. TypeScript refuses a test of that word. */
export function absentValuePatch({ start, end }: Span, file: FileSummary, { out, layout }: Emission): Patch {
  const source = at(file, { start, end });
  const before = file.text.slice(Math.max(start - 40, 0), start);
  const after = file.text.slice(end, end + 40);
  const beforeLiteral = /^\s*\?\?\s*(?=["'\d]|(?:true|false|null)\b)/.exec(after);
  if (beforeLiteral && /(?:[(=,:]|\breturn|=>) ?$/.test(before) && !/[=!<>]= ?$/.test(before))
    return omit({ start, end: end + beforeLiteral[0].length });

  const absent = layout.names.builtIn("undefined");
  const isCondition =
    (/(?:^|[\s;{}])(?:if|while)\s*\(\s*$/.test(before) && /^\s*\)/.test(after)) ||
    (before.endsWith("!") && /^\s*[^\s.[(`?]/.test(after));
  const isOperand = /^[\s)]*(?:\?(?!\.)|\|\||&&)/.test(after);
  const code = !file.isTypeScript ? absent : isCondition ? "false" : isOperand ? `[${absent}][0]` : absent;
  return { start, end, write: () => writeCode(code, source, out) };
}

/** Turns `#hook in object` into `false`, after whatever effects `object` has. */
export function brandCheckPatch({ start, end }: Span, file: FileSummary, { out }: Emission): Patch {
  const source = at(file, { start, end });
  const object = { start: tokenAt(file, tokenAt(file, tokenAt(file, start).end).end).start, end };
  const write = (): void => {
    if (isPlainName(textOf(file, object))) return out.synthesize("false", source);
    writeCode("(", source, out);
    out.copy(file, object);
    out.scaffold(", false)");
  };
  return { start, end, write };
}

/**
 * Rewrites a call whose receiver may not be an instance, or whose promise is used.
 *
 *     other.onX(a)    (other.onX?.(a) ?? fallback)
 *     other?.onX(a)   ((receiver = other) == null ? undefined : (receiver.onX?.(a) ?? fallback))
 */
function callPatches(edit: CallEdit, access: Access, call: Call, file: FileSummary, emission: Emission): Patch[] {
  const { out, layout } = emission;
  const { isKept, fallback, receiverVariable } = edit;
  const source = at(file, call);
  const { receiver, key, isDotted, isOptional } = splitAccess(access, file);
  const calleeEnd = endOfCallee(access, call, file);

  const writeReceiver = (): void => {
    if (receiverVariable) return out.synthesize(receiverVariable, source);
    // The class has no such member, so TypeScript would refuse the call. A cast would cut an optional chain short.
    const isCast = file.isTypeScript && (isOptional || !call.mayBeSkipped);
    if (isCast) writeCode("(", fallback ? at(file, key) : source, out);
    out.copy(file, receiver);
    if (isCast) out.scaffold(" as any)");
  };
  const writeCall = (): void => {
    writeReceiver();
    out.scaffold(isOptional && !receiverVariable ? "?." : isDotted ? "." : "");
    out.copy(file, key);
    out.scaffold("?.");
    out.copy(file, { start: calleeEnd, end: call.end });
  };
  const write = (): void => {
    if (!fallback) return writeCall();
    if (!isKept && !receiverVariable) return out.synthesize(fallback, source);
    writeCode("(", source, out);
    if (receiverVariable) {
      out.synthesize(`(${receiverVariable} = `, source);
      out.copy(file, receiver);
      out.scaffold(`) == null ? ${layout.names.builtIn("undefined")} : `);
    }
    if (isKept) writeCall();
    out.synthesize(`${isKept ? " ?? " : ""}${fallback})`, source);
  };
  const patches = [{ start: call.start, end: call.end, write }];
  return receiverVariable && call.chain.end > call.end ? [...patches, ...optionalLink(call, file, emission)] : patches;
}

/** Moves to the next link the `?.` that could skip it, which is gone from the chain. */
function optionalLink(call: Call, file: FileSummary, { out }: Emission): Patch[] {
  let link = tokenAt(file, call.end);
  while (link.text === "!") link = tokenAt(file, link.end);
  if (link.text === "?") return [];
  return [{ ...link, write: () => out.synthesize(link.text === "." ? "?." : `?.${link.text}`, at(file, link)) }];
}

/** Cuts `receiver.name`, `receiver?.name` or `receiver["name"]` in two. */
function splitAccess(
  { start, end, name }: Access,
  file: FileSummary,
): { receiver: Span; key: Span; isDotted: boolean; isOptional: boolean } {
  const { text } = file;
  const isDotted = text[end - 1] !== "]";
  const key = { start: isDotted ? end - name.length : text.lastIndexOf("[", end - name.length - 1), end };
  const before = endOfTokenBefore(file, key.start);
  const isOptional = text.endsWith("?.", before);
  const receiverEnd = endOfTokenBefore(file, before - (isOptional ? 2 : isDotted ? 1 : 0));
  return { receiver: { start, end: receiverEnd }, key, isDotted, isOptional };
}

/** The position after the parentheses, casts and `!` around a callee. */
function endOfCallee(access: Access, call: Call, file: FileSummary): number {
  let depth = tokensIn(file, { start: call.start, end: access.start }).filter(({ text }) => text === "(").length;
  let end = access.end;
  for (let token = tokenAt(file, end); depth > 0 || token.text === "!"; token = tokenAt(file, end)) {
    depth += Number(token.text === "(") - Number(token.text === ")");
    end = token.end;
  }
  return end;
}
