// Moves the decorators of parameters.
import type { types as t } from "@babel/core";
import { decoratorsOf, layersOf, type Decorated } from "../../syntax/nodes";

export function takeDecorators(parameter: t.Node): t.Decorator[] {
  const decorators = decoratorsOf(parameter);
  for (const layer of layersOf(parameter)) layer.decorators = null;
  return decorators;
}

/** Moves a parameter's decorators to the one that succeeds it, unless that has its own. */
export function passDecorators(parameter: t.Node, heir: Decorated): void {
  const decorators = takeDecorators(parameter);
  if (decorators.length > 0 && decoratorsOf(heir).length === 0) heir.decorators = decorators;
}
