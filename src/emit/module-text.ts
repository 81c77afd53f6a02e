// The imports and the header that no file wrote, as text. Every emitter takes them from here.
import type { ImportItem, Layout, ModuleSource } from "../plan/layout";

const quote = JSON.stringify;

export function sourceText({ specifier, attributes }: ModuleSource): string {
  const entries = attributes.map(([key, value]) => `${nameText(key)}: ${quote(value)}`);
  return entries.length > 0 ? `${quote(specifier)} with { ${entries.join(", ")} }` : quote(specifier);
}

/** Any other name of an export has to be written as a string. */
export function isPlainName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

export function nameText(name: string): string {
  return isPlainName(name) ? name : quote(name);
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
