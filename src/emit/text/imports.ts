// The home's imports, as written wherever the plan keeps them.
import type { ImportItem, Layout } from "../../plan/layout";
import { specifierOfFile } from "./exports";
import { at } from "./mapped-text";
import { omitItems } from "./patches";
import { tokensIn } from "./tokens";
import type { Patch, Writer } from "./writer";

/** Takes out of an import the names that the home does not need from it, and renames the others. */
export function importPatches({ request, bindings: kept }: ImportItem & { kind: "written" }, out: Writer): Patch[] {
  const { file } = request.statement;
  const dropped = request.bindings.filter((binding) => !kept.has(binding)).map(({ imported }) => imported!.span);
  const renamed = Array.from(kept).flatMap(([binding, name]): Patch[] => {
    if (name === binding.name) return [];
    const { span, name: imported } = binding.imported!;
    const isShorthand = imported === binding.name && !tokensIn(file, span).some(({ text }) => text === "as");
    const write = (): void => {
      if (isShorthand) out.verbatim(file, binding.span);
      if (isShorthand) out.scaffold(" as ");
      out.name(name, at(file, binding.span));
    };
    return [{ ...binding.span, write }];
  });
  return [...omitItems(file, dropped), ...renamed];
}

/** The imports for each `typeof namespace` of a file of the group. It needs no object at run time, so the plan has none. */
export function namespaceTypeImports(layout: Layout): string[] {
  return [...layout.names.uses.keys()].flatMap((definition) => {
    if (definition.kind !== "namespace") return [];
    const name = layout.names.of(definition);
    if (layout.body.some((item) => item.kind === "code" && item.code.startsWith(`const ${name} `))) return [];
    const specifier = specifierOfFile(definition.file, layout.linked.home, layout);
    return `import type * as ${name} from ${JSON.stringify(specifier)};`;
  });
}
