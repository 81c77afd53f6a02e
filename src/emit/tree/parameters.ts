// The parser puts a parameter's decorators on the parameter, or on the name inside its default or its property.
import type { types as t } from "@babel/core";

type Decorated = t.Node & { decorators?: t.Decorator[] | null };

function layersOf(node: t.Node): Decorated[] {
  const inner = node.type === "TSParameterProperty" ? node.parameter : node.type === "AssignmentPattern" && node.left;
  return inner ? [node, ...layersOf(inner)] : [node];
}

function decoratorsOf(parameter: t.Node): t.Decorator[] {
  return layersOf(parameter).flatMap(({ decorators }) => decorators ?? []);
}

export function takeDecorators(parameter: t.Node): t.Decorator[] {
  const decorators = decoratorsOf(parameter);
  for (const layer of layersOf(parameter)) layer.decorators = null;
  return decorators;
}

/** An heir with decorators of its own keeps to those. */
export function passDecorators(parameter: t.Node, heir: Decorated): void {
  const decorators = takeDecorators(parameter);
  if (decorators.length > 0 && decoratorsOf(heir).length === 0) heir.decorators = decorators;
}
