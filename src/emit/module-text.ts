// The imports and the header that no file wrote, as text. Every emitter takes them from here.
import { LENT_MODULE } from "../plan/commonjs";
import { isErased } from "../plan/exports";
import { writtenName } from "../model/requests";
import type { Facade, ImportItem, Layout, ModuleSource } from "../plan/layout";

const quote = JSON.stringify;

export function sourceText({ specifier, attributes }: ModuleSource): string {
  const entries = attributes.map(([key, value]) => `${nameText(key)}: ${quote(value)}`);
  return entries.length > 0 ? `${quote(specifier)} with { ${entries.join(", ")} }` : quote(specifier);
}

/** Whether a name is an identifier. Any other name of an export has to be written as a string. */
export function isPlainName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

export function nameText(name: string): string {
  return isPlainName(name) ? name : quote(writtenName(name));
}

/** Escapes a specifier, so that it stays text inside a template literal. */
export function templateText(specifier: string): string {
  return specifier.replace(/[\\`]|\$\{/g, "\\$&");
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

export function headerText(shebang: string | undefined, { directives }: Layout): string {
  const quoted = directives.map((raw) => (/(?<!\\)"/.test(raw) ? `'${raw}';\n` : `"${raw}";\n`));
  return (shebang === undefined ? "" : `#!${shebang}\n`) + quoted.join("");
}

/** Whether a facade's exports load the home. If not, it needs a bare import. */
export function loadsHome({ exports, home }: Facade): boolean {
  return exports.some((clause) => clause.from?.specifier === home && !isErased(clause));
}

export function commonJsFacadeText({ lendsModule, names }: NonNullable<Facade["commonJs"]>, home: string): string {
  const lines = lendsModule ? [`exports.${LENT_MODULE} = module;`] : [];
  lines.push(`require(${JSON.stringify(home)});`);
  // Node finds the named exports of a CommonJS module by looking for such assignments.
  if (names.length > 0) lines.push(`0 && (${names.map((name) => `exports.${name} = `).join("")}0);`);
  return lines.join("\n");
}
