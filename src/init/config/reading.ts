// Works out the values in a JavaScript config without running it, as far as its text makes them certain.
import type { types as t } from "@babel/core";
import { lightBabel } from "../../syntax/babel";
import { forEachChild, isMember, keyName, spanOf, stringValue, unwrap } from "../../syntax/nodes";
import { skipTrivia } from "../../syntax/signature";
import type { Container, ConfigEntry, ConfigValue } from "./values";
import { isAnyFunction, writesByName, type Write } from "./writes";

/** Functions whose result has the plugins and rules of their last argument. */
const PASSES_ON = /^(?:define(?:Config|Project)|merge(?:Config)?)$/;

export class Reading {
  /** Every node of the file, each before those inside it. */
  readonly nodes: t.Node[];
  readonly writes: Map<string, Write[]>;
  private readonly values = new Map<t.Node, ConfigValue>();

  constructor(
    readonly path: string,
    private readonly text: string,
    program: t.Program,
    /** Reads a file that this one imports. Returns undefined for a package, and for a file that cannot be read. */
    readonly open: (specifier: string) => Reading | undefined,
  ) {
    this.nodes = nodesIn(program);
    this.writes = writesByName(this.nodes);
  }

  /** Takes off type syntax, `await` and `.filter(Boolean)`, and follows names that are set once. */
  resolve(written: t.Node, trail: t.Node[] = []): t.Node {
    const node = unwrap(written);
    const inner = trail.includes(node) ? undefined : this.stepInto(node);
    return inner ? this.resolve(inner, [...trail, node]) : node;
  }

  /** Returns the specifier of the module whose default export an expression is. */
  moduleOf(written: t.Node): string | undefined {
    const node = this.resolve(written);
    const isDefault = isMember(node) && keyName(node.property, node.computed) === "default";
    return importedModuleOf(isDefault ? this.resolve(node.object) : node);
  }

  /** Whether the file assigns to this key, as in `config.plugins = []`. */
  assignsTo(key: string): boolean {
    return [...this.writes.values()].flat().some(({ kind, keys }) => kind === "assign" && keys.at(-1) === key);
  }

  /** Returns the expression that a value was read from. */
  nodeOf({ start, end }: ConfigValue): t.Node {
    return this.nodes.findLast((node) => node.start === start && node.end === end)!;
  }

  valueOf(written: t.Node): ConfigValue {
    const node = this.resolve(written);
    if (!this.values.has(node)) {
      // A value that holds itself ends here.
      this.values.set(node, { ...spanOf(node), kind: "computed" });
      this.values.set(node, this.literalOf(node) ?? this.values.get(node)!);
    }
    return this.values.get(node)!;
  }

  argumentsOf(call: t.CallExpression): Container {
    const start = skipTrivia(this.text, call.callee.end!);
    return { start, end: call.end!, kind: "list", entries: call.arguments.map((item) => this.itemOf(item)) };
  }

  private stepInto(node: t.Node): t.Node | undefined {
    if (node.type === "AwaitExpression") return node.argument;
    if (node.type === "CallExpression" && isMember(node.callee) && calleeName(node) === "filter")
      return node.arguments[0]?.type === "Identifier" && node.arguments[0].name === "Boolean"
        ? node.callee.object
        : undefined;
    if (node.type !== "Identifier") return undefined;
    const [only, ...others] = this.writes.get(node.name)?.filter(setsWholeName) ?? [];
    return others.length === 0 && [undefined, "default"].includes(only?.picked) ? only?.value : undefined;
  }

  private literalOf(node: t.Node): ConfigValue | undefined {
    const span = spanOf(node);
    if (node.type === "ObjectExpression")
      return { ...span, kind: "object", entries: node.properties.map((property) => this.propertyOf(property)) };
    if (node.type === "ArrayExpression" && !node.elements.includes(null))
      return { ...span, kind: "list", entries: node.elements.map((item) => this.itemOf(item!)) };
    const value = node.type === "BooleanLiteral" ? node.value : stringValue(node);
    return value === undefined ? undefined : { ...span, kind: "scalar", value };
  }

  private itemOf(node: t.Node): ConfigEntry {
    return { ...spanOf(node), value: this.valueOf(node) };
  }

  private propertyOf(node: t.ObjectExpression["properties"][number]): ConfigEntry {
    if (node.type === "SpreadElement") return { ...spanOf(node), value: this.valueOf(node.argument) };
    const key = keyName(node.key, node.computed);
    const isPlain = node.type === "ObjectProperty" && key !== undefined;
    return { ...spanOf(node), key, value: this.valueOf(isPlain ? node.value : node) };
  }
}

export function setsWholeName({ kind, keys }: Write): boolean {
  return kind !== "add" && keys.length === 0;
}

/** Returns the specifier of an import, or of a call of `require` or `import`. */
export function importedModuleOf(node: t.Node): string | undefined {
  if (node.type === "ImportDeclaration" || node.type === "ImportExpression") return stringValue(node.source);
  if (node.type !== "CallExpression") return undefined;
  return node.callee.type === "Import" || calleeName(node) === "require" ? stringValue(node.arguments[0]) : undefined;
}

export function passesOn(call: t.CallExpression): boolean {
  return PASSES_ON.test(calleeName(call) ?? "");
}

/** Lists what a function may return. */
export function resultsOf({ body }: t.Function): t.Node[] {
  if (body.type !== "BlockStatement") return [body];
  const own = nodesIn(body, (node) => !isAnyFunction(node));
  return own.flatMap((node) => (node.type === "ReturnStatement" ? (node.argument ?? node) : []));
}

/** Returns the last name of what is called: `config` for `tseslint.config()`. */
export function calleeName({ callee }: t.CallExpression): string | undefined {
  return isMember(callee) ? keyName(callee.property, callee.computed) : keyName(callee, false);
}

function nodesIn(root: t.Node, enters: (node: t.Node) => boolean = () => true): t.Node[] {
  const nodes = [root];
  for (const node of nodes) if (enters(node)) forEachChild(lightBabel(), node, (child) => nodes.push(child));
  return nodes;
}
