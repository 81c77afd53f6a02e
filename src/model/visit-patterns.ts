import type { types as t } from "@babel/core";
import { isWrapper, keyName, spanOf } from "../syntax/nodes";
import { conditionally, type Collector, type Context } from "./collector";
import type { BindingKind, Receiver, Reference } from "./summary";
import { anonymousValue } from "./uses";

export interface PatternUse {
  /** What the pattern declares, or undefined in an assignment. */
  declares?: BindingKind;
  isAmbient?: boolean;
  value?: t.Node | null;
  /** What is being destructured. */
  receiver?: Receiver;
}

/** Returns the reference, if the pattern is one name, with or without a default. */
export function visitPattern(
  node: t.Node,
  context: Context,
  collector: Collector,
  use: PatternUse,
): Reference | undefined {
  const inner = { declares: use.declares, isAmbient: use.isAmbient, value: undefined };
  if ("typeAnnotation" in node) collector.visitIn(node, [node.typeAnnotation], context);

  switch (node.type) {
    case "Identifier": {
      const reference = use.declares
        ? collector.declare(node, context, use.declares, use.isAmbient)
        : collector.refer(node, context, "write");
      const anonymous = anonymousValue(use.value);
      if (anonymous) reference.namesValue = spanOf(anonymous);
      return reference;
    }
    case "AssignmentPattern":
      collector.visitIn(node, [node.right], conditionally(context));
      return visitPattern(node.left, context, collector, { ...inner, value: node.right });
    case "ObjectPattern":
      for (const property of node.properties) {
        if (property.type === "RestElement") visitPattern(property, context, collector, inner);
        else visitProperty(property, context, collector, use);
      }
      return undefined;
    case "ArrayPattern":
      for (const element of node.elements) if (element) visitPattern(element, context, collector, inner);
      return undefined;
    case "RestElement":
      return visitPattern(node.argument, context, collector, inner);
    case "TSParameterProperty":
      return visitPattern(node.parameter, context, collector, inner);
    default: {
      if (isWrapper(node)) return visitPattern(node.expression, context, collector, inner);
      collector.visit(node, context);
      const access = collector.file.accesses.at(-1);
      if (access && access.start === node.start && access.end === node.end) access.isWritten = true;
      return undefined;
    }
  }
}

function visitProperty(node: t.ObjectProperty, context: Context, collector: Collector, use: PatternUse): void {
  if (node.computed) collector.visitIn(node, [node.key], context);
  const name = keyName(node.key, node.computed);
  if (name !== undefined) {
    const receiver = use.receiver ?? { kind: "other" };
    collector.file.accesses.push({
      runner: context.runner.start,
      ...spanOf(node.key),
      name,
      receiver,
      use: "value",
      enclosingClass: context.enclosingClass,
    });
  }
  const reference = visitPattern(node.value, context, collector, { declares: use.declares, isAmbient: use.isAmbient });
  if (reference && node.shorthand) reference.form = "shorthand";
}
