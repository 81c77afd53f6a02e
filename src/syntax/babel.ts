// All that differs between Babel 7 and 8. The source is typed against Babel 7's nodes.
import { createRequire } from "node:module";
import type * as BabelCore from "@babel/core";
import type { ParserOptions, types as t } from "@babel/core";

export type ParsedFile = t.File & { errors?: ParseError[] };
export type ParseFunction = (code: string, options: ParserOptions) => ParsedFile;

export interface ParseError extends Error {
  reasonCode?: string;
  pos?: number;
  missingPlugin?: unknown;
}

/** The host's own Babel, so that the nodes of every part match the nodes that its other plugins expect. */
export interface Babel {
  version: string;
  types: typeof t;
  /** Lists the properties of a node that may hold its children. */
  childKeysOf(node: t.Node): readonly string[];
  parse: ParseFunction;
  print(ast: t.File, options?: BabelCore.GeneratorOptions): string;
}

export type BabelApi = Pick<typeof BabelCore, "version" | "types" | "parseSync" | "transformFromAstSync">;

const NO_CONFIGURATION = { configFile: false, babelrc: false, browserslistConfigFile: false };

const instances = new WeakMap<object, Babel>();

export function babelOf(api: BabelApi): Babel {
  const known = instances.get(api.parseSync);
  if (known) return known;
  const { VISITOR_KEYS } = api.types;
  const babel: Babel = {
    version: api.version,
    types: api.types,
    childKeysOf: ({ type }) => VISITOR_KEYS[type] ?? [],
    parse: (code, options) => (babel.parse = borrowParser(api))(code, options),
    print: (ast, generatorOpts) =>
      api.transformFromAstSync(ast, undefined, { ...NO_CONFIGURATION, cloneInputAst: false, generatorOpts })!.code!,
  };
  instances.set(api.parseSync, babel);
  return babel;
}

/** Loads the installed Babel, for tools that run outside one. */
export function installedBabel(): Babel {
  return babelOf(require("@babel/core") as BabelApi);
}

let lightest: Babel | undefined;

/** The installed Babel's own parser and node types. Loading all the rest would be much of a short command's time. */
export function lightBabel(): Babel {
  if (lightest) return lightest;
  const load = (name: string): unknown => createRequire(require.resolve("@babel/core/package.json"))(name);
  let version: string | undefined;
  let types: typeof t | undefined;
  let parse: ParseFunction | undefined;
  return (lightest = {
    get version() {
      return (version ??= (load("./package.json") as { version: string }).version);
    },
    get types() {
      return (types ??= load("@babel/types") as typeof t);
    },
    childKeysOf: keysWithNodes,
    parse: (code, options) => (parse ??= (load("@babel/parser") as { parse: ParseFunction }).parse)(code, options),
    print: (ast, options) => installedBabel().print(ast, options),
  });
}

/** Finds a node's children by looking at it. Babel's own table of them takes five times as long to load as its parser. */
function keysWithNodes(node: t.Node): string[] {
  return Object.keys(node).filter((key) => {
    const value = Reflect.get(node, key) as unknown;
    return Array.isArray(value) ? value.some(isNode) : isNode(value);
  });
}

function isNode(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const { type } = value as { type?: string };
  return type !== undefined && type !== "CommentBlock" && type !== "CommentLine";
}

/**
 * Gets hold of Babel's bare parser through an override. `parseSync` would resolve a whole configuration on each call.
 */
function borrowParser(api: BabelApi): ParseFunction {
  let borrowed!: ParseFunction;
  const parserOverride = (_code: string, _options: unknown, parse: ParseFunction): void => void (borrowed = parse);
  api.parseSync("", {
    ...NO_CONFIGURATION,
    plugins: [{ parserOverride, visitor: {} } as BabelCore.PluginObj],
  });
  return borrowed;
}

type Babel8Class = { superTypeArguments?: t.TSTypeParameterInstantiation | null };
type Babel8Enum = { body?: t.Node & { members: t.TSEnumMember[] } };

export function superTypeArguments(node: t.Class): t.Node | undefined {
  return (node as Babel8Class).superTypeArguments ?? node.superTypeParameters ?? undefined;
}

export function copySuperTypeArguments(from: t.Class, to: t.Class): void {
  if ("superTypeArguments" in from) (to as Babel8Class).superTypeArguments = (from as Babel8Class).superTypeArguments;
  else to.superTypeParameters = from.superTypeParameters;
}

/** The node that holds an enum's `members`. */
export function enumBody(node: t.TSEnumDeclaration): t.Node & { members: t.TSEnumMember[] } {
  return (node as Babel8Enum).body ?? node;
}

export function typeParameterName(node: t.TSTypeParameter | t.TypeParameter): string {
  const name = node.name as string | t.Identifier;
  return typeof name === "string" ? name : name.name;
}

/** The `K` of `{ [K in T]: … }`. */
export function mappedTypeKey(node: t.TSMappedType): string {
  return (node as { key?: t.Identifier }).key?.name ?? typeParameterName(node.typeParameter);
}

/** The `A` and the `B` of `namespace A.B {}`; none for `declare module "x"` and `declare global`. */
export function namespaceNames(node: t.TSModuleDeclaration): t.Identifier[] {
  const namesIn = (id: t.Node): t.Identifier[] =>
    id.type === "TSQualifiedName" ? [...namesIn(id.left), id.right] : id.type === "Identifier" ? [id] : [];
  if (node.kind === "global" || node.global) return [];
  return [...namesIn(node.id), ...(node.body?.type === "TSModuleDeclaration" ? namespaceNames(node.body) : [])];
}

/** The braces of `namespace A.B {}`. */
export function namespaceBody({ body }: t.TSModuleDeclaration): t.TSModuleBlock {
  return body!.type === "TSModuleDeclaration" ? namespaceBody(body!) : body!;
}

/** The specifier of the type `import("./x").T`. */
export function importTypeSource(node: t.TSImportType): t.Node {
  const source = (node as { source?: t.Node }).source ?? (node.argument as t.Node);
  return source.type === "TSLiteralType" ? source.literal : source;
}

/** The first argument of `import(…)`, if the node is one. */
export function dynamicImportSource(node: t.Node): t.Node | undefined {
  if (node.type === "ImportExpression") return node.source;
  return node.type === "CallExpression" && node.callee.type === "Import" ? node.arguments[0] : undefined;
}
