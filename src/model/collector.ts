// The state of the one walk that summarises a file, and the small steps that its visitors share.
import type { types as t } from "@babel/core";
import type { Babel } from "../syntax/babel";
import type { Marker } from "../syntax/markers";
import { forEachChild, isMember, keyName, unwrap } from "../syntax/nodes";
import { Scope, type Meaning } from "./scope";
import type { Binding, BindingKind, EnclosingClass, FileSummary, Part, Receiver } from "./summary";
import type { Reference, Statement, ThisOwner, Timing } from "./summary";
import { noteUse } from "./uses";

/** No field is optional: V8 copies an object quickly only if the copy gains none. */
export interface Context {
  scope: Scope;
  /** `exits` counts the returns, throws and awaits met so far. */
  runner: { start: number; exits: number };
  conditions: number;
  thisOwner: ThisOwner;
  enclosingClass: EnclosingClass | undefined;
  /** The innermost statement of a block that is summarised, and that block's scope. */
  statement: { summary: Statement; scope: Scope } | undefined;
}

type Visit<Node> = (node: Node, context: Context, collector: Collector) => void;

/** A node with no visitor has its children visited. */
export type Visitors = { [Type in t.Node["type"]]?: Visit<Extract<t.Node, { type: Type }>> };

export const OTHER_RECEIVER: Receiver = { kind: "other" };

export class Collector {
  /** From the root to the parent of the node being visited, and that node while its visitor visits others. */
  readonly ancestors: t.Node[] = [];
  readonly parts = new Map<t.Node, Part>();
  private readonly unresolved: { reference: Reference; scope: Scope; meaning: Meaning }[] = [];
  private readonly finishers: (() => void)[] = [];

  constructor(
    readonly babel: Babel,
    readonly file: FileSummary,
    readonly markers: ReadonlyMap<t.Node, Marker>,
    private readonly visitors: Visitors,
  ) {}

  visit(node: t.Node | null | undefined, context: Context): void {
    if (!node) return;
    const visitor = this.visitors[node.type] as Visit<t.Node> | undefined;
    if (visitor) visitor(node, context, this);
    else this.visitChildren(node, context);
  }

  visitChildren(node: t.Node, context: Context, except?: t.Node | null): void {
    this.ancestors.push(node);
    forEachChild(this.babel, node, (child) => child !== except && this.visit(child, context));
    this.ancestors.pop();
  }

  visitIn(parent: t.Node, children: (t.Node | null | undefined)[] | null | undefined, context: Context): void {
    this.ancestors.push(parent);
    for (const child of children ?? []) this.visit(child, context);
    this.ancestors.pop();
  }

  refer(
    node: t.Identifier | t.JSXIdentifier,
    context: Context,
    role: Reference["role"],
    meaning: Meaning = "value",
  ): Reference {
    const reference = this.record(node, context, role);
    noteUse(reference, node, this.ancestors);
    this.unresolved.push({ reference, scope: context.scope, meaning });
    return reference;
  }

  declare(node: t.Identifier, context: Context, kind: BindingKind, isAmbient = false): Reference {
    const reference = this.record(node, context, "declaration");
    reference.binding = this.declareName(node.name, reference, context, kind, isAmbient);
    reference.binding.references.push(reference);
    return reference;
  }

  declareName(name: string, at: t.Node | Reference, context: Context, kind: BindingKind, isAmbient = false): Binding {
    const binding = context.scope.declare(name, kind, { start: at.start!, end: at.end! }, isAmbient);
    const { statement } = context;
    if (statement?.scope.bindings.get(name) !== binding) this.file.innerNames.add(name);
    else if (!binding.statements.includes(statement.summary)) {
      binding.statements.push(statement.summary);
      statement.summary.declares.push(binding);
    }
    return binding;
  }

  /** Describes an expression as a receiver. Call it straight after visiting the expression. */
  receiverOf(expression: t.Node, context: Context): Receiver {
    const node = unwrap(expression);
    if (node.type === "ThisExpression") return { kind: "this", owner: context.thisOwner };
    if (node.type === "MetaProperty" && node.meta.name === "new") {
      return { kind: "member", of: { kind: "this", owner: context.thisOwner }, name: "constructor" };
    }
    if (node.type === "Super") return { kind: "super" };
    if (node.type === "Identifier") return { kind: "name", reference: this.referenceTo(node)! };
    const name = isMember(node) ? keyName(node.property, node.computed) : undefined;
    if (name === undefined || !isMember(node)) return OTHER_RECEIVER;
    return { kind: "member", of: this.receiverOf(node.object, context), name };
  }

  /** The reference made for an identifier that was visited a moment ago. */
  referenceTo(node: t.Node): Reference | undefined {
    return this.file.references.findLast((reference) => reference.start === node.start);
  }

  /** Puts off work that depends on a binding, since names can be used before they are declared. */
  whenResolved(finish: () => void): void {
    this.finishers.push(finish);
  }

  resolve(): void {
    for (const { reference, scope, meaning } of this.unresolved) {
      const binding = scope.resolve(reference.name, meaning);
      reference.binding = binding;
      binding?.references.push(reference);
      if (binding && reference.role === "write") binding.isReassigned = true;
      if (!binding) this.file.globals.add(reference.name);
    }
    for (const finish of this.finishers) finish();
  }

  private record(
    { name, start }: t.Identifier | t.JSXIdentifier,
    context: Context,
    role: Reference["role"],
  ): Reference {
    const reference: Reference = {
      // An identifier's own end lies after its type annotation.
      start: start!,
      end: start! + name.length,
      name,
      role,
      form: "plain",
      runner: context.runner.start,
      guards: guardsOf(context),
      thisOwner: context.thisOwner,
      binding: undefined,
      call: undefined,
      member: undefined,
      effect: undefined,
    };
    this.file.references.push(reference);
    return reference;
  }
}

export function guardsOf({ runner, conditions }: Context): Timing["guards"] {
  return conditions + runner.exits;
}

export function inNewScope(context: Context, holdsVars = false): Context {
  return { ...context, scope: new Scope(context.scope, holdsVars) };
}

export function conditionally(context: Context): Context {
  return { ...context, conditions: context.conditions + 1 };
}

/** Makes the context for code that runs when `node` is called or instantiated, and not where it stands. */
export function deferred(context: Context, node: t.Node): Context {
  return { ...context, runner: { start: node.start!, exits: 0 }, conditions: 0 };
}
