// Changes inside statements. Of the plan's edits, a checker needs those that say what a name or a specifier means.
import type { types as t } from "@babel/core";
import type { Span } from "../../diagnostics/diagnostic";
import { textOf, within } from "../../model/spans";
import type { FileSummary, Marked } from "../../model/summary";
import type { Edit } from "../../plan/edits";
import { forEachChild, spanOf } from "../../syntax/nodes";
import { withoutTags } from "../../syntax/tags";
import type { Emission } from "./emission";
import { at } from "./mapped-text";
import { tokenAt } from "./tokens";
import { omit, type Patch, type Writer } from "./writer";

export function patchFile(file: FileSummary, emission: Emission): void {
  const { out, layout } = emission;
  for (const edit of layout.edits.of(file)) {
    const patch = patchOf(edit, file, emission);
    if (patch) out.patch(file, patch);
  }
  const parts = new Set([...file.parts, ...layout.linked.typeOf.keys()].filter((part) => part?.file === file));
  for (const part of parts) for (const marked of [part!, ...part!.members]) patchMarker(marked, file, emission);
  if (file.path.endsWith(".ts") && !layout.linked.home.path.endsWith(".ts")) patchAngleBrackets(file, emission);
}

function patchOf(edit: Edit, file: FileSummary, { out, writtenNames }: Emission): Patch | undefined {
  const { start, end, purpose } = edit;
  if (edit.kind === "specifier" && file.text[start] !== "`")
    return { start, end, write: () => writeSpecifier(out, edit.specifier, file, edit) };
  if (purpose === "commonjs") return edit.kind === "remove" ? withComma(file, edit) : undefined;
  // A replaced constructor is inlined as an arrow function, in which `arguments` has the right type as it is.
  if (edit.kind !== "rename" || textOf(file, edit) === "arguments") return undefined;
  if (purpose === "original") writtenNames.set(edit.name, textOf(file, edit));
  return renaming(out, file, edit, edit.name);
}

export function renaming(out: Writer, file: FileSummary, { start, end }: Span, name: string): Patch {
  const [reference] = within(file.references, { start, end });
  // Of `namespace.name`, only the name is left.
  const last = reference && reference.end < end ? /[\p{ID_Continue}$]+$/u.exec(textOf(file, { start, end })) : null;
  const source = at(file, { start: start + (last?.index ?? 0), end });
  const write = (): void => {
    if (reference?.form === "shorthand") out.synthesize(`${reference.name}: `, source);
    out.name(name, source);
  };
  return { start, end, write };
}

export function writeSpecifier(out: Writer, specifier: string, file: FileSummary, literal: Span): void {
  const isAsWritten = textOf(file, literal).slice(1, -1) === specifier;
  out.name(isAsWritten ? textOf(file, literal) : JSON.stringify(specifier), at(file, literal));
}

/** Leaves an item out of a list. */
export function withComma(file: FileSummary, item: Span): Patch {
  const next = tokenAt(file, item.end);
  return omit({ start: item.start, end: next.text === "," ? next.end : item.end });
}

/** A comment that holds only tags would hide the real doc comment. */
function patchMarker({ keyword, tagComments }: Marked, file: FileSummary, { out, options }: Emission): void {
  if (keyword) out.patch(file, omit(keyword));
  for (const comment of tagComments) {
    const value = textOf(file, comment).slice(2, -2);
    const kept = withoutTags(value, ["partial", "required", "replace", "fallback"]);
    if (kept === undefined) out.patch(file, omit(comment));
    else if (options.forDeclarations)
      out.patch(file, { ...comment, write: () => out.synthesize(`/*${kept}*/`, at(file, comment)) });
  }
}

/**
 * Only a `.ts` file may write these:
 *
 *     <T>value       ((value) as T)
 *     <T>(x) => x    <T,>(x) => x
 */
function patchAngleBrackets(file: FileSummary, { out, layout }: Emission): void {
  if (!file.text.includes("<")) return;
  const { parser } = layout.linked.group.view.files.settings;

  function visit(node: t.Node): void {
    const { start, end } = spanOf(node);
    if (node.type === "TSTypeAssertion") {
      const write = (): void => {
        out.synthesize("((", at(file, { start, end }));
        out.copy(file, spanOf(node.expression));
        out.synthesize(") as ", at(file, { start, end }));
        out.copy(file, spanOf(node.typeAnnotation));
        out.scaffold(")");
      };
      out.patch(file, { start, end, write });
    } else if (node.type === "ArrowFunctionExpression" && node.typeParameters?.type === "TSTypeParameterDeclaration") {
      const next = tokenAt(file, node.typeParameters.params[0]!.end!);
      if (next.text === ">") out.patch(file, { ...next, write: () => out.scaffold(",>") });
    }
    forEachChild(parser.babel, node, visit);
  }
  visit(parser.parse(file).ast.program);
}

/** Each file's `declare const x` is its own, though at run time they all mean one global. */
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
