// Moves the decorators of parameters.
import type { types as t } from "@babel/core";
import { decoratorsOf, layersOf, type Decorated } from "../../syntax/nodes";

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
