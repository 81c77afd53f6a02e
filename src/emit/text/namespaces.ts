// Writes the one block of a merged namespace, for running code and for the checker.
import { fileOfBlock } from "../../model/namespaces";
import type { NamespaceBlock } from "../../model/summary";
import type { NamespacePlan, StatementItem } from "../../plan/layout";
import { at, type Written } from "./mapped-text";
import { triviaOfStatement } from "./tokens";
import type { Writer } from "./writer";

/**
 * Writes a merged namespace around what `writeBody` writes. `namespace a.b` stays dotted if every block wrote it so.
 */
export function writeNamespace(
  outermost: NamespacePlan,
  exportForm: StatementItem["exportForm"],
  writeBody: (innermost: NamespacePlan) => void,
  out: Writer,
): void {
  const nameOf = (block: NamespaceBlock): Written => at(fileOfBlock(block), block.nameSpan);
  let plan = outermost;
  out.synthesize(`${exportForm ? "export " : ""}namespace `, nameOf(plan.blocks[0]!));
  for (;;) {
    const [first, ...others] = plan.blocks.map(nameOf);
    out.name(plan.name, first!);
    for (const other of others) out.addTwin(other, first!);
    const [only, second] = plan.items;
    const inner = only?.kind === "statement" && !second && only.namespace;
    if (!inner || !plan.blocks.every(({ isImplied }) => isImplied)) break;
    out.scaffold(".");
    plan = inner;
  }
  out.scaffold(" {");
  writeBody(plan);
  out.scaffold("}");
}

/** The comments and space between each block's last statement and its closing brace. */
export function tailsOf({ blocks }: NamespacePlan): Written[] {
  return blocks.flatMap((block) => {
    const last = block.statements.at(-1);
    const start = last ? triviaOfStatement(last).after.end : block.start + 1;
    return block.isImplied ? [] : at(fileOfBlock(block), { start, end: block.end - 1 });
  });
}
