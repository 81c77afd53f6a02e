// Writes the home for the checker: the statements of all the files, in the plan's order.
import { textOf } from "../../../model/spans";
import type { Block, Statement } from "../../../model/summary";
import type { Item, NamespacePlan, StatementItem } from "../../../plan/layout";
import { addedImportText } from "../../module-text";
import { writeExports } from "../exports";
import { importPatches, namespaceTypeImports } from "../imports";
import type { MappedText } from "../mapped-text";
import { tailsOf, writeNamespace } from "../namespaces";
import { patchOverloadedFields } from "../overloads";
import { exportPatches, joinersOfExportedTypes, patchBlocks, writeDeclarator } from "../statements";
import { tailOfFile, triviaOfStatement } from "../tokens";
import { keptDocOf } from "../values";
import { declareExportsOf } from "./commonjs";
import { twinDroppedNames } from "./dropped-names";
import type { Emission } from "./emission";
import { withAmbientValues } from "./facade";
import { writeHeader } from "./header";
import { patchHookUses } from "./hooks";
import { patchFile, separateAmbientNames } from "./patches";
import { writeType } from "./types";
import { ReplacedValues } from "./values";

export function writeHome(emission: Emission): MappedText {
  const { out, layout } = emission;
  const { files, home, format } = layout.linked;
  writeHeader(emission);
  for (const file of files) patchFile(file, emission);
  patchBlocks(layout, out, (items, block) => writeItems(items, block, emission));
  separateAmbientNames(emission);
  patchHookUses(emission);
  patchOverloadedFields(layout, out);
  const values = new ReplacedValues(emission);

  writeImports(emission);
  for (const file of format === "commonjs" ? files : []) if (file !== home) declareExportsOf(file, emission);
  writeItems(layout.body, undefined, emission);
  const itemOf = (statement: Statement): Item => ({ kind: "statement", statement });
  values.write((statements) => writeItems(statements.map(itemOf), undefined, emission));
  for (const file of files) {
    out.newLine();
    out.copy(file, tailOfFile(file));
  }
  writeExports(out, withAmbientValues(layout.exports, home, layout), home);
  // With its imports of other parts gone, it could pass for a script.
  const isModule = format === "module" && files.some(({ hasModuleSyntax }) => hasModuleSyntax);
  out.scaffold(isModule ? "\nexport {};\n" : "\n");
  twinDroppedNames(emission);
  return out.finish();
}

function writeImports({ out, layout }: Emission): void {
  for (const item of layout.imports) {
    out.newLine();
    if (item.kind === "added") {
      out.scaffold(addedImportText(item));
      continue;
    }
    const { statement } = item.request;
    const { before, after } = triviaOfStatement(statement);
    out.copy(statement.file, { start: before.start, end: after.end }, importPatches(item, out));
  }
  out.newLine();
  for (const text of namespaceTypeImports(layout)) out.scaffold(`${text}\n`);
}

function writeMergedNamespace(plan: NamespacePlan, exportForm: StatementItem["exportForm"], emission: Emission): void {
  const { out } = emission;
  const trivia = plan.blocks.map(({ statement }) => ({ file: statement.file, ...triviaOfStatement(statement) }));
  const writeBody = (innermost: NamespacePlan): void => {
    writeItems(innermost.items, undefined, emission);
    for (const tail of tailsOf(innermost)) out.copy(tail.file, tail);
  };
  for (const { file, before } of trivia) out.copy(file, before);
  writeNamespace(plan, exportForm, writeBody, out);
  for (const { file, after } of trivia) {
    out.copy(file, after);
    out.newLine();
  }
}

/**
 * Writes a list of statements. `block` is undefined for the top level and in a merged namespace. A class that has to
 * keep its `.name` is simply renamed.
 */
function writeItems(items: Item[], block: Block | undefined, emission: Emission): void {
  const { out, layout } = emission;
  const joiners = joinersOfExportedTypes(items, layout);
  for (const item of items) {
    if (item.kind === "code") {
      if (item.purpose === "namespace") out.scaffold(`\n${item.code}\n`);
    } else if (item.namespace) {
      writeMergedNamespace(item.namespace, item.exportForm, emission);
    } else if (item.type) {
      writeType(item.type, item.exportForm, (part) => triviaOfStatement(part.statement!, block), emission);
    } else {
      const { file, end, part, whole } = item.statement;
      const { before, after } = triviaOfStatement(item.statement, block);
      // In JavaScript its tags would be types, for parameters that the replacement may not have.
      const doc = file.isTypeScript ? keptDocOf(item.statement, layout) : undefined;
      if (doc) out.scaffold(`\n${textOf(doc.file, doc)}\n`);
      out.copy(file, before);
      if (joiners.has(item.statement)) out.scaffold("export ");
      if (whole) writeDeclarator(item.statement, out);
      else out.copy(file, item.statement, exportPatches(item, out));
      // What follows it now may not be what followed it.
      const isFunction = item.statement.kind === "hoisted" && file.text[end - 1] === "}";
      if (file.text[end - 1] !== ";" && !part && !whole && !isFunction) out.scaffold(";");
      out.copy(file, after);
      if (after.end === file.text.length) out.newLine();
    }
  }
}
