// Which syntax each file is parsed with. The host only tells us about the file that it is compiling.
import type { ParserOptions } from "@babel/core";
import type { FileText } from "../diagnostics/diagnostic";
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

/** The dialect of tools that have no Babel configuration to follow. */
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

/** The end of an element, on a line that is not part of a comment. */
const LIKELY_JSX = /^(?![ \t]*(?:\*|\/[/*])).*(?:<\/|\/>)/m;

/** Calls `parse` with the options that suit the file, and with looser ones if it needs them. */
export function inDialect<T>(
  babel: Babel,
  dialect: Dialect,
  { path, text }: FileText,
  parse: (options: ParserOptions) => T,
): T {
  const { plugins: shared, javascriptTypes, ...flags } = dialect;
  const types = isTypeScriptFile(path) ? "typescript" : javascriptTypes;
  const plugins: ParserPlugin[] = [...shared];
  if (types) plugins.push(/\.d\.[cm]?ts$/.test(path) ? ["typescript", { dts: true }] : types);
  if (babel.version.startsWith("7.") && !hasPlugin({ plugins }, "importAssertions")) plugins.push("importAttributes");

  const statesDecorators = hasPlugin({ plugins }, "decorators") || hasPlugin({ plugins }, "decorators-legacy");
  const decorators: ParserPlugin[][] = statesDecorators
    ? [[]]
    : [["decorators", "decoratorAutoAccessors"], ["decorators-legacy", "decoratorAutoAccessors"]]; // prettier-ignore
  const mayBeScript = !types && !path.endsWith(".mjs");

  // Each set of syntaxes is a parser class of its own, and a process that uses several runs them all more slowly.
  if (!types && !LIKELY_JSX.test(text)) {
    try {
      return parse({ ...flags, sourceType: "module", plugins: [...plugins, ...decorators[0]!] });
    } catch {
      // The tries below decide what the error is, if there is one.
    }
  }
  if (!/\.[cm]?ts$/.test(path)) plugins.push("jsx");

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
