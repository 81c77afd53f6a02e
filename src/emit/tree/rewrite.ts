// Applies the plan's edits to one file's tree, visiting only the nodes that hold one.
import type { types as t } from "@babel/core";
import { lowerBound } from "../../diagnostics/lines";
import { HOLE } from "../../plan/edits";
import type { Edit, Item } from "../../plan/layout";
import type { Babel } from "../../syntax/babel";
import { isCall, isMember, unwrap } from "../../syntax/nodes";
import { templateText } from "../module-text";
import { settleComments } from "./comments";
import type { Snippets } from "./snippets";

/** Builds a block's statements from the plan's items. A statement that an edit removed is `null` in `written`. */
export type AssembleBlock = (items: Item[], written: (t.Node | null)[]) => t.Statement[];

type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;
type EditOf<Kind> = Extract<Edit, { kind: Kind }>;

const BLOCKS = new Set(["BlockStatement", "StaticBlock", "TSModuleBlock", "SwitchCase"]);
const QUALIFIED_NAMES = new Set(["TSQualifiedName", "JSXMemberExpression", "QualifiedTypeIdentifier"]);

export class Rewriter {
  private readonly pending: Set<Edit>;
  private readonly guarded = new WeakSet<t.Node>();

  constructor(
    private readonly babel: Babel,
    private readonly snippets: Snippets,
    private readonly edits: Edit[],
    /** The position, in the tree, of the file's first character. */
    private readonly offset: number,
    private readonly assembleBlock: AssembleBlock,
  ) {
    this.pending = new Set(edits);
  }

  /** Returns the statements by their index, with `null` for each that is removed. */
  rewriteProgram(program: t.Program): (t.Node | null)[] {
    settleComments(program.body);
    const statements = program.body.map((statement) => this.rewrite(statement));
    const [missed] = this.pending;
    if (missed)
      throw new Error(
        `partial-classes: internal error: no node for the ${missed.kind} edit at offset ${missed.start}.`,
      );
    return statements;
  }

  private editsIn(node: t.Node): Edit[] {
    // Decorators can stand before the node that holds them.
    const start = Math.min(node.start!, firstDecoratorOf(node)?.start ?? Infinity) - this.offset;
    const from = (position: number): number => lowerBound(this.edits, position, (edit) => edit.start);
    return this.edits.slice(from(start), from(node.end! - this.offset));
  }

  private rewrite(node: t.Node): t.Node | null {
    const inside = this.editsIn(node);
    if (inside.length === 0) return node;
    const own = inside.filter((edit) => this.pending.has(edit) && this.matches(edit, node));
    for (const edit of own) this.pending.delete(edit);

    const replacement = own.find((edit) => discardsChildren(edit, node));
    if (replacement) for (const edit of inside) this.pending.delete(edit);
    let result = replacement ? this.apply(replacement, node) : this.rewriteChildren(node, own);
    for (const edit of own) if (result && !discardsChildren(edit, node)) result = this.apply(edit, result);
    if (result && result !== node && !result.loc) result.loc = node.loc;
    return result;
  }

  private matches(edit: Edit, node: t.Node): boolean {
    if (edit.start !== node.start! - this.offset) return false;
    if (edit.kind === "rename" && (node.type === "Identifier" || node.type === "JSXIdentifier")) return true;
    if (edit.end !== node.end! - this.offset) return false;
    switch (edit.kind) {
      case "rename":
        return isMember(node) || isCall(node) || QUALIFIED_NAMES.has(node.type);
      case "block":
        return BLOCKS.has(node.type);
      case "specifier":
        return node.type === "StringLiteral" || node.type === "TemplateLiteral";
      case "remove":
        return edit.what === "binding" || node.type === "ExpressionStatement";
      case "export-assignment":
        return true;
      default:
        return this.babel.types.isExpression(node);
    }
  }

  private rewriteChildren(node: t.Node, own: Edit[]): t.Node | null {
    const fields = node as unknown as Fields;
    if (node.type === "ObjectProperty" && node.shorthand) return this.rewriteShorthand(node);
    const block = own.find((edit) => edit.kind === "block");

    for (const key of this.babel.types.VISITOR_KEYS[node.type]!) {
      const child = fields[key];
      if (Array.isArray(child)) {
        if (BLOCKS.has(node.type)) settleComments(child as t.Node[]);
        const rewritten = child.map((item) => item && this.rewrite(item));
        fields[key] =
          block && key !== "directives"
            ? this.assembleBlock(block.items, rewritten)
            : rewritten.filter((item, index) => item || !child[index]);
      } else if (child) {
        fields[key] = this.rewrite(child) ?? (key === "alternate" ? null : this.babel.types.blockStatement([]));
      }
    }
    if (node.type === "CallExpression") callWithoutBinding(node);
    // The `?.` that could skip this link is gone from the chain, so the link takes it over.
    if (node.type === "OptionalMemberExpression") node.optional ||= this.guarded.has(unwrap(node.object));
    if (node.type === "OptionalCallExpression") node.optional ||= this.guarded.has(unwrap(node.callee));
    return node.type === "VariableDeclaration" && node.declarations.length === 0 ? null : node;
  }

