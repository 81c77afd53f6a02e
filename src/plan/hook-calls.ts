// Takes out the calls of hooks that nobody implements.
import type { HookUse } from "../link/hook-uses";
import { isGenerator, returnsPromise, type Hook } from "../link/hooks";
import type { Call } from "../model/summary";
import type { Draft } from "./draft";
import { spanOnly } from "./edits";
import type { Edit } from "./layout";

const purpose = "hook";

export function planHookCalls(draft: Draft): void {
  let variable: string | undefined;
  /** Declares the variable for a receiver. It is read straight after it is set, so one serves all calls. */
  const receiverVariable = (): string => {
    if (!variable)
      draft.prologue.push({
        kind: "code",
        purpose: "variable",
        code: `var ${(variable = draft.names.fresh("receiver"))};`,
      });
    return variable;
  };

  /** What an implementation with an empty body would return, if that is anything. */
  function emptyResultOf(hook: Hook): string | undefined {
    if (isGenerator(hook)) return `(${hook.declarations[0].isAsync ? "async " : ""}function* () {})()`;
    return returnsPromise(hook) ? `${draft.names.builtIn("Promise")}.resolve()` : undefined;
  }

  function editOfCall({ hook, isCertain }: HookUse, call: Call): Edit | undefined {
    const needsResult = !call.isOptional && !(call.statement && call.chain.end === call.end);
    const fallback = needsResult ? emptyResultOf(hook) : undefined;
    if (fallback) {
      const guard = call.mayBeSkipped ? receiverVariable() : undefined;
      return { ...spanOnly(call), purpose, kind: "hook-call", isKept: !isCertain, fallback, receiverVariable: guard };
    }
    if (!isCertain)
      return call.isOptional ? undefined : { ...spanOnly(call), purpose, kind: "hook-call", isKept: true };
    if (call.statement) return { ...call.statement, purpose, kind: "remove", what: "statement" };
    return { ...call.chain, purpose, kind: "expression", code: "void 0" };
  }

  for (const hookUse of draft.linked.hookUses) {
    const { file, access, isCertain } = hookUse;
    const { use } = access;
    let edit: Edit | undefined;
    if (use === "test") edit = { ...spanOnly(access), purpose, kind: "expression", code: "void 0" };
    else if (use === "brand-check") edit = { ...spanOnly(access), purpose, kind: "failed-brand-check" };
    else if (use !== "value") edit = editOfCall(hookUse, use);
    if (!edit) continue;
    draft.edits.add(file, edit);
    if (isCertain && use !== "brand-check") draft.noteRemoved(file, edit);
  }
}
