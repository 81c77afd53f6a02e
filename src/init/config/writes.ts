// Lists what a JavaScript config puts into each of its names.
import type { types as t } from "@babel/core";
import { groupBy } from "../../model/multimap";
import { lightBabel } from "../../syntax/babel";
import { isMember, keyName, unwrap } from "../../syntax/nodes";

/** The name that `export default`, `export =` and `module.exports =` all write to. */
export const EXPORTED = "module.exports";

const PICKED_BY = { ImportDefaultSpecifier: "default", ImportNamespaceSpecifier: undefined };

/** A variable, or a property below it: `config.module.rules` has two keys. */
export interface Target {
  name: string;
  keys: string[];
}

export interface Write extends Target {
  /** `add` is a call of `push` or `unshift`. */
  kind: "declare" | "assign" | "add";
  node: t.Node;
  /** What is written, if that is known. For an imported name, it is the whole import. */
  value?: t.Node;
  /** The key that is taken from the value, as in `const { plugins } = shared`. */
  picked?: string;
  /** The block or the function that always makes this write. One such as `if (a) b = c` has none. */
  block?: t.Node;
}

/** Groups the writes by name, whatever their scope. Declarations come first, and then the rest as they are written. */
export function writesByName(nodes: t.Node[]): Map<string, Write[]> {
  const blocks = new Map<t.Node, t.Node>();
  for (const node of nodes) {
    if (node.type === "Program" || node.type === "BlockStatement")
      for (const child of node.body.flatMap(alwaysRunBy)) blocks.set(child, node);
  }
  const writes = nodes.flatMap((node) => writesBy(node).map((write) => ({ block: blocks.get(node), ...write })));
  const rank = ({ kind }: Write): number => (kind === "declare" ? 0 : 1);
  writes.sort((a, b) => rank(a) - rank(b) || a.node.start! - b.node.start!);
  return groupBy(writes, ({ name }) => name);
}

/** Returns what an expression such as `config.plugins` stands for. */
export function targetOf(written: t.Node): Target | undefined {
  const node = unwrap(written);
  if (node.type === "Identifier") return { name: node.name === "exports" ? EXPORTED : node.name, keys: [] };
  if (!isMember(node)) return undefined;
  const outer = targetOf(node.object);
  const key = keyName(node.property, node.computed) ?? "";
  if (`${outer?.name}.${key}` === EXPORTED) return { name: EXPORTED, keys: [] };
  return outer && { name: outer.name, keys: [...outer.keys, key] };
}

export function isAnyFunction(node: t.Node): node is t.Function {
  return lightBabel().types.isFunction(node);
}

function alwaysRunBy(statement: t.Node): t.Node[] {
  if (statement.type === "ExportNamedDeclaration" && statement.declaration) return alwaysRunBy(statement.declaration);
  if (statement.type === "VariableDeclaration") return statement.declarations;
  return [statement.type === "ExpressionStatement" ? statement.expression : statement];
}

function writesBy(node: t.Node): Write[] {
  const toName = (name: string, value?: t.Node): Write => ({ name, keys: [], kind: "declare", node, value });
  const toPattern = (pattern: t.Node, value?: t.Node): Write[] =>
    Object.keys(lightBabel().types.getBindingIdentifiers(pattern)).map((name) => {
      const picked = keyOf(name, pattern);
      return { ...toName(name, picked || pattern.type === "Identifier" ? value : undefined), picked };
    });

  if (isAnyFunction(node)) {
    const own = node.type === "FunctionDeclaration" && node.id ? [toName(node.id.name, node)] : [];
    return [...own, ...node.params.flatMap((each) => toPattern(each)).map((write) => ({ ...write, block: node }))];
  }
  switch (node.type) {
    case "VariableDeclarator":
      return toPattern(node.id, node.init ?? undefined);
    case "ImportDeclaration":
      return node.specifiers.map((each) => ({
        ...toName(each.local.name, node.importKind === "type" ? undefined : node),
        picked: each.type === "ImportSpecifier" ? keyName(each.imported, false) : PICKED_BY[each.type],
      }));
    case "ExportDefaultDeclaration":
      return [{ ...toName(EXPORTED, node.declaration), kind: "assign" }];
    case "TSExportAssignment":
      return [{ ...toName(EXPORTED, node.expression), kind: "assign" }];
    case "ExportNamedDeclaration":
      return node.specifiers.flatMap((each): Write[] =>
        !node.source && each.type === "ExportSpecifier" && keyName(each.exported, false) === "default"
          ? [{ ...toName(EXPORTED, each.local), kind: "assign" }]
          : [],
      );
    case "AssignmentExpression": {
      const target = targetOf(node.left);
      if (!target) return toPattern(node.left).map((write) => ({ ...write, kind: "assign" }));
      return [{ ...target, kind: "assign", node, value: node.operator === "=" ? node.right : undefined }];
    }
    case "CallExpression": {
      const method = targetOf(node.callee);
      if (!method || !["push", "unshift"].includes(method.keys.at(-1)!)) return [];
      return node.arguments.map((value) => ({ ...method, keys: method.keys.slice(0, -1), kind: "add", node, value }));
    }
    default:
      return [];
  }
}

/** Returns the key from which a pattern such as `{ plugins: list }` takes a name. */
function keyOf(name: string, pattern: t.Node): string | undefined {
  for (const each of pattern.type === "ObjectPattern" ? pattern.properties : []) {
    if (each.type === "ObjectProperty" && each.value.type === "Identifier" && each.value.name === name)
      return keyName(each.key, each.computed);
  }
  return undefined;
}
