// The types of replaced constants in running code, which can name no value that is left out, nor write one twice.
import { isFunction } from "../../../link/values";
import { patchKeptTypes } from "../values";
import type { Emission } from "./emission";

export function patchValues({ layout, out }: Emission): void {
  patchKeptTypes(layout, out, (kind, { value }, { definition, isKept }) => {
    if (!isKept) return isFunction(value) ? "(...args: any[]) => any" : "any";
    const earlier = `typeof ${layout.names.of(definition)}`;
    return kind === "same" ? earlier : `${earlier} & { [key: string]: any }`;
  });
}
