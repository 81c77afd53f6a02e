// Writes the home: the statements of all the files, in the plan's order.
import type { Span } from "../../diagnostics/diagnostic";
import { DEFAULT_BINDING, type Block, type FileSummary, type Statement } from "../../model/summary";
import type { Item, StatementItem } from "../../plan/layout";
import { declareExportsOf } from "./commonjs";
import { echoDroppedNames } from "./echoes";
import type { Emission } from "./emission";
import { writeExports } from "./exports";
import { writeHeader } from "./header";
import { patchHookUses } from "./hooks";
import { writeImports } from "./imports";
import { at, type MappedText } from "./mapped-text";
import { patchFile, separateAmbientNames } from "./patches";
import { tokenAt, tokensIn, triviaOf } from "./tokens";
import { writeType } from "./types";
import type { Patch } from "./writer";

export function writeHome(emission: Emission): MappedText {
  const { out, layout } = emission;
  const { files, home, format } = layout.linked;
  writeHeader(emission);
  for (const file of files) patchFile(file, emission);
  for (const file of files) patchBlocks(file, emission);
  separateAmbientNames(emission);
  patchHookUses(emission);

  writeImports(emission);
  for (const file of format === "commonjs" ? files : []) if (file !== home) declareExportsOf(file, emission);
  writeItems(layout.body, (statement) => statement.file.top, emission);
  for (const file of files) {
    const { statements } = file.top;
    const start = statements.length > 0 ? triviaOf(file, statements, statements.length - 1, 0).after.end : 0;
    out.newLine();
    out.copy(file, { start, end: file.text.length });
  }
  writeExports(out, layout.exports, home, layout);
  // With its imports of other parts gone, it could pass for a script.
  const isModule = format === "module" && files.some(({ hasModuleSyntax }) => hasModuleSyntax);
  if (isModule) out.scaffold("\nexport {};");
  echoDroppedNames(emission);
  return out.finish();
}

function patchBlocks(file: FileSummary, emission: Emission): void {
  for (const edit of emission.layout.edits.of(file)) {
    if (edit.kind !== "block") continue;
    const block = file.localBlocks.find(({ start, end }) => start === edit.start && end === edit.end)!;
    const { statements } = block;
    emission.out.patch(file, {
      start: statements[0]!.start,
      end: triviaOf(file, statements, statements.length - 1, 0).after.end,
      write: () => writeItems(edit.items, () => block, emission),
    });
  }
}

function writeItems(items: Item[], blockOf: (statement: Statement) => Block, emission: Emission): void {
  const { out } = emission;
  const triviaOfStatement = (statement: Statement): { before: Span; after: Span } => {
    const block = blockOf(statement);
    const from = block === statement.file.top ? 0 : block.statements[0]!.start;
    return triviaOf(statement.file, block.statements, statement.index, from);
  };

  const { definitions } = emission.layout.linked;
  const exportedTypes = new Set(
    items.flatMap((item) =>
      item.kind === "statement" && item.type && item.exportForm === "named"
        ? [definitions.of(item.statement.part!.binding)]
        : [],
    ),
  );
  /** A namespace or interface merges with a class only if both are exported, or neither. */
  const joinsExportedType = ({ declares }: Statement): boolean =>
    declares.some((binding) => exportedTypes.has(definitions.of(binding)));

  for (const item of items) {
    if (item.kind === "code") {
      if (item.purpose === "namespace") out.scaffold(`\n${item.code}\n`);
    } else if (item.type) {
      writeType(item.type, item.exportForm, (part) => triviaOfStatement(part.statement!), emission);
    } else {
      const { file, end, part } = item.statement;
      const { before, after } = triviaOfStatement(item.statement);
      out.copy(file, before);
      if (!item.exportForm && joinsExportedType(item.statement)) out.scaffold("export ");
      out.copy(file, item.statement, exportPatches(item, emission));
      // What follows it now may not be what followed it.
      const isFunction = item.statement.kind === "hoisted" && file.text[end - 1] === "}";
      if (file.text[end - 1] !== ";" && !part && !isFunction) out.scaffold(";");
      out.copy(file, after);
      if (after.end === file.text.length) out.newLine();
    }
  }
}

/** A class that has to keep its `.name` is simply renamed here, since it has to stay a type as well. */
function exportPatches({ statement, exportForm, variable }: StatementItem, { out }: Emission): Patch[] {
  if (exportForm === statement.exportForm) return [];
  const { file, declares, part } = statement;
  const head = { start: statement.start, end: part?.nameSpan.start ?? statement.end };
  const first = tokenAt(file, statement.start);
  const keyword = first.text === "export" ? first : tokensIn(file, head).find(({ text }) => text === "export")!;
  const end = statement.exportForm === "default" ? tokenAt(file, keyword.end).end : keyword.end;
  const words = at(file, { start: keyword.start, end });
  const kind = declares.find(({ name }) => name === DEFAULT_BINDING)?.kind;
  if (kind !== "class" && kind !== "function")
    return [{ ...words, write: () => out.synthesize(kind ? `const ${variable} =` : "", words) }];

  let opener = tokenAt(file, end);
  while (opener.text !== kind && opener.end < statement.end) opener = tokenAt(file, opener.end);
  const star = tokenAt(file, opener.end);
  const last = star.text === "*" ? star : opener;
  const name = (): void => {
    out.verbatim(file, last);
    out.synthesize(` ${variable} `, words);
  };
  return [
    { ...words, write() {} },
    { ...last, write: name },
  ];
}
