// Code that is written into a part may name types that only another part has in scope. This gives it the imports.
import path from "node:path";
import type * as ts from "typescript";
import { newLineOf } from "../../../diagnostics/lines";
import { isRelative } from "../../../model/anchors";
import type { Binding, FileSummary } from "../../../model/summary";
import { rebase } from "../../../plan/locations";
import { specifierFrom, styleOf, withExtension } from "../../../project/specifiers";
import type { Context } from "../context";
import type { Syntax } from "../syntax";

export interface Import {
  /** The specifier, as `from` writes it. */
  specifier: string;
  from: FileSummary;
  /** `*` for the whole module. */
  imported: string;
  local: string;
  isTypeOnly: boolean;
}

/**
 * Finds the import by which another file can get at a top-level name of `file`. Returns undefined if it is private to
 * it.
 */
export function importOf(
  { mapping }: Context,
  binding: Binding,
  file: FileSummary,
  to: FileSummary,
): Import | undefined {
  const local = binding.name;
  if (binding.imported) {
    const { request, name, isTypeOnly } = binding.imported;
    const isImport = request.kind === "import" && request.attributes.length === 0;
    return isImport ? { specifier: request.specifier, from: file, imported: name, local, isTypeOnly } : undefined;
  }
  const exported = file.exports.find((each) => each.binding === binding);
  if (!exported || !mapping.isReachable(file)) return undefined;
  const example = [...to.requests, ...file.requests].find(({ specifier }) => isRelative(specifier))?.specifier ?? ".js";
  const specifier = withExtension(specifierFrom(path.dirname(to.path), file.path), styleOf(example));
  return { specifier, from: to, imported: exported.name, local, isTypeOnly: !binding.isValue };
}

/** The names that a text imports. */
export function importsIn(syntax: Syntax, text: string, from: FileSummary): Import[] {
  return syntax.parse(from.path, text).statements.flatMap((statement) => {
    if (!syntax.isImportDeclaration(statement) || !statement.importClause) return [];
    const { name, namedBindings, isTypeOnly } = statement.importClause;
    const one = (imported: string, local: ts.Identifier, isType = false): Import => ({
      specifier: (statement.moduleSpecifier as ts.StringLiteral).text,
      from,
      imported,
      local: local.text,
      isTypeOnly: isTypeOnly || isType,
    });
    const named = !namedBindings
      ? []
      : syntax.isNamespaceImport(namedBindings)
        ? [one("*", namedBindings.name)]
        : namedBindings.elements.map((each) => one((each.propertyName ?? each.name).text, each.name, each.isTypeOnly));
    return name ? [one("default", name), ...named] : named;
  });
}

/** Adds the imports that a file lacks in one insertion, after its last import or else above its first statement. */
export function addImports({ syntax, documents }: Context, imports: Import[], to: FileSummary): ts.TextChange[] {
  const revision = documents.revisionOf(to.path);
  const missing = imports.filter(({ local }) => !to.top.bindings.has(local));
  if (!revision || missing.length === 0) return [];
  const { tree, written } = revision;
  const newLine = newLineOf(written);
  const lines = [...new Set(missing.map((each) => importLine(each, to)))].join(newLine);
  const last = tree.statements.findLast(syntax.isImportDeclaration);
  if (last) {
    const rest = /^[ \t]*(?:\/\/.*)?/.exec(written.slice(last.end))![0];
    return [{ span: { start: last.end + rest.length, length: 0 }, newText: newLine + lines }];
  }
  const first = tree.statements[to.directives.length]?.getStart(tree, true) ?? 0;
  const start = Math.max(written.lastIndexOf("\n", first) + 1, to.directives.at(-1)?.end ?? 0);
  return [{ span: { start, length: 0 }, newText: lines + newLine + newLine }];
}

function importLine({ specifier, from, imported, local, isTypeOnly }: Import, to: FileSummary): string {
  const named = `{ ${imported === local ? local : `${imported} as ${local}`} }`;
  const names = imported === "*" ? `* as ${local}` : imported === "default" ? local : named;
  const source = JSON.stringify(isRelative(specifier) ? rebase(specifier, from, to) : specifier);
  return `import ${isTypeOnly ? "type " : ""}${names} from ${source};`;
}
