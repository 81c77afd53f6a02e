// Which syntax each file is parsed with. The host only tells us about the file that it is compiling.
import type { ParserOptions } from "@babel/core";
import type { Babel, ParseError } from "./babel";

type ParserPlugin = NonNullable<ParserOptions["plugins"]>[number];

export const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export function isTypeScriptFile(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path);
}

function nameOf(plugin: ParserPlugin): string {
  return typeof plugin === "string" ? plugin : plugin[0];
}

export function hasPlugin(options: ParserOptions, name: string): boolean {
  return options.plugins?.some((plugin) => nameOf(plugin) === name) ?? false;
}

/** What a host's configuration says about the syntax of every file, whatever its extension. */
export interface Dialect {
  plugins: ParserPlugin[];
  /** The plugin that reads type annotations in files with a JavaScript extension. */
  javascriptTypes?: ParserPlugin;
  createImportExpressions?: boolean;
  createParenthesizedExpressions?: boolean;
}

/** For tools that have no Babel configuration to follow. */
export const STANDARD_DIALECT: Dialect = { plugins: [] };

const BY_EXTENSION = new Set(["typescript", "flow", "flowComments", "jsx", "estree"]);

export function dialectOf(options: ParserOptions, path: string): Dialect {
  const plugins = options.plugins ?? [];
  return {
    plugins: plugins.filter((plugin) => !BY_EXTENSION.has(nameOf(plugin))),
    javascriptTypes: isTypeScriptFile(path)
      ? undefined
      : plugins.findLast((plugin) => ["typescript", "flow"].includes(nameOf(plugin))),
    createImportExpressions: options.createImportExpressions,
    createParenthesizedExpressions: options.createParenthesizedExpressions,
  };
}

/** Calls `parse` with the options that suit the file, and with looser ones if it needs them. */
export function inDialect<T>(babel: Babel, dialect: Dialect, path: string, parse: (options: ParserOptions) => T): T {
  const { plugins: shared, javascriptTypes, ...flags } = dialect;
  const types = isTypeScriptFile(path) ? "typescript" : javascriptTypes;
  const plugins: ParserPlugin[] = [...shared];
  if (types) plugins.push(/\.d\.[cm]?ts$/.test(path) ? ["typescript", { dts: true }] : types);
  if (!/\.[cm]?ts$/.test(path)) plugins.push("jsx");
  if (babel.version.startsWith("7.") && !hasPlugin({ plugins }, "importAssertions")) plugins.push("importAttributes");

  const statesDecorators = hasPlugin({ plugins }, "decorators") || hasPlugin({ plugins }, "decorators-legacy");
  const decorators: ParserPlugin[][] = statesDecorators
    ? [[]]
    : [["decorators", "decoratorAutoAccessors"], ["decorators-legacy", "decoratorAutoAccessors"]]; // prettier-ignore
  const mayBeScript = !types && !path.endsWith(".mjs");

  let furthest: ParseError | undefined;
  for (const sourceType of mayBeScript ? (["module", "script"] as const) : (["module"] as const)) {
    for (const extra of decorators) {
      try {
        const allowReturnOutsideFunction = sourceType === "script";
        return parse({ ...flags, sourceType, allowReturnOutsideFunction, plugins: [...plugins, ...extra] });
      } catch (error) {
        if (!furthest || ((error as ParseError).pos ?? 0) > (furthest.pos ?? 0)) furthest = error as ParseError;
      }
    }
  }
  throw furthest;
}
