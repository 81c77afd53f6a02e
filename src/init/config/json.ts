// A config in JSON, where comments and trailing commas are allowed.
import { getNodeValue, parseTree, type Node, type ParseError } from "jsonc-parser";
import { Config } from "./config";
import { styleOf } from "./style";
import {
  CannotEdit,
  expect,
  stringsIn,
  type Container,
  type ConfigEntry,
  type Sought,
  type ConfigValue,
} from "./values";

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

  objects(sought?: Sought): Container[] {
    return sought && this.has(sought) ? [] : [this.root];
  }

  has({ names, keys: [key, ...deeper] }: Sought, value: ConfigValue = this.root): boolean {
    if (key === undefined) return stringsIn(value).some((each) => names.includes(each.value as string));
    const inner = value.kind === "object" && this.get(value, key);
    return inner ? this.has({ names, keys: deeper }, inner) : false;
  }
}

function valueOf(node: Node): ConfigValue {
  const span = { start: node.offset, end: node.offset + node.length };
  if (!node.children) return { ...span, kind: "scalar", value: node.value as string };
  return { ...span, kind: node.type === "array" ? "list" : "object", entries: node.children.map(entryOf) };
}

function entryOf(node: Node): ConfigEntry {
  const [key, value = node] = node.type === "property" ? node.children! : [];
  return { start: node.offset, end: node.offset + node.length, key: key?.value as string, value: valueOf(value) };
}
