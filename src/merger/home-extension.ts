// A facade names its home's output as `tsc` would by default: `.js`, `.mjs` or `.cjs`. A compiler may choose otherwise.
import type { Layout } from "../plan/layout";

/** Has a facade's code name its home with another extension, such as ".jsx". A home's code is returned as it is. */
export function withHomeExtension(code: string, file: string, layout: Layout, extension: string): string {
  const { home, definitions } = layout.linked;
  if (file === home.path) return code;
  const specifier = layout.facadeOf(definitions.fileAt(file)!).home;
  return code.replaceAll(JSON.stringify(specifier), () => JSON.stringify(specifier.replace(/\.[cm]?js$/, extension)));
}
