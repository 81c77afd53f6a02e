// Counts the steps that a loop is sure to take, so that one that would pass the limit is refused before it runs.
import type { Expression, Node, Statement } from "./syntax/nodes";

const counted = new WeakMap<Node[], number>();

/** Returns the fewest steps that one turn of a loop with this body takes, if no `#break` or `#stop` ends it. */
export function leastStepsOfTurn(body: Node[]): number {
  if (!counted.has(body)) counted.set(body, 1 + leastStepsOfAll(body));
  return counted.get(body)!;
}

function leastStepsOfAll(nodes: Node[]): number {
  return nodes.reduce((sum, node) => sum + (typeof node === "string" ? 0 : 1 + leastStepsInside(node)), 0);
}

function leastStepsInside(node: Statement): number {
  if (node.type === "line") return leastStepsOfAll(node.body);
  // Each number of a range is a step, besides its turn.
  return node.type === "foreach" ? fixedSizeOf(node.items) * (1 + leastStepsOfTurn(node.body)) : 0;
}

/** Returns the size of a range whose ends are written as numbers, and 0 for anything else. */
function fixedSizeOf(items: Expression): number {
  if (items.type !== "range" || items.from.type !== "literal" || items.to.type !== "literal") return 0;
  const [from, to] = [items.from.value, items.to.value];
  return typeof from === "number" && typeof to === "number" ? Math.abs(to - from) + 1 : 0;
}
