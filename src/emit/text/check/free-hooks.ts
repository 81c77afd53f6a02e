// A free hook is no member, so a subclass may use its name. The checker is then shown the hook under another.
import { isFree, type Hook } from "../../../link/hooks";
import type { Part } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";

const [PRIVATE_MEMBER, MAY_BE_UNDEFINED] = [2341, 2722];

export function freeHooksOf({ linked }: Layout): Hook[] {
  return linked.types.flatMap(({ hooks }) => hooks.filter(isFree));
}

/** Drops "possibly undefined" where a free hook is also reported as private. It is optional only for the checker. */
export function withoutSecondComplaints<Item extends { code: number }>(
  items: Item[],
  layouts: () => Layout[],
  describe: (item: Item) => { message: string; line: unknown },
): Item[] {
  const trespasses = items.filter(({ code }) => code === PRIVATE_MEMBER).map(describe);
  if (trespasses.length === 0) return items;
  const hooks = layouts().flatMap(freeHooksOf);
  const onHooks = trespasses.filter(({ message }) => hooks.some(({ name }) => message.includes(`'${name}'`)));
  const lines = new Set(onHooks.map(({ line }) => line));
  return items.filter((item) => item.code !== MAY_BE_UNDEFINED || !lines.has(describe(item).line));
}

/**
 * Finds the names of free hooks that a subclass may use, taking any class with a base for one. `inPlainClasses` gives
 * the members of those with no parts.
 */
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