  /** Rewrites a shorthand property, so that `{ made }` may become `{ made: made$1 }`. */
  private rewriteShorthand(node: t.ObjectProperty): t.Node {
    const { name } = node.key as t.Identifier;
    node.value = this.rewrite(node.value) as t.ObjectProperty["value"];
    const target = node.value.type === "AssignmentPattern" ? node.value.left : node.value;
    node.shorthand = target.type === "Identifier" && target.name === name;
    if (node.extra) node.extra.shorthand = node.shorthand;
    return node;
  }

  private apply(edit: Edit, node: t.Node): t.Node | null {
    const { types } = this.babel;
    switch (edit.kind) {
      case "rename": {
        const name = edit.nameInOwnClass ?? edit.name;
        if (node.type === "Identifier" || node.type === "JSXIdentifier") return Object.assign(node, { name });
        return node.type === "JSXMemberExpression" ? types.jsxIdentifier(name) : types.identifier(name);
      }
      case "expression":
        return this.snippets.expression(edit.code, discardsChildren(edit, node) ? undefined : node);
      case "specifier":
        return withSpecifier(node as t.StringLiteral | t.TemplateLiteral, edit.specifier);
      case "remove":
        return null;
      case "failed-brand-check": {
        const { right } = node as t.BinaryExpression;
        const isSimple = right.type === "Identifier" || right.type === "ThisExpression";
        return isSimple ? types.booleanLiteral(false) : types.sequenceExpression([right, types.booleanLiteral(false)]);
      }
      case "hook-call":
        return this.rewriteHookCall(edit, node as t.CallExpression);
      case "export-assignment": {
        const target = this.snippets.expression(edit.target) as t.MemberExpression;
        return types.expressionStatement(
          types.assignmentExpression("=", target, (node as t.TSExportAssignment).expression),
        );
      }
      case "block":
        return node;
    }
  }

  /**
   *     other.onX(a)    other.onX?.(a) ?? fallback
   *     other?.onX(a)   (receiver = other) == null ? void 0 : receiver.onX?.(a) ?? fallback
   */
  private rewriteHookCall({ isKept, fallback, receiverVariable }: EditOf<"hook-call">, call: t.CallExpression): t.Node {
    const { types } = this.babel;
    const member = unwrap(call.callee) as t.MemberExpression;
    const receiver = member.object as t.Expression;
    if (receiverVariable)
      call.callee = types.memberExpression(types.identifier(receiverVariable), member.property, member.computed);

    const optionalCall = Object.assign(call as t.Node, {
      type: "OptionalCallExpression",
      optional: true,
    }) as t.Expression;
    if (!fallback) return optionalCall;
    const absent = this.snippets.expression(fallback);
    const value = isKept ? types.logicalExpression("??", optionalCall, absent) : absent;
    if (!receiverVariable) return value;

    const stored = types.assignmentExpression("=", types.identifier(receiverVariable), receiver);
    const isSkipped = types.binaryExpression("==", stored, types.nullLiteral());
    const guarded = types.conditionalExpression(isSkipped, this.snippets.expression("void 0"), value);
    this.guarded.add(guarded);
    return guarded;
  }
}

function discardsChildren(edit: Edit, node: t.Node): boolean {
  if (edit.kind === "expression") return !edit.code.includes(HOLE);
  return edit.kind === "remove" || (edit.kind === "rename" && node.type !== "Identifier");
}

/** Turns a snippet's `f.bind(self)(a)` into `f.call(self, a)`. The user's own code has a position, and is left be. */
function callWithoutBinding(call: t.CallExpression): void {
  const { callee } = call;
  if (callee.type !== "CallExpression" || callee.callee.type !== "MemberExpression" || callee.callee.loc) return;
  const { property } = callee.callee;
  if (property.type !== "Identifier" || property.name !== "bind") return;
  property.name = "call";
  Object.assign(call, { callee: callee.callee, arguments: [...callee.arguments, ...call.arguments] });
}

function firstDecoratorOf(node: t.Node): t.Node | undefined {
  const holder = "declaration" in node && node.declaration ? node.declaration : node;
  return "decorators" in holder ? holder.decorators?.[0] : undefined;
}

function withSpecifier(node: t.StringLiteral | t.TemplateLiteral, specifier: string): t.Node {
  if (node.type === "StringLiteral") return Object.assign(node, { value: specifier, extra: undefined });
  node.quasis[0]!.value = { cooked: specifier, raw: templateText(specifier) };
  return node;
}
