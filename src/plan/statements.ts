// Turns the statements of the files, or of one block, into the items of the output.
import { LoadTime } from "../link/load-time";
import type { MergedNamespace } from "../link/namespaces";
import { SharedState } from "../link/shared-state";
import type { MergedType } from "../link/types";
import { fileOfBlock } from "../model/namespaces";
import { DEFAULT_BINDING, type Block, type FileSummary, type Statement } from "../model/summary";
import type { Draft } from "./draft";
import { spanOnly } from "./edits";
import { warnOfLateGlobals } from "./late-globals";
import type { CodeItem, Item, NamespacePlan, StatementItem, TypePlan } from "./layout";
import { orderSteps } from "./order";
import { findOvertakings, warnOfOvertakings } from "./overtaking";
import { isClass, keepName, restoreFunctionName } from "./renames";
import { Steps, type Step } from "./steps";
import { planType } from "./types";
import { planValues, type ValueStatements } from "./values";

export class StatementPlanner {
  private readonly types = new Map<MergedType, { plan: TypePlan; symbols: string[] }>();
  private readonly values: ValueStatements;
  private readonly loadTime: LoadTime;
  private imports: ReadonlyMap<FileSummary, FileSummary[]> = new Map();

  /** Plans types and values first, since what they drop has no say in the order. */
  constructor(private readonly draft: Draft) {
    for (const type of draft.linked.types.filter(({ parts }) => parts[0].statement)) {
      const symbols: string[] = [];
      this.types.set(type, { plan: planType(type, symbols, draft), symbols });
    }
    this.values = planValues(draft);
    this.loadTime = new LoadTime(draft.linked.definitions, (file, position) => draft.isRemoved(file, position));
  }

  /**
   * Plans the top level. `imports` has the files in their order. `keepsExport` holds the statements that stay exported.
   */
  planTop(imports: Map<FileSummary, FileSummary[]>, dropped: Set<Statement>, keepsExport: Set<Statement>): Item[] {
    const isKept = (statement: Statement): boolean =>
      statement.kind === "module"
        ? keepsExport.has(statement)
        : !dropped.has(statement) && !this.values.taken.has(statement);
    const { definitions } = this.draft.linked;
    const lists = new Map(Array.from(imports.keys(), (file) => [file, definitions.statementsOf(file).filter(isKept)]));
    this.imports = imports;
    return this.order(lists).flatMap((step) => {
      const exportForm = step.statements.find((statement) => keepsExport.has(statement))?.exportForm;
      return this.itemsOf(step, exportForm, this.variableFor(step.statements[0]!, exportForm !== undefined));
    });
  }

  planLocalBlocks(): void {
    const { files, namespaces, typeOf } = this.draft.linked;
    const merged = new Set<Block>(namespaces.flatMap(({ blocks }) => blocks));
    for (const file of files) {
      for (const block of file.localBlocks) {
        if (merged.has(block) || !block.statements.some(({ part }) => typeOf.has(part))) continue;
        const items = this.order(new Map([[file, block.statements]])).flatMap((step) =>
          this.itemsOf(step, step.statements.find(({ exportForm }) => exportForm)?.exportForm),
        );
        this.draft.edits.add(file, { ...spanOnly(block), purpose: "layout", kind: "block", items });
      }
    }
  }

  /** Plans a merged namespace. The statements of its blocks are ordered as those of the files are. */
  private planNamespace({ definition, blocks }: MergedNamespace): NamespacePlan {
    const { names, linked } = this.draft;
    const lists = new Map<FileSummary, Statement[]>();
    for (const file of this.imports.keys()) {
      const own = blocks.filter((block) => fileOfBlock(block) === file);
      if (own.length > 0)
        lists.set(
          file,
          own.flatMap(({ statements }) => statements),
        );
    }
    const functionNames = blocks
      .flatMap(({ bindings }) => [...bindings.values()])
      .flatMap((binding) => restoreFunctionName(binding, linked.definitions.of(binding)!, this.draft));
    const items = this.order(lists).flatMap((step) => {
      const exportForm = step.statements.find((statement) => statement.exportForm)?.exportForm;
      return this.itemsOf(step, exportForm, this.variableFor(step.statements[0]!, exportForm !== undefined));
    });
    return { name: names.of(definition), blocks, items: [...functionNames, ...items] };
  }

  private order(lists: Map<FileSummary, Statement[]>): Step[] {
    const imports = new Map(
      Array.from(lists.keys(), (file) => [file, this.imports.get(file)!.filter((imported) => lists.has(imported))]),
    );
    const unordered = new Steps(lists, this.draft.linked, this.loadTime);
    const state = new SharedState(this.draft.linked.definitions);
    const overtakings = [...findOvertakings(unordered, state)];
    for (const { step, overtaken, canMoveUp } of overtakings) if (canMoveUp) unordered.prefer(overtaken, step);
    const { steps, diagnostics } = orderSteps(unordered, imports);
    this.draft.warnings.push(...warnOfOvertakings(overtakings, steps), ...warnOfLateGlobals(steps, imports, state));
    this.draft.diagnostics.push(...diagnostics);
    return steps;
  }

  private itemsOf(
    { statements, type, namespace }: Step,
    exportForm: StatementItem["exportForm"],
    variable?: string,
  ): Item[] {
    if (namespace) {
      const { statement } = namespace.blocks[0]!;
      return [{ kind: "statement", statement, namespace: this.planNamespace(namespace), exportForm }];
    }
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
