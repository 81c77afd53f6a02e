// Works out the values in a JavaScript config without running it, as far as its text makes them certain.
import type { types as t } from "@babel/core";
import { appendTo } from "../../model/multimap";
import { lightBabel } from "../../syntax/babel";
import { forEachChild, isMember, keyName, spanOf, stringValue, unwrap } from "../../syntax/nodes";
import { skipTrivia } from "../../syntax/signature";
import type { Container, Entry, Value } from "./values";

export class Reading {
  /** Every node of the file, each before those inside it. */
  readonly nodes: t.Node[];
  /** The keys that the file assigns to, as in `config.plugins = []`. */
  readonly assignedKeys = new Set<string | undefined>();
  /** What is put into each name, in any scope. Undefined stands for a value that is not known. */
  private readonly definitions = new Map<string, (t.Node | null | undefined)[]>();
  private readonly values = new Map<t.Node, Value>();

  constructor(
    private readonly text: string,
    program: t.Program,
  ) {
    this.nodes = nodesIn(program);
    for (const node of this.nodes) this.noteDefinitions(node);
  }

  /** Takes off type syntax, and follows names that have one definition. */
  resolve(written: t.Node, trail: t.Node[] = []): t.Node {
    const node = unwrap(written);
    const definitions =
      node.type === "Identifier" && !trail.includes(node) ? this.definitions.get(node.name) : undefined;
    return definitions?.length === 1 && definitions[0] ? this.resolve(definitions[0], [...trail, node]) : node;
  }

  valueOf(written: t.Node): Value {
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

  private literalOf(node: t.Node): Value | undefined {
    const span = spanOf(node);
    if (node.type === "ObjectExpression")
      return { ...span, kind: "object", entries: node.properties.map((property) => this.propertyOf(property)) };
    if (node.type === "ArrayExpression" && !node.elements.includes(null))
      return { ...span, kind: "list", entries: node.elements.map((item) => this.itemOf(item!)) };
    const value = node.type === "BooleanLiteral" ? node.value : stringValue(node);
    return value === undefined ? undefined : { ...span, kind: "scalar", value };
  }

  private itemOf(node: t.Node): Entry {
    return { ...spanOf(node), value: this.valueOf(node) };
  }

  private propertyOf(node: t.ObjectExpression["properties"][number]): Entry {
    const key = node.type === "SpreadElement" ? undefined : keyName(node.key, node.computed);
    return { ...spanOf(node), key, value: this.valueOf(node.type === "ObjectProperty" ? node.value : node) };
  }

  private noteDefinitions(node: t.Node): void {
    const define = (target: t.Node, value?: t.Node | null): void => {
      for (const name of Object.keys(lightBabel().types.getBindingIdentifiers(target)))
        appendTo(this.definitions, name, target.type === "Identifier" ? value : undefined);
    };
    if (node.type === "VariableDeclarator") define(node.id, node.init);
    if (node.type === "ImportDeclaration") define(node);
    if (node.type === "FunctionDeclaration" && node.id) define(node.id, node);
    if (isFunction(node)) for (const parameter of node.params) define(parameter);
    if (node.type !== "AssignmentExpression") return;
    if (isMember(node.left)) this.assignedKeys.add(keyName(node.left.property, node.left.computed));
    else define(node.left);
  }
}

export function isFunction(node: t.Node): node is t.Function {
  return lightBabel().types.isFunction(node);
}

/** Lists what a function may return. */
export function resultsOf({ body }: t.Function): t.Node[] {
  if (body.type !== "BlockStatement") return [body];
  const own = nodesIn(body, (node) => !isFunction(node));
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
