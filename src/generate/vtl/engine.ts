// The members of the velocityjs renderer that `render.ts` builds on. Its own typings hide them, since they are mixed in.
import { Compile } from "velocityjs";
import type { TemplateNode, VtlNode } from "./parse";

export type Step =
  | { type: "property"; id: string }
  | { type: "method"; id: string; args?: VtlNode[] | false }
  | { type: "index"; id: VtlNode }
  | { type: "content" };

export interface Reference extends VtlNode {
  id: string;
  leader: "$" | "$!";
  /** Present on a call, and `false` if that has no arguments. */
  args?: VtlNode[] | false;
  path?: Step[];
}

export interface Operation extends VtlNode {
  operator: string;
  expression: VtlNode[];
}

export interface Loop extends VtlNode {
  to: string;
  from: VtlNode;
}

export interface Branch extends VtlNode {
  condition?: VtlNode;
}

interface Renderer {
  context: Record<string, unknown>;
  contextId: string;
  conditions: string[];
  local: Record<string, object>;
  defines: Record<string, TemplateNode[]>;
  runState: { stop: boolean; break: boolean };
  config: { customMethodHandlers: MethodHandler[] };
  render(context: object): string;
  renderAstList(nodes?: TemplateNode[], contextId?: string): string;
  eval(nodes: TemplateNode[], locals: object, contextId?: string): string;
  evalStr(text: string): string;
  getLocal(reference: { id: string }): { isLocal: boolean; value: unknown };
  getReferences(reference: Reference, isPrinted?: boolean): unknown;
  getLiteral(node: VtlNode): unknown;
  getExpression(node: VtlNode): unknown;
  getBlockIf(block: TemplateNode[]): string;
  getBlockEach(block: TemplateNode[]): string;
}

interface MethodCall {
  property: string;
  context: unknown;
  params: unknown[];
}

interface MethodHandler {
  match(call: MethodCall): boolean;
  resolve(call: MethodCall): unknown;
}

export const Engine = Compile as unknown as new (nodes: TemplateNode[]) => Renderer;

/** The engine's grammar reads `a || b && c` as `(a || b) && c`. This gives `a || (b && c)`, as Velocity does. */
export function regrouped(operation: Operation): Operation {
  if (operation.operator !== "&&") return operation;
  const [first, right] = operation.expression as [Operation, VtlNode];
  const left = regrouped(first);
  if (left.operator !== "||") return operation;
  const conjunction: Operation = { ...operation, expression: [left.expression[1]!, right] };
  return { ...left, expression: [left.expression[0]!, conjunction] };
}
