// Node cannot load an ES module synchronously, nor a second time, so a local one runs as a function body.
import type { types as t } from "@babel/core";
import type { Span } from "../../diagnostics/diagnostic";
import { moduleFailed } from "../../diagnostics/template-catalogue";
import { type Babel, type ParseError, dynamicImportSource, installedBabel } from "../../syntax/babel";
import { Fault, causeOf } from "../fault";
import type { Script } from "./script";

/** The name through which the body reaches its `Linker`. */
export const LINKER = "__linker";

export interface Linker {
  /** Holds a getter for each imported name. */
  scope: object;
  meta: object;
  export(name: string, get: () => unknown): void;
  /** Gives a getter for one export of a module, or for all of them if there is no name. */
  import(specifier: string, position: number, name?: string): () => unknown;
  bind(local: string, get: () => unknown): void;
  exportAll(get: () => unknown): void;
  /** Loads a module that may await, and gives its exports. It also stands in for `import()`, which has no position. */
  importLater(specifier: string, position?: unknown): Promise<unknown>;
}

/** Thrown for a module that has to be awaited, where nothing can wait. */
export class Awaits extends Fault {}

/**
 * Returns a function body in which line 2 is the module's first line, or undefined for a CommonJS module.
 * With `mayAwait`, the body returns a promise.
 */
export function moduleBody(script: Script, mayAwait: boolean): string | undefined {
  const babel = installedBabel();
  const program = parse(babel, script);
  if (program.sourceType !== "module") return undefined;
  const awaiting = mayAwait ? undefined : topLevelAwait(babel, program);
  if (awaiting) {
    const fix =
      "Only a model may await, with the modules that it imports. Helpers are called while a template renders.";
    throw new Awaits(moduleFailed(script.placeAt(awaiting.start!), "it has a top-level `await`", fix));
  }

  const edits: (Span & { text: string })[] = [];
  // Exports come first, so that a cycle of imports finds them.
  const exported: string[] = [];
  const imports: string[] = [];
  const replace = (start: number, end: number, text = ";"): number => edits.push({ start, end, text });
  const exportLocal = (name: string, local: string): number =>
    exported.push(call("export", quote(name), `() => ${local}`));

  if (program.interpreter) replace(0, program.interpreter.end!);
  for (const node of program.body) {
    if (node.type === "ExportDefaultDeclaration") {
      const { declaration } = node;
      const id = babel.types.isDeclaration(declaration) && "id" in declaration ? declaration.id : undefined;
      const start = (declaration.extra?.parenStart as number | undefined) ?? declaration.start!;
      replace(node.start!, start, id ? ";" : ";let __default=");
      replace(node.end!, node.end!);
      exportLocal("default", id ? nameOf(id as t.Identifier) : "__default");
    } else if (node.type === "ExportNamedDeclaration" && node.declaration) {
      replace(node.start!, node.declaration.start!);
      for (const name of Object.keys(babel.types.getOuterBindingIdentifiers(node.declaration))) exportLocal(name, name);
    } else if (node.type === "ExportNamedDeclaration" && !node.source) {
      replace(node.start!, node.end!);
      for (const { local, exported: name } of node.specifiers as t.ExportSpecifier[])
        exportLocal(nameOf(name), local.name);
    } else if (babel.types.isImportOrExportDeclaration(node)) {
      replace(node.start!, node.end!);
      if (mayAwait) imports.push(`await ${call("importLater", quote(node.source!.value), String(node.source!.start))}`);
      imports.push(...links(node));
    }
  }
  babel.types.traverseFast(program, (node) => {
    if (node.type === "MetaProperty" && node.meta.name === "import") replace(node.start!, node.end!, `${LINKER}.meta`);
    if (mayAwait && dynamicImportSource(node))
      replace(node.start!, node.start! + "import".length, `${LINKER}.importLater`);
  });

  let body = script.code;
  for (const { start, end, text } of edits.sort((a, b) => b.start - a.start || b.end - a.end)) {
    const lineBreaks = body.slice(start, end).replace(/./g, "");
    body = body.slice(0, start) + text.padEnd(end - start - lineBreaks.length) + lineBreaks + body.slice(end);
  }
  // `with` keeps imported names live without rewriting their uses.
  const head = `${mayAwait ? "async " : ""}function () { "use strict"; ${[...exported, ...imports].join(";")};`;
  return `with (${LINKER}.scope) return (${head}\n${body}\n})();`;
}

function topLevelAwait(babel: Babel, node: t.Node): t.Node | undefined {
  if (node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await)) return node;
  if (babel.types.isFunction(node)) return undefined;
  const children = babel.types.VISITOR_KEYS[node.type]!.flatMap((key) => Reflect.get(node, key) as t.Node | null);
  return children.reduce<t.Node | undefined>(
    (found, child) => found ?? (child ? topLevelAwait(babel, child) : undefined),
    undefined,
  );
}

function links(node: t.ImportDeclaration | t.ExportNamedDeclaration | t.ExportAllDeclaration): string[] {
  const source = node.source!;
  const getter = (name?: string): string => call("import", quote(source.value), String(source.start), quote(name));
  if (node.type === "ExportAllDeclaration") return [call("exportAll", getter())];
  if (node.specifiers.length === 0) return [getter()];
  return node.specifiers.map((specifier) => {
    switch (specifier.type) {
      case "ImportSpecifier":
        return call("bind", quote(specifier.local.name), getter(nameOf(specifier.imported)));
      case "ImportDefaultSpecifier":
        return call("bind", quote(specifier.local.name), getter("default"));
      case "ImportNamespaceSpecifier":
        return call("bind", quote(specifier.local.name), getter());
      case "ExportSpecifier":
        return call("export", quote(nameOf(specifier.exported)), getter(nameOf(specifier.local)));
      default:
        return call("export", quote(nameOf(specifier.exported)), getter());
    }
  });
}

function parse(babel: Babel, script: Script): t.Program {
  const { path } = script.file;
  const sourceType = path.endsWith(".cjs") ? "script" : /\.m[jt]s$/.test(path) ? "module" : "unambiguous";
  try {
    return babel.parse(script.code, { sourceType, allowReturnOutsideFunction: true }).program;
  } catch (error) {
    // Babel would ask for a plugin, as it does for a decorator, but no Babel config applies here.
    const needsPlugin = "missingPlugin" in (error as object);
    const cause = needsPlugin ? "Node cannot run this syntax" : causeOf(error).replace(/\.? \(\d+:\d+\)$/, "");
    throw new Fault(moduleFailed(script.placeAt((error as ParseError).pos ?? 0), cause));
  }
}

const call = (method: keyof Linker, ...values: string[]): string => `${LINKER}.${method}(${values.join(", ")})`;
const quote = (text?: string): string => JSON.stringify(text) ?? "undefined";
const nameOf = (node: t.Identifier | t.StringLiteral): string => (node.type === "Identifier" ? node.name : node.value);
