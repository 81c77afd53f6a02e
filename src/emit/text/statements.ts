// Writes the statements that are not merged types, and finds the blocks whose statements the plan lays out.
import { endOfTokenBefore } from "../../model/spans";
import { DEFAULT_BINDING, type Block, type Statement } from "../../model/summary";
import type { Item, Layout, StatementItem } from "../../plan/layout";
import { at } from "./mapped-text";
import { spaceAt, tokenAt, tokensIn, triviaOfStatement, withBlanks } from "./tokens";
import { omit, type Patch, type Writer } from "./writer";

/** Has `write` write the statements of each function body or other block that holds parts. */
export function patchBlocks(layout: Layout, out: Writer, write: (items: Item[], block: Block) => void): void {
  for (const file of layout.linked.files) {
    for (const edit of layout.edits.of(file)) {
      if (edit.kind !== "block") continue;
      const block = file.localBlocks.find(({ start, end }) => start === edit.start && end === edit.end)!;
      out.patch(file, {
        start: block.statements[0]!.start,
        end: triviaOfStatement(block.statements.at(-1)!, block).after.end,
        write: () => write(edit.items, block),
      });
    }
  }
}

/** The statements that gain an `export`: a namespace or interface merges with a class only if both have it, or neither. */
export function joinersOfExportedTypes(items: Item[], { linked: { definitions } }: Layout): Set<Statement> {
  const statements = items.filter((item) => item.kind === "statement");
  const exported = new Set(
    statements.flatMap(({ type, exportForm, statement }) =>
      type && exportForm === "named" ? [definitions.of(statement.part!.binding)] : [],
    ),
  );
  const joins = ({ type, exportForm, statement }: StatementItem): boolean =>
    !type && !exportForm && statement.declares.some((binding) => exported.has(definitions.of(binding)));
  return new Set(statements.filter(joins).map(({ statement }) => statement));
}

/** Writes one declarator as a statement, with the comments that stand before it. */
export function writeDeclarator({ file, start, end, whole }: Statement, out: Writer): void {
  out.copy(file, { start: spaceAt(file, endOfTokenBefore(file, start)).end, end: start });
  out.scaffold(`${tokenAt(file, whole!.declaration.start).text} `);
  out.copy(file, { start, end });
  out.scaffold(";");
}

/** Takes away an `export` that the plan drops. A default export with no name gets `variable` as its name. */
export function exportPatches({ statement, exportForm, variable }: StatementItem, out: Writer): Patch[] {
  if (exportForm === statement.exportForm) return [];
  const { file, declares, part } = statement;
  const head = { start: statement.start, end: part?.nameSpan.start ?? statement.end };
  const first = tokenAt(file, statement.start);
  const keyword = first.text === "export" ? first : tokensIn(file, head).find(({ text }) => text === "export")!;
  const end = statement.exportForm === "default" ? tokenAt(file, keyword.end).end : keyword.end;
  const words = at(file, { start: keyword.start, end });
  const kind = declares.find(({ name }) => name === DEFAULT_BINDING)?.kind;
  if (!kind || !variable) return [omit(withBlanks(file, words))];
  if (kind !== "class" && kind !== "function")
    return [{ ...words, write: () => out.synthesize(`const ${variable} =`, words) }];

  let opener = tokenAt(file, end);
  while (opener.text !== kind && opener.end < statement.end) opener = tokenAt(file, opener.end);
  const star = tokenAt(file, opener.end);
  const last = star.text === "*" ? star : opener;
  const writeName = (): void => {
    out.verbatim(file, last);
    out.synthesize(` ${variable}`, words);
  };
  return [omit(withBlanks(file, words)), { ...last, write: writeName }];
}
