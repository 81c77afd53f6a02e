// The types of replaced constants in running code, which can name no value that is left out, nor write one twice.
import { isFunctionValue } from "../../../link/values";
import type { Value } from "../../../model/values";
import { extendedValueType, parameterTypesOf } from "../object-types";
import { addAnnotation, patchKeptAnnotations, patchShortParameterLists } from "../values";
import type { Writer } from "../writer";
import type { Emission } from "./emission";

export function patchValues({ layout, out }: Emission): void {
  if (layout.linked.home.isTypeScript) patchShortParameterLists(layout, out);
  for (const { kind, version, earlier } of patchKeptAnnotations(layout, out)) {
    const name = layout.names.of(earlier.definition);
    const anything = isFunctionValue(version.value) ? "(...args: any[]) => any" : "any";
    if (kind === "extended" && earlier.isKept)
      patchObject(version.value, layout.objectVariables.get(version)!, name, out);
    else addAnnotation(version, () => out.scaffold(earlier.isKept ? `typeof ${name}` : anything), out);
  }
}

/** Puts an object in a variable of its own, from which the constant takes the types of the properties that it adds. */
function patchObject({ file, binding, nameSpan }: Value, object: string, earlier: string, out: Writer): void {
  const { start, end, shape } = binding.declarator!;
  const write = (): void => {
    out.scaffold(object);
    out.copy(file, { start: nameSpan.end, end });
    out.scaffold(`${shape === "methods" ? ` satisfies ${parameterTypesOf(earlier)}` : ""},\n  `);
    out.copy(file, nameSpan);
    out.scaffold(` = ${object} as unknown as ${extendedValueType(earlier, object)}`);
  };
  out.patch(file, { start, end, write });
}
