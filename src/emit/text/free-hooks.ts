// A free hook is no member, so a subclass may use its name. The checker is then shown the hook under another.
import { isFree, type Hook } from "../../link/hooks";
import type { Part } from "../../model/summary";
import type { Layout } from "../../plan/layout";

export function freeHooksOf({ linked }: Layout): Hook[] {
  return linked.types.flatMap(({ hooks }) => hooks.filter(isFree));
}

/** Any class that extends another is taken for a subclass. `inPlainClasses` gives the members of those with no parts. */
export function takenHookNames(layouts: Layout[], inPlainClasses: (hooks: Set<string>) => string[]): Set<string> {
  const hooks = new Set(layouts.flatMap(freeHooksOf).map(({ name }) => name));
  if (hooks.size === 0) return hooks;
  const inMerged = layouts.flatMap(({ linked }) => linked.types).flatMap(({ parts }) => membersOfSubclass(parts));
  return new Set([...inMerged, ...inPlainClasses(hooks)].filter((name) => hooks.has(name)));
}

export function membersOfSubclass(parts: Part[]): string[] {
  return parts.some(({ base }) => base)
    ? parts.flatMap(({ members }) => members.flatMap(({ name }) => name ?? []))
    : [];
}
