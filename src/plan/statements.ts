// Turns the statements of the files, or of one block, into the items of the output.
import { LoadTime } from "../link/load-time";
import type { MergedType } from "../link/types";
import { DEFAULT_BINDING, type FileSummary, type Statement } from "../model/summary";
import type { Draft } from "./draft";
import { spanOnly } from "./edits";
import type { CodeItem, Item, StatementItem, TypePlan } from "./layout";
import { orderSteps } from "./order";
import { isClass, keepName } from "./renames";
import { Steps, type Step } from "./steps";
import { planType } from "./types";
import { planValues, type ValueStatements } from "./values";

export class StatementPlanner {
  private readonly types = new Map<MergedType, { plan: TypePlan; symbols: string[] }>();
  private readonly values: ValueStatements;
  private readonly loadTime: LoadTime;

  /** Types and values are planned first, since what they drop has no say in the order. */
  constructor(private readonly draft: Draft) {
    for (const type of draft.linked.types.filter(({ parts }) => parts[0].statement)) {
      const symbols: string[] = [];
      this.types.set(type, { plan: planType(type, symbols, draft), symbols });
    }
    this.values = planValues(draft);
    this.loadTime = new LoadTime(draft.linked.definitions, (file, position) => draft.isRemoved(file, position));
  }

  /** `imports` has the files in their order. `keepsExport` holds the statements that stay exported. */
  planTop(imports: Map<FileSummary, FileSummary[]>, dropped: Set<Statement>, keepsExport: Set<Statement>): Item[] {
    const isKept = (statement: Statement): boolean =>
      statement.kind === "module"
        ? keepsExport.has(statement)
        : !dropped.has(statement) && !this.values.taken.has(statement);
    const lists = new Map(Array.from(imports.keys(), (file) => [file, file.top.statements.filter(isKept)]));
    return this.order(lists, imports).flatMap((step) => {
      const exportForm = step.statements.find((statement) => keepsExport.has(statement))?.exportForm;
      return this.itemsOf(step, exportForm, this.variableFor(step.statements[0]!, exportForm !== undefined));
    });
  }

  planLocalBlocks(): void {
    for (const file of this.draft.linked.files) {
      for (const block of file.localBlocks) {
        const items = this.order(new Map([[file, block.statements]]), new Map()).flatMap((step) =>
          this.itemsOf(step, step.statements.find(({ exportForm }) => exportForm)?.exportForm),
        );
        this.draft.edits.add(file, { ...spanOnly(block), purpose: "layout", kind: "block", items });
      }
    }
  }

  private order(lists: Map<FileSummary, Statement[]>, imports: Map<FileSummary, FileSummary[]>): Step[] {
    const { steps, diagnostics } = orderSteps(new Steps(lists, this.draft.linked, this.loadTime), imports);
    this.draft.diagnostics.push(...diagnostics);
    return steps;
  }

  private itemsOf({ statements, type }: Step, exportForm: StatementItem["exportForm"], variable?: string): Item[] {
    const { plan, symbols = [] } = (type && this.types.get(type)) ?? {};
    const declareSymbol = (name: string): CodeItem => {
      const code = `const ${name} = /*#__PURE__*/ ${this.draft.names.builtIn("Symbol")}(${JSON.stringify(name)});`;
      return { kind: "code", purpose: "symbol", code };
    };
    const statement = type?.parts[0].statement ?? statements[0]!;
    const signatures = (this.values.signatures.get(statement) ?? []).map((signature): Item => ({
      kind: "statement",
      statement: signature,
    }));
    return [
      ...symbols.map(declareSymbol),
      ...signatures,
      { kind: "statement", statement, type: plan, exportForm, variable },
    ];
  }

  private variableFor(statement: Statement, isExported: boolean): string | undefined {
    const { names, linked } = this.draft;
    const binding = statement.declares.find(({ name }) => name === DEFAULT_BINDING) ?? statement.part?.binding;
    if (!binding || isExported) return undefined;
    const definition = linked.definitions.of(binding)!;
    const name = names.of(definition);
    if (binding.anonymousValue) keepName(this.draft, statement.file, binding.anonymousValue, "default");
    const isRenamedClass = isClass(definition) && statement.part?.kind === "class" && name !== binding.name;
    return binding.name === DEFAULT_BINDING || isRenamedClass ? name : undefined;
  }
}
