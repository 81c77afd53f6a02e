import type { Doc, Printer } from "prettier";
import type { HostNode } from "../standard-text/host-tree";

const CLASS_MEMBER = /^(?:TSAbstract)?(?:MethodDefinition|PropertyDefinition|AccessorProperty)$|^Class.*(?:Method|Property)$|^TSDeclareMethod$/; // prettier-ignore
const TYPE_WORD = /^(?:class|interface|enum|const)\b/;

/**
 * Has the node printed with its keyword, which comes after the other modifiers, as in C#:
 *
 *     export abstract partial class A { private static partial async onX() {} }
 */
export function keepKeyword(node: HostNode): void {
  if (!CLASS_MEMBER.test(node.type)) {
    node.partial = true;
    return;
  }
  // Prettier prints `accessibility` as it is, and then knows that the field before needs no semicolon.
  const words = [node.accessibility];
  for (const modifier of ["static", "override", "readonly"]) {
    if (!node[modifier] || node.abstract || node.type.startsWith("TSAbstract")) continue;
    words.push(modifier);
    node[modifier] = false;
  }
  node.accessibility = [...words, "partial"].filter(Boolean).join(" ");
}

export function wrapPrinter(estree: Printer): Printer {
  return {
    ...estree,
    print(path, options, print, args) {
      if (!(path.node as HostNode).partial) return estree.print(path, options, print, args);
      const children = new Set<Doc>();
      const printChild = (...childArgs: Parameters<typeof print>): Doc => {
        const child = print(...childArgs);
        children.add(child);
        return child;
      };
      const doc = estree.print(path, options, printChild, args);
      return withKeyword(doc, children) ?? ["partial ", doc];
    },
  };
}

/** Puts the keyword before a type's own `class`, `interface` or `enum`, and not before one in a decorator. */
function withKeyword(doc: Doc, children: Set<Doc>): Doc | undefined {
  if (children.has(doc)) return undefined;
  if (typeof doc === "string") return TYPE_WORD.test(doc) ? `partial ${doc}` : undefined;
  if (Array.isArray(doc)) {
    for (const [index, item] of doc.entries()) {
      const changed = withKeyword(item, children);
      if (changed) return doc.with(index, changed);
    }
    return undefined;
  }
  const contents = "contents" in doc ? withKeyword(doc.contents, children) : undefined;
  return contents && ({ ...doc, contents } as Doc);
}
