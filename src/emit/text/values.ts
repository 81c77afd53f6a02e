// The types of replaced functions and constants, as far as running code and the checker's text both have them.
import type { FileSummary } from "../../model/summary";
import type { Layout } from "../../plan/layout";
import { keptTypeOf } from "../../plan/values";
import { tokenAt } from "./tokens";
import type { Writer } from "./writer";

/** Writes the type that a constant takes over from the one that it replaces: `const mode: Mode = "fast"`. */
export function patchKeptTypes(file: FileSummary, { linked }: Layout, out: Writer): void {
  for (const { versions } of linked.values) {
    const index = versions.findIndex(({ value }) => value.file === file);
    const type = index > 0 && keptTypeOf(versions, index);
    if (!type) continue;
    const { end: start } = versions[index]!.value.nameSpan;
    const equals = { start, end: tokenAt(file, start).end };
    const write = (): void => {
      out.scaffold(": ");
      out.repeating(() => out.copy(type.file, type.span));
      out.verbatim(file, equals);
    };
    out.patch(file, { ...equals, write });
  }
}
