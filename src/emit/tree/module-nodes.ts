// The exports that no file wrote, and a facade's import. Nearly every output has some, and parsing them as snippets
// would cost more than the rest of a facade.
import type { types as t } from "@babel/core";
import { writtenName } from "../../model/requests";
import type { ExportClause, ModuleSource } from "../../plan/layout";
import { isPlainName } from "../module-text";

type Specifiers = t.ExportNamedDeclaration["specifiers"];

export function exportNodes(clauses: ExportClause[]): t.Statement[] {
  return clauses.flatMap((clause, index) => {
    if (clause.kind === "star") return starNodes(clause, `__partialNamespace${index}`);
    return [false, true].flatMap((isTypeOnly) => {
      const entries = clause.entries.filter((entry) => entry.isTypeOnly === isTypeOnly);
      return entries.length > 0 ? exportList(entries.map(exportSpecifier), isTypeOnly, clause.from) : [];
    });
  });
}

export function exportList(specifiers: Specifiers, isTypeOnly = false, from?: ModuleSource): t.Statement {
  return { type: "ExportNamedDeclaration", exportKind: kindOf(isTypeOnly), specifiers, ...sourceFields(from) };
}

export function importNode(from: ModuleSource, specifiers: t.ImportDeclaration["specifiers"] = []): t.Statement {
  return { type: "ImportDeclaration", importKind: "value", specifiers, ...sourceFields(from) } as t.Statement;
}

function starNodes({ from, exported, isTypeOnly }: ExportClause & { kind: "star" }, local: string): t.Statement[] {
  if (exported === undefined)
    return [{ type: "ExportAllDeclaration", exportKind: kindOf(isTypeOnly), ...sourceFields(from) } as t.Statement];
  if (isTypeOnly)
    return [
      exportList([{ type: "ExportNamespaceSpecifier", exported: nameNode(exported) as t.Identifier }], true, from),
    ];
  // The shorter `export * as` needs a Babel plugin that the user's own code may never have called for.
  return [
    importNode(from, [{ type: "ImportNamespaceSpecifier", local: nameNode(local) as t.Identifier }]),
    exportList([exportSpecifier({ local, exported })]),
  ];
}

function exportSpecifier({ local, exported }: { local: string; exported: string }): t.ExportSpecifier {
  return { type: "ExportSpecifier", local: nameNode(local) as t.Identifier, exported: nameNode(exported) };
}

function sourceFields(from: ModuleSource | undefined): Pick<t.ExportNamedDeclaration, "source" | "attributes"> {
  const attributes = (from?.attributes ?? []).map(([key, value]): t.ImportAttribute => ({
    type: "ImportAttribute",
    key: nameNode(key),
    value: stringNode(value),
  }));
  return { source: from ? stringNode(from.specifier) : null, attributes };
}

function kindOf(isTypeOnly: boolean): "type" | "value" {
  return isTypeOnly ? "type" : "value";
}

function nameNode(name: string): t.Identifier | t.StringLiteral {
  return isPlainName(name) ? { type: "Identifier", name } : stringNode(writtenName(name));
}

/** Makes a string literal. With no `raw`, the generator would escape every letter outside ASCII. */
function stringNode(value: string): t.StringLiteral {
  return { type: "StringLiteral", value, extra: { rawValue: value, raw: JSON.stringify(value) } };
}
