// Writes the home as code that runs.
import { indentAt } from "../../../diagnostics/lines";
import { textOf } from "../../../model/spans";
import type { Block, Statement } from "../../../model/summary";
import { isErased } from "../../../plan/exports";
import type { Item, Layout } from "../../../plan/layout";
import { writeExports } from "../exports";
import { at, type MappedText } from "../mapped-text";
import { patchOverloadedFields } from "../overloads";
import { patchBlocks } from "../statements";
import { spaceAt, tailOfFile, triviaOfStatement } from "../tokens";
import { referencePatches } from "../top-comments";
import { Writer } from "../writer";
import { patchClassNames } from "./class-names";
import { Comments } from "./comments";
import { patchFile } from "./edits";
import type { Emission } from "./emission";
import { writeImports } from "./imports";
import { List } from "./list";
import { StatementWriter } from "./statements";
import { patchValues } from "./values";

export function writeHome(layout: Layout): MappedText {
  const { files, home } = layout.linked;
  const out = new Writer(home);
  const emission: Emission = { layout, out, comments: new Comments(layout, out) };
  const renamedInPlace = patchClassNames(emission);
  patchValues(emission);
  patchOverloadedFields(layout, out);
  patchBlocks(layout, out, (items, block) => writeBlock(items, block, emission));
  for (const file of files) patchFile(file, renamedInPlace, emission);

  const list = new List(emission, { indent: "", keepsSharedLines: true });
  writeHeader(list, emission);
  writeOpeningComments(list, emission);
  writeImports(list, emission);
  new StatementWriter(emission, list, renamedInPlace).write(layout.body);
  for (const file of files) list.writeLooseComments(at(file, tailOfFile(file)));
  writeOwnExports(list, emission);
  out.newLine();
  return out.finish();
}

function writeBlock(items: Item[], block: Block, emission: Emission): void {
  const { out } = emission;
  const [{ file, start }] = block.statements as [Statement];
  const indent = indentAt(file, start);
  const list = new List(emission, { indent, from: { file, end: start }, keepsSharedLines: true, isIndented: true });
  new StatementWriter(emission, list, new Set(), block).write(items);
  if (file.text[triviaOfStatement(block.statements.at(-1)!, block).after.end - 1] === "\n") out.newLine();
}

/** Writes the shebang, the comments that have to come first, and the directives. */
function writeHeader(list: List, { out, layout, comments }: Emission): void {
  const { files, home } = layout.linked;
  if (layout.shebang !== undefined) {
    list.startLine();
    out.scaffold(`#!${layout.shebang}`);
  }
  comments.hoist((comment) => {
    const { file } = comment;
    list.startLine();
    out.copy(file, comment, referencePatches(file, comment, home, out));
    if (/\n[^]*\n/.test(textOf(file, spaceAt(file, comment.end)))) list.separate();
  });
  for (const value of layout.directives) {
    const file = [home, ...files].find(({ directives }) => directives.some((each) => each.value === value))!;
    list.startLine();
    out.verbatim(
      file,
      file.directives.find((each) => each.value === value)!,
    );
  }
  if (layout.directives.length > 0) list.separate();
}

/** Keeps the comments that open a file whose first statement is an import that merging drops. */
function writeOpeningComments(list: List, { layout }: Emission): void {
  const written = new Set(layout.imports.flatMap((item) => (item.kind === "written" ? item.request.statement : [])));
  for (const file of layout.linked.files) {
    const [first] = file.top.statements;
    if (first?.kind !== "module" || written.has(first)) continue;
    const { before } = triviaOfStatement(first);
    if (!/@ts-(?:expect-error|ignore)|-next-line/.test(textOf(file, before))) list.writeLooseComments(at(file, before));
  }
}

function writeOwnExports(list: List, { out, layout }: Emission): void {
  const { files, home, format } = layout.linked;
  const { imports, body, exports } = layout;
  const isPlainlyModule =
    imports.length > 0 ||
    exports.some((clause) => !isErased(clause)) ||
    body.some((item) => item.kind === "statement" && item.exportForm);
  // With its imports of other parts gone, it could pass for a script.
  const needsMark = format === "module" && !isPlainlyModule && files.some(({ hasModuleSyntax }) => hasModuleSyntax);
  if (exports.length === 0 && !needsMark) return;
  list.separate();
  list.startLine();
  writeExports(out, exports, home);
  if (!needsMark) return;
  out.newLine();
  out.scaffold("export {};");
}
