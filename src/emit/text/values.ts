// Writes the type that a constant takes over from the one that it replaces, for running code and for the checker.
import type { Version } from "../../link/values";
import type { Layout } from "../../plan/layout";
import { keptTypeOf, type KeptType } from "../../plan/values";
import { tokenAt } from "./tokens";
import type { Writer } from "./writer";

/** `typeFrom` words a type that rests on the earlier value, which the two texts do in different ways. */
export function patchKeptTypes(
  { linked }: Layout,
  out: Writer,
  typeFrom: (kind: Exclude<KeptType["kind"], "annotation">, version: Version, earlier: Version) => string,
): void {
  for (const { versions } of linked.values) {
    for (const [index, version] of versions.entries()) {
      const type = keptTypeOf(versions, index);
      if (!type) continue;
      const { file, nameSpan } = version.value;
      const equals = { start: nameSpan.end, end: tokenAt(file, nameSpan.end).end };
      const write = (): void => {
        out.scaffold(": ");
        if (type.kind === "annotation") out.repeating(() => out.copy(type.file, type.span));
        else out.scaffold(typeFrom(type.kind, version, versions[index - 1]!));
        out.verbatim(file, equals);
      };
      out.patch(file, { ...equals, write });
    }
  }
}
