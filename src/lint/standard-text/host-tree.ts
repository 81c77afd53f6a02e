/** A node of another tool's parser, in ESTree's shape or Babel's. Only what this package touches is typed. */
export interface HostNode {
  type: string;
  range: [number, number];
  name?: string;
  kind?: string;
  static?: boolean;
  computed?: boolean;
  id?: HostNode | null;
  key?: HostNode;
  value?: HostNode | null;
  body?: HostNode | HostNode[] | null;
  parent?: HostNode;
  [field: string]: unknown;
}

export interface HostToken {
  type: string;
  value: string;
  range: [number, number];
}

const NOT_CHILDREN = new Set(["parent", "tokens", "comments", "leadingComments", "trailingComments", "innerComments"]);

/** Visits every node. Children come first, so that a visitor may reshape the node that it is given. */
export function walk(
  node: HostNode,
  visit: (node: HostNode, parent: HostNode | undefined, field: string) => void,
  parent?: HostNode,
  field = "",
): void {
  for (const [name, value] of Object.entries(node)) {
    if (NOT_CHILDREN.has(name)) continue;
    for (const child of (Array.isArray(value) ? value : [value]) as (HostNode | null | undefined)[]) {
      if (typeof child?.type === "string" && (child.range || "start" in child)) walk(child, visit, node, name);
    }
  }
  visit(node, parent, field);
}

/** A position by which a type or a member is known in any parser's tree: that of its name, or else of its body. */
export function anchorOf(node: object): number | undefined {
  const { key, id, body } = node as Record<string, { start?: number; range?: [number, number] } | undefined>;
  const anchor = key ?? id ?? body;
  return anchor?.range?.[0] ?? anchor?.start;
}

/** The node that holds a method's parameters and body: ESTree nests one, Babel does not. */
export function functionOf(method: HostNode): HostNode {
  return method.value ?? method;
}
