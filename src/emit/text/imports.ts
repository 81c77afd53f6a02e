// The home's imports, as written wherever the plan keeps them.
import type { Binding, ModuleRequest } from "../../model/summary";
import { specifierOfFile } from "./exports";
import { addedImportText } from "../module-text";
import type { Emission } from "./emission";
import { at } from "./mapped-text";
import { withComma } from "./patches";
import { tokenAt, tokensIn, triviaOf } from "./tokens";
import { omit, type Patch } from "./writer";

export function writeImports(emission: Emission): void {
  const { out, layout } = emission;
  for (const item of layout.imports) {
    out.newLine();
    if (item.kind === "added") {
      out.scaffold(addedImportText(item));
      continue;
    }
    const { statement } = item.request;
    const { file } = statement;
    const { before, after } = triviaOf(file, file.top.statements, statement.index, 0);
    out.copy(file, { start: before.start, end: after.end }, namePatches(item.request, item.bindings, emission));
  }
  out.newLine();

  // `typeof namespace` needs no object at run time, so the plan has none.
  for (const definition of layout.names.uses.keys()) {
    if (definition.kind !== "namespace") continue;
    const name = layout.names.of(definition);
    if (layout.body.some((item) => item.kind === "code" && item.code.startsWith(`const ${name} `))) continue;
    const specifier = specifierOfFile(definition.file, layout.linked.home, layout);
    out.scaffold(`import * as ${name} from ${JSON.stringify(specifier)};\n`);
  }
}

function namePatches({ bindings, statement }: ModuleRequest, kept: Map<Binding, string>, { out }: Emission): Patch[] {
  const { file } = statement;
  return bindings.flatMap((binding): Patch[] => {
    const { span, name: imported } = binding.imported!;
    const name = kept.get(binding);
    if (name === binding.name) return [];
    if (name === undefined) {
      // In `import a, * as b`, the comma stands before it.
      const comma = imported === "*" && bindings.length > 1 && tokenAt(file, bindings[0]!.span.end);
      return [comma ? omit({ start: comma.start, end: span.end }) : withComma(file, span)];
    }
    const isShorthand = imported === binding.name && !tokensIn(file, span).some(({ text }) => text === "as");
    const write = (): void => {
      if (isShorthand) out.verbatim(file, binding.span);
      if (isShorthand) out.scaffold(" as ");
      out.name(name, at(file, binding.span));
    };
    return [{ ...binding.span, write }];
  });
}
