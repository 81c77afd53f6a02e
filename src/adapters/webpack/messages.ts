// Errors and warnings, as a loader hands them to its bundler.
import type { LoaderContext } from "webpack";
import type { Dependencies } from "../../merger/dependencies";

/** Emits a group's warnings with its home. The bundler keeps them in its cache, and shows them in each build. */
export function emitWarnings(loader: LoaderContext<unknown>, dependencies: Dependencies): void {
  if (!dependencies.isHome) return;
  for (const { message } of dependencies.warnings) loader.emitWarning(withoutStack(new Error(message)));
}

/**
 * Takes away an error's stack. The message names the place in the user's code, and a stack through this package would
 * bury it.
 */
export function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: "" });
}
