// Applies the plan's edits to the text of a file, so that it means what Babel's rewritten tree does.
import { contains, type Span } from "../../../diagnostics/diagnostic";
import { endOfTokenBefore, textOf, within } from "../../../model/spans";
import type { FileSummary, Statement } from "../../../model/summary";
import { HOLE } from "../../../plan/edits";
import type { Edit } from "../../../plan/layout";
import { isPlainName, templateText } from "../../module-text";
import { at } from "../mapped-text";
import { patchCommon, renaming } from "../patches";
import { tokenAt } from "../tokens";
import type { Patch } from "../writer";
import type { Emission } from "./emission";
import { absentValuePatch, brandCheckPatch, patchHookCalls } from "./hook-calls";
import { directCallPatch } from "./originals";
import { writeCode } from "./semicolons";

/** Registers the patches of a file's edits. The classes in `renamedInPlace` go by their new name inside as well. */
export function patchFile(file: FileSummary, renamedInPlace: Set<Statement>, emission: Emission): void {
  const { out, layout } = emission;
  patchCommon(file, layout, out);
  patchHookCalls(file, emission);
  // Of two patches of one stretch the first is the outer, and code may be put around a name that is renamed.
  const isRename = ({ kind }: Edit): number => Number(kind === "rename");
  for (const edit of layout.edits.of(file).toSorted((a, b) => isRename(a) - isRename(b))) {
    const patch = patchOf(edit, file, renamedInPlace, emission);
    if (patch) out.patch(file, patch);
  }
}

function patchOf(edit: Edit, file: FileSummary, renamedInPlace: Set<Statement>, emission: Emission): Patch | undefined {
  const { out } = emission;
  const { start, end } = edit;
  switch (edit.kind) {
    case "rename": {
      const keepsName =
        edit.nameInOwnClass && ![...renamedInPlace].some((each) => each.file === file && contains(each, start));
      const name = keepsName ? edit.nameInOwnClass! : edit.name;
      return name === textOf(file, edit) ? undefined : renaming(out, file, edit, name);
    }
    case "expression": {
      if (edit.purpose === "hook") return absentValuePatch(edit, file, emission);
      const direct = edit.purpose === "original" ? directCallPatch(edit.code, edit, file, emission) : undefined;
      return direct ?? { start, end, write: () => writeExpression(edit.code, edit, file, emission) };
    }
    case "specifier":
      return file.text[start] === "`" ? templatePatch(edit.specifier, edit, file, emission) : undefined;
    case "failed-brand-check":
      return brandCheckPatch(edit, file, emission);
    case "export-assignment": {
      const keyword = at(file, tokenAt(file, start));
      return { ...keyword, write: () => out.synthesize(edit.target, keyword) };
    }
    // These are written by `patchCommon`, `patchHookCalls` and `patchBlocks`.
    case "remove":
    case "hook-call":
    case "block":
      return undefined;
  }
}

function writeExpression(code: string, span: Span, file: FileSummary, { out }: Emission): void {
  const source = at(file, span);
  const [before, after] = code.split(HOLE) as [string, string?];
  const [reference] = after === undefined ? within(file.references, span) : [];
  if (reference?.form === "shorthand") out.synthesize(`${reference.name}: `, source);
  // `new` would take a call in the snippet for its own.
  const isAfterNew = file.text.endsWith("new", endOfTokenBefore(file, span.start)) && !isPlainName(code);
  writeCode(isAfterNew ? `(${before}` : before, source, out);
  if (after !== undefined) out.copy(file, span);
  out.scaffold((after ?? "") + (isAfterNew ? ")" : ""));
}

/** Replaces the text of a template up to its first `${`. */
function templatePatch(specifier: string, template: Span, file: FileSummary, { out }: Emission): Patch {
  const [head] = /^`(?:\\[^]|\$(?!\{)|[^`\\$])*/.exec(textOf(file, template))!;
  const source = at(file, { start: template.start, end: template.start + head.length });
  return { ...source, write: () => out.name(`\`${templateText(specifier)}`, source) };
}
