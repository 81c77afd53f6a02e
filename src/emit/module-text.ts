// The imports and exports that no file wrote, as text. Every emitter takes them from here.
import { LENT_MODULE } from "../plan/commonjs";
import type { ExportClause, Facade, ImportItem, Layout, ModuleSource } from "../plan/layout";

const quote = JSON.stringify;

export function sourceText({ specifier, attributes }: ModuleSource): string {
  const entries = attributes.map(([key, value]) => `${nameText(key)}: ${quote(value)}`);
  return entries.length > 0 ? `${quote(specifier)} with { ${entries.join(", ")} }` : quote(specifier);
}

export function nameText(name: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : quote(name);
}

function renamingText(from: string, to: string): string {
  return from === to ? nameText(from) : `${nameText(from)} as ${nameText(to)}`;
}

export function addedImportText({ from, binding }: Extract<ImportItem, { kind: "added" }>): string {
  if (!binding) return `import ${sourceText(from)};`;
  const { imported, local, isTypeOnly } = binding;
  const names = imported === "*" ? `* as ${local}` : `{ ${renamingText(imported, local)} }`;
  return `import ${isTypeOnly ? "type " : ""}${names} from ${sourceText(from)};`;
}

export function exportsText(clauses: ExportClause[]): string {
  return clauses.flatMap(clauseLines).join("\n");
}

function clauseLines(clause: ExportClause, index: number): string[] {
  const from = clause.from ? ` from ${sourceText(clause.from)}` : "";
  if (clause.kind === "star") {
    // The shorter `export * as` needs a Babel plugin that the user's own code may never have called for.
    if (clause.exported !== undefined && !clause.isTypeOnly) {
      const local = `__partialNamespace${index}`;
      return [`import * as ${local}${from};`, `export { ${renamingText(local, clause.exported)} };`];
    }
    const as = clause.exported === undefined ? "" : ` as ${nameText(clause.exported)}`;
    return [`export ${clause.isTypeOnly ? "type " : ""}*${as}${from};`];
  }
  return [false, true].flatMap((isTypeOnly) => {
    const names = clause.entries
      .filter((entry) => entry.isTypeOnly === isTypeOnly)
      .map(({ local, exported }) => renamingText(local, exported));
    return names.length > 0 ? [`export ${isTypeOnly ? "type " : ""}{ ${names.join(", ")} }${from};`] : [];
  });
}

export function headerText(shebang: string | undefined, { directives }: Layout): string {
  const quoted = directives.map((raw) => (/(?<!\\)"/.test(raw) ? `'${raw}';\n` : `"${raw}";\n`));
  return (shebang === undefined ? "" : `#!${shebang}\n`) + quoted.join("");
}

function isErased(clause: ExportClause): boolean {
  return clause.kind === "star" ? clause.isTypeOnly : clause.entries.every(({ isTypeOnly }) => isTypeOnly);
}

/** Loading a facade always loads the home, where the file's statements are. */
export function facadeText(facade: Facade, layout: Layout): string {
  const { exports, commonJs } = facade;
  const home = quote(facade.home);
  const lines = [exportsText(exports)];
  if (commonJs) {
    if (commonJs.lendsModule) lines.push(`exports.${LENT_MODULE} = module;`);
    lines.push(`require(${home});`);
    // Node finds the named exports of a CommonJS module by looking for such assignments.
    if (commonJs.names.length > 0)
      lines.push(`0 && (${commonJs.names.map((name) => `exports.${name} = `).join("")}0);`);
  } else {
    const loadsHome = (clause: ExportClause): boolean => clause.from?.specifier === facade.home && !isErased(clause);
    if (!exports.some(loadsHome)) lines.push(`import ${home};`);
    // With its types erased, it still has to be marked as an ES module when it is compiled to CommonJS.
    if (exports.length > 0 && exports.every(isErased)) lines.push("export {};");
  }
  return `${headerText(facade.shebang, layout)}${lines.filter(Boolean).join("\n")}\n`;
}
