// Writes the statements of the home, or of a block that holds parts, in the plan's order.
import { indentAt } from "../../../diagnostics/lines";
import { endOfTokenBefore } from "../../../model/spans";
import type { Block, Statement } from "../../../model/summary";
import type { CodeItem, Item, NamespacePlan, StatementItem } from "../../../plan/layout";
import { at } from "../mapped-text";
import { tailsOf, writeNamespace } from "../namespaces";
import { omitItems } from "../patches";
import { exportPatches, joinersOfExportedTypes, writeDeclarator } from "../statements";
import { triviaOfStatement } from "../tokens";
import { inCommentOrder } from "../types";
import { keptDocOf } from "../values";
import type { Patch } from "../writer";
import { isClassInVariable, writeClassInVariable } from "./class-names";
import type { Emission } from "./emission";
import { removesStatement } from "./hook-calls";
import { List } from "./list";
import { mayRunOn } from "./semicolons";
import { writeType } from "./types";

export class StatementWriter {
  private readonly ambientNames = new Set<string>();
  private previous: Statement | CodeItem | undefined;
  /** Whether the last thing written is known to be complete, whatever follows it. */
  private isClosed = false;

  constructor(
    private readonly emission: Emission,
    private readonly list: List,
    /** The class declarations that need no variable to keep their `.name`. */
    private readonly renamedInPlace: Set<Statement>,
    /** The block that holds the statements, or undefined for the top level. */
    private readonly block?: Block,
  ) {}

  write(items: Item[]): void {
    const { layout } = this.emission;
    const joiners = joinersOfExportedTypes(items, layout);
    const removed = new Map(
      layout.linked.files.map((file) => [
        file,
        new Set(
          layout.edits
            .of(file)
            .filter(removesStatement)
            .map(({ start }) => start),
        ),
      ]),
    );
    for (const item of items) {
      if (item.kind === "code") this.writeCode(item);
      else if (!removed.get(item.statement.file)!.has(item.statement.start))
        this.writeStatement(item, joiners.has(item.statement));
    }
  }

  private writeCode(item: CodeItem): void {
    const { out, layout } = this.emission;
    if (this.previous && "file" in this.previous) this.list.separate();
    this.list.startLine();
    const needsType = item.purpose === "variable" && layout.linked.home.isTypeScript;
    out.scaffold(needsType ? item.code.replace(/;$/, ": any;") : item.code);
    this.previous = item;
    this.isClosed = true;
  }

  private writeStatement(item: StatementItem, gainsExport: boolean): void {
    const { list, previous, block } = this;
    const { out } = this.emission;
    const { statement, type, namespace } = item;
    const { file } = statement;
    const repeats = this.withoutRepeatedAmbients(statement);
    if (!repeats || file.text[statement.start] === ";") return;

    const statements = (type?.type.parts ?? namespace?.blocks)?.map((each) => each.statement!) ?? [statement];
    const trivia = statements.map((each) => ({ file: each.file, ...triviaOfStatement(each, block) }));
    const before = trivia.map((each) => at(each.file, each.before));
    if (previous && !("file" in previous && previous.file === file)) list.separate();
    const doc = keptDocOf(statement, this.emission.layout);
    const commented = before.length > 1 ? inCommentOrder(before) : [...(doc ? [doc] : []), ...before];
    const isInPlace = list.startItem(before[0]!, statement, commented);
    if (!isInPlace && mayRunOn(file.text[statement.start]) && !this.isClosed) out.scaffold(";");

    if (gainsExport) out.scaffold("export ");
    const isWrapped = isClassInVariable(item) && !this.renamedInPlace.has(statement);
    const writeDeclaration = (): void => {
      if (namespace) return writeNamespace(namespace, item.exportForm, (inner) => this.writeNamespaceBody(inner), out);
      if (type) return writeType(item, type, this.emission);
      if (statement.whole) return writeDeclarator(statement, out);
      out.copy(file, statement, [
        ...exportPatches(isWrapped ? { ...item, variable: undefined } : item, out),
        ...repeats,
      ]);
    };
    if (isWrapped) writeClassInVariable(item, writeDeclaration, this.emission);
    else writeDeclaration();
    if (statements.length > 1) list.separate();
    list.endItem(...trivia.map((each) => at(each.file, each.after)));
    this.previous = statements.at(-1);
    this.isClosed = Boolean(statement.part ?? statement.whole) || file.text[statement.end - 1] === ";";
  }

  private writeNamespaceBody(plan: NamespacePlan): void {
    const { statement } = plan.blocks[0]!;
    const outer = indentAt(statement.file, statement.start);
    const list = new List(this.emission, { indent: `${outer}  `, keepsSharedLines: true });
    new StatementWriter(this.emission, list, this.renamedInPlace).write(plan.items);
    for (const tail of tailsOf(plan)) list.writeLooseComments(tail);
    this.emission.out.newLine();
    this.emission.out.scaffold(outer);
  }

  /**
   * Returns the patches that drop what another file has declared, such as `declare const VERSION`, or undefined if
   * nothing is left.
   */
  private withoutRepeatedAmbients({ file, declares, end }: Statement): Patch[] | undefined {
    const ambient = declares.filter(({ isAmbient, kind }) => isAmbient && ["var", "lexical", "class"].includes(kind));
    if (ambient.length === 0) return [];
    const repeats = ambient.flatMap(({ name, span }, index) => {
      if (!this.ambientNames.has(name)) return [];
      const next = ambient[index + 1];
      const last = file.text[end - 1] === ";" ? end - 1 : end;
      return { start: span.start, end: next ? endOfTokenBefore(file, next.span.start) - 1 : last };
    });
    for (const { name } of ambient) this.ambientNames.add(name);
    return repeats.length === ambient.length ? undefined : omitItems(file, repeats);
  }
}
