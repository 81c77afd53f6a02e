import type { Binding, FileSummary } from "./summary";

/** The names that classic JSX compiles to, though no code in the file has to mention them. */
export function jsxFactoriesOf({ hasJsx, pragmas }: FileSummary): string[] {
  const stated = ["jsx", "jsxFrag"].flatMap((name) => pragmas.get(name)?.value.split(".")[0] ?? []);
  return hasJsx ? (stated.length > 0 ? stated : ["React"]) : [];
}

export function isJsxFactory({ name, statements: [statement] }: Binding): boolean {
  return statement!.file.hasJsx && jsxFactoriesOf(statement!.file).includes(name);
}
