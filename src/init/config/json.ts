// A config in JSON, where comments and trailing commas are allowed.
import { getNodeValue, parseTree, type Node, type ParseError } from "jsonc-parser";
import { Config } from "./config";
import { styleOf } from "./style";
import { CannotEdit, expect, type Container, type Entry, type Value } from "./values";

export class JsonConfig extends Config {
  readonly root: Container;
  /** The content, as plain objects. */
  readonly data: unknown;

  constructor(name: string, text: string) {
    super(text, styleOf(text, true));
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (errors[0])
      throw new CannotEdit(`line ${text.slice(0, errors[0].offset).split("\n").length} of ${name} is not valid JSON`);
    this.root = expect("object", valueOf(tree!), name);
    this.data = getNodeValue(tree!);
  }

  objects(): Container[] {
    return [this.root];
  }
}

function valueOf(node: Node): Value {
  const span = { start: node.offset, end: node.offset + node.length };
  if (!node.children) return { ...span, kind: "scalar", value: node.value as string };
  return { ...span, kind: node.type === "array" ? "list" : "object", entries: node.children.map(entryOf) };
}

function entryOf(node: Node): Entry {
  const [key, value = node] = node.type === "property" ? node.children! : [];
  return { start: node.offset, end: node.offset + node.length, key: key?.value as string, value: valueOf(value) };
}
