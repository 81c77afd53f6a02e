// Node's `load` hook, in its two forms. The merged text is handed down the chain of hooks as well as returned, so a
// compiler such as tsx gets it whether it was registered before this package or after.
import type { LoadFnOutput, LoadHook, LoadHookContext } from "node:module";
import { fileURLToPath } from "node:url";
import { offer, offered, withdraw } from "./offers";
import { needsCompiler, withoutQuery, type ModuleText, type ModuleTexts } from "./module-texts";

export type SyncLoadHook = (
  url: string,
  context: LoadHookContext,
  next: (url: string, context: Partial<LoadHookContext>) => LoadFnOutput,
) => LoadFnOutput;

/** Makes the hook for `module.registerHooks`. */
export function syncLoadHook(texts: ModuleTexts): SyncLoadHook {
  return (url, context, next) => {
    const load = start(texts, url, context);
    return load ? finish(load, next(load.url, load.context)) : next(url, context);
  };
}

/** Makes the hook for `module.register`. */
export function asyncLoadHook(texts: ModuleTexts): LoadHook {
  return async (url, context, next) => {
    const load = start(texts, url, context);
    return load ? finish(load, await next(load.url, load.context)) : next(url, context);
  };
}

interface Load {
  file: string;
  text: ModuleText;
  /** Whether the text is JavaScript, though the file is TypeScript. */
  withoutTypes: boolean;
  /** The arguments for the next hook. */
  url: string;
  context: LoadHookContext & { source: string };
}

/** Prepares the call of the next hook. Returns undefined for a module that is loaded as it is. */
function start(texts: ModuleTexts, url: string, context: LoadHookContext): Load | undefined {
  if (!url.startsWith("file:") || context.importAttributes?.type) return undefined;
  const file = withoutQuery(fileURLToPath(url));
  const required = offered(file);
  // A compiler that means to take the file has given it a format by now.
  const withoutTypes = !required && !context.format && needsCompiler(file);
  const text = required ?? texts.of(file, { withoutTypes });
  if (!text) return undefined;

  offer(file, text);
  // Under a JavaScript file's name, Node works out the format by its own rules.
  const nextUrl = withoutTypes ? url.replace(/ts(?=[?#]|$)/, "js") : url;
  return { file, text, withoutTypes, url: nextUrl, context: { ...context, source: text.given } };
}

function finish({ file, text, withoutTypes }: Load, loaded: LoadFnOutput & { responseURL?: string }): LoadFnOutput {
  // tsx gives such a URL to what it has read and compiled. If the offer still stands, it did so in another thread.
  if (offered(file) && loaded.responseURL?.startsWith("data:")) throw readElsewhere(file);
  // A compiler further up the chain reads a CommonJS module once this hook has returned.
  if (loaded.format?.startsWith("commonjs")) setImmediate(withdraw, file).unref();
  else withdraw(file);

  if (withoutTypes) return { format: loaded.format, source: loaded.source };
  return String(loaded.source) === text.written ? { ...loaded, source: text.given } : loaded;
}

function readElsewhere(file: string): Error {
  return new Error(
    `tsx compiled ${file} without its other parts, since it runs its hooks in another thread.\n` +
      "  Fix: Upgrade tsx, and list no TypeScript file under `--import` before it.",
  );
}
