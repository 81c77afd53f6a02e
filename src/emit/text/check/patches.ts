// Changes inside statements. Of the plan's edits, a checker needs only those that say what a name means.
import { textOf } from "../../../model/spans";
import type { FileSummary, Marked } from "../../../model/summary";
import { withoutTags } from "../../../syntax/tags";
import { at } from "../mapped-text";
import { markedIn, patchCommon, renaming } from "../patches";
import { omit } from "../writer";
import type { Emission } from "./emission";

export function patchFile(file: FileSummary, emission: Emission): void {
  const { out, layout, writtenNames } = emission;
  patchCommon(file, layout, out);
  for (const edit of layout.edits.of(file)) {
    // A replaced constructor is inlined as an arrow function, in which `arguments` has the right type as it is.
    if (edit.kind !== "rename" || edit.purpose === "commonjs" || textOf(file, edit) === "arguments") continue;
    if (edit.purpose === "original") writtenNames.set(edit.name, textOf(file, edit));
    out.patch(file, renaming(out, file, edit, edit.name));
  }
  for (const marked of markedIn(file, layout)) patchTags(marked, file, emission);
}

/** Takes out a comment that holds only tags, since it would hide the real doc comment. */
function patchTags({ tagComments }: Marked, file: FileSummary, { out, options }: Emission): void {
  for (const comment of tagComments) {
    const value = textOf(file, comment).slice(2, -2);
    const kept = withoutTags(value, ["partial", "required", "replace", "fallback"]);
    if (kept === undefined) out.patch(file, omit(comment));
    else if (options.forDeclarations)
      out.patch(file, { ...comment, write: () => out.synthesize(`/*${kept}*/`, at(file, comment)) });
  }
}

/** Gives each file's `declare const x` a name of its own, though at run time they all mean one global. */
export function separateAmbientNames(emission: Emission): void {
  const { files, definitions } = emission.layout.linked;
  for (const file of files) {
    for (const binding of file.top.bindings.values()) {
      if (!binding.isAmbient || file.exports.some((exported) => exported.binding === binding)) continue;
      const definition = definitions.of(binding)!;
      const meansAnother = (other: FileSummary): boolean =>
        other.globals.has(binding.name) && definitions.of(other.top.bindings.get(binding.name)) !== definition;
      if (!files.some(meansAnother) || definition.kind !== "local" || definition.bindings.length > 1) continue;
      const name = emission.reserve("", binding.name);
      for (const reference of binding.references)
        emission.out.patch(file, renaming(emission.out, file, reference, name));
    }
  }
}
