// The statements of a block, or of a group's files, and what each needs to have run before it.
import { contains, place, type Place } from "../diagnostics/diagnostic";
import type { Definition, Use } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import type { LoadTime } from "../link/load-time";
import { classStatementsBehind, metadataUsesOf } from "../link/metadata";
import type { MergedNamespace } from "../link/namespaces";
import type { MergedType } from "../link/types";
import { replacementsIn } from "../link/values";
import { appendTo } from "../model/multimap";
import { within } from "../model/spans";
import { MODULE_LOAD, type FileSummary, type Statement } from "../model/summary";
import { exportingStatements, filesRequiredThrough, isUnobservedExport, literalsTakenBy } from "./required-exports";

/** One statement, all the parts of a type, or all the blocks of a merged namespace. */
export interface Step {
  statements: Statement[];
  type?: MergedType;
  namespace?: MergedNamespace;
  /** Where it stands if nothing pulls it forward. */
  position: number;
}

export interface Needs {
  /** Without these the module cannot load. */
  certain: Map<Step, Place>;
  likely: Step[];
  possible: Step[];
}

const STABLE_GLOBALS = new Set(["Math", "Number", "Symbol", "Object"]);

const givesValue = ({ kind }: Statement): boolean => kind !== "hoisted" && kind !== "module";

/** `${value}` and its like may call a `toString` or `valueOf` of the group. */
const coercesAtLoad = (statement: Statement): boolean =>
  statement.kind === "inert" &&
  within(statement.file.references, statement).some(
    ({ effect, runner }) => effect === "coerces" && runner === statement.runner,
  );

export class Steps {
  readonly inOrder: Step[] = [];
  private readonly byStatement = new Map<Statement, Step>();
  private readonly previousEffects = new Map<Step, [Step, Statement][]>();
  private readonly preferredBefore = new Map<Step, Step[]>();
  private readonly replacements: Set<Statement>;
  private readonly replacingFiles: Set<FileSummary>;
  private readonly lastMergedPart = new Map<FileSummary, number>();

  constructor(
    /** The statements of each file, with the files in their order. */
    readonly lists: Map<FileSummary, Statement[]>,
    private readonly linked: LinkedGroup,
    private readonly loadTime: LoadTime,
  ) {
    this.replacements = new Set(replacementsIn(linked.values).map(({ statement }) => statement));
    this.replacingFiles = new Set(Array.from(this.replacements, ({ file }) => file));
    const namespaceOf = new Map(
      linked.namespaces.flatMap((each) => each.blocks.map((block) => [block.statement, each])),
    );
    const shared = new Map<MergedType | MergedNamespace | undefined, Step>();
    let position = 0;
    for (const [file, statements] of lists) {
      let lastEffect: Step | undefined;
      for (const statement of statements) {
        const type = linked.typeOf.get(statement.part);
        const namespace = namespaceOf.get(statement);
        const step: Step = shared.get(type ?? namespace) ?? { statements: [], type, namespace, position };
        if (step.statements.push(statement) === 1) this.inOrder.push(step);
        step.position = position++;
        this.byStatement.set(statement, step);
        if (type ?? namespace) shared.set(type ?? namespace, step);
        if (namespace || (type && type.parts.length > 1)) this.lastMergedPart.set(file, statement.start);
        if (!this.keepsTurn(statement, namespace !== undefined)) continue;
        if (lastEffect && lastEffect !== step) appendTo(this.previousEffects, step, [lastEffect, statement]);
        if (!this.onlyExportsAClass(statement)) lastEffect = step;
      }
    }
    this.inOrder.sort((a, b) => a.position - b.position);
  }

  /** The step that is this statement, or the namespace that it stands in. */
  of(statement: Statement): Step | undefined {
    return this.byStatement.get(statement) ?? (statement.enclosing && this.of(statement.enclosing.statement));
  }

  /** Asks that one step run before another, if any order allows it. */
  prefer(first: Step, second: Step): void {
    appendTo(this.preferredBefore, second, first);
  }

  /** Whether a statement names the type that a step defines. */
  names(statement: Statement, { type }: Step): boolean {
    return this.loadTime.mentionedBy(statement).has(this.linked.definitions.of(type!.parts[0].binding)!);
  }

  /**
   * Finds what has to run before a step. Only steps that are still waiting are reported, which spares most of the work.
   */
  needsOf(step: Step, isWaiting: (other: Step) => boolean): Needs {
    const { loadTime } = this;
    const { statements } = step;
    const needs: Needs = { certain: new Map(), likely: [...(this.preferredBefore.get(step) ?? [])], possible: [] };
    for (const [previous, statement] of this.previousEffects.get(step) ?? [])
      needs.certain.set(previous, place(statement.file, statement, "has effects, so it keeps its turn"));
    for (const [other, at] of this.earlierDeclarations(step)) needs.certain.set(other, at);

    for (const use of loadTime.direct(statements)) {
      const at = place(use.file, use, `needs \`${use.reference.name}\``);
      for (const other of this.providers(step, use, step.statements.length > 1)) {
        if (use.isCertain && !this.addsLater(other, step, use)) needs.certain.set(other, at);
        else needs.likely.push(other);
      }
      needs.likely.push(...this.heldBy(use, step), ...this.exportsRequiredThrough(use, step));
      for (const [other, assigns] of this.preparers(step, use)) {
        if (assigns && use.isCertain) needs.certain.set(other, at);
        else needs.likely.push(other);
      }
    }

    for (const [other, at] of this.requiredExports(step)) {
      if (at) needs.certain.set(other, at);
      else needs.likely.push(other);
    }
    needs.likely.push(...this.readByMetadata(step, isWaiting));

    if (!statements.some((statement) => this.hasEffects(statement) || coercesAtLoad(statement))) return needs;
    let likely: Set<Definition> | undefined;
    for (const [definition, use] of loadTime.possible(statements)) {
      for (const other of this.providers(step, use, false)) {
        if (!isWaiting(other) || this.staysAfter(other, step)) continue;
        likely ??= loadTime.likely(statements);
        (likely.has(definition) ? needs.likely : needs.possible).push(other);
      }
    }
    return needs;
  }

  /**
   * Whether a statement has to keep its turn. A type or a replacement moves as far as it has to. So does a merged
   * namespace with no other effects.
   */
  private keepsTurn(statement: Statement, isMerged: boolean): boolean {
    if (isMerged && statement.namespace)
      return statement.namespace.statements.some((each) => this.keepsTurn(each, true));
    return !statement.part && !this.replacements.has(statement) && this.hasEffects(statement);
  }

  /** Lists the steps that a use of the enclosing namespace may read: any that stood above. */
  private heldBy({ definition }: Use, step: Step): Step[] {
    const [{ file, start, enclosing }] = step.statements as [Statement];
    const isAround = (each: Statement): boolean => each.file === file && each.start <= start && start < each.end;
    if (!enclosing || !this.loadTime.statementsBehind(definition).some((each) => each.namespace && isAround(each)))
      return [];
    return this.inOrder.filter(
      (other) => other !== step && other.statements.some((each) => each.file === file && each.start < start),
    );
  }

  /**
   * Whether a statement has effects. Reading what may change is an effect too: the result depends on when it is done.
   */
  hasEffects(statement: Statement): boolean {
    if (statement.kind !== "inert") return statement.kind === "effects";
    return within(statement.file.references, statement).some((reference) => {
      const { runner, role, binding, member, name } = reference;
      if (runner !== statement.runner || role !== "read") return false;
      const use = this.linked.definitions.useOf(reference, statement.file);
      const [declared = binding] = use?.definition.kind === "local" ? use.definition.bindings : [];
      const readsMember = member && (!use || use.end === reference.end);
      return (
        declared?.isReassigned || (readsMember && (declared ? declared.kind !== "enum" : !STABLE_GLOBALS.has(name)))
      );
    });
  }

  /**
   * Whether a statement only exports a merged class. `exports.Order = Order` waits for the class, and must not hold up
   * the exports below it that the class needs.
   */
  private onlyExportsAClass(statement: Statement): boolean {
    const { value } = statement.file.commonJsExports.find(({ start }) => start === statement.start) ?? {};
    const isMerged = value?.binding?.statements.some(({ part }) => this.linked.typeOf.has(part));
    return Boolean(isMerged) && isUnobservedExport(statement);
  }

  /** Yields the declarations that a step adds to. A namespace that adds to a class has to follow it. */
  private *earlierDeclarations(step: Step): Generator<[Step, Place]> {
    for (const statement of step.type ? [] : step.statements) {
      for (const binding of statement.kind === "hoisted" ? [] : statement.declares) {
        // The class that a merged namespace adds to may be in another file.
        const others = step.namespace?.definition.statements.filter((each) => givesValue(each) && !each.namespace);
        for (const other of others ??
          binding.statements.filter(({ start, kind }) => start < statement.start && kind !== "module")) {
          if (this.of(other)) yield [this.of(other)!, place(statement.file, statement, `adds to \`${binding.name}\``)];
        }
      }
    }
  }

  /** The classes that decorator metadata reads. Not every tool emits it, so a cycle of them is no error. */
  private readByMetadata(step: Step, isWaiting: (other: Step) => boolean): Step[] {
    const waitingFor = (use: Use): Step[] =>
      classStatementsBehind(use).length > 0
        ? this.providers(step, use, step.statements.length > 1).filter(isWaiting)
        : [];
    return step.statements
      .flatMap(({ part }) => part ?? [])
      .flatMap((part) => metadataUsesOf(part, step.type, this.linked.definitions, (use) => waitingFor(use).length > 0))
      .flatMap(waitingFor);
  }

  /** Yields the steps that make the exports of a file that is required. One whose export is taken comes with a place. */
  private *requiredExports({ statements, position }: Step): Generator<[Step, Place | undefined]> {
    for (const statement of statements) {
      for (const request of statement.file.requests) {
        const isOwn = request.kind === "require" && contains(statement, request.specifierSpan.start);
        const target = isOwn && this.linked.definitions.targetOf(request);
        if (!target || literalsTakenBy(request, this.linked)) continue;
        for (const [exporting, isTaken] of exportingStatements(this.lists.get(target) ?? [], request)) {
          const other = this.of(exporting);
          if (other && other.position < position)
            yield [other, isTaken ? place(statement.file, request.specifierSpan, "needs these exports") : undefined];
        }
      }
    }
  }

  /** Lists the steps that make the exports which another module may ask for, when a use calls its function. */
  private exportsRequiredThrough(use: Use, step: Step): Step[] {
    return filesRequiredThrough(use, this.linked.definitions)
      .flatMap((file) => [...exportingStatements(this.lists.get(file) ?? []).keys()])
      .map((statement) => this.of(statement)!)
      .filter((other) => other !== step);
  }

  /**
   * The steps that give a value to what is used, as far as it is the merge's business to put them first.
   * A merged type `mayMoveDown`: it has no one place in its files to be held to.
   */
  private providers(step: Step, { definition, file }: Use, mayMoveDown: boolean): Step[] {
    // A function needs no turn to be defined, but a replacement brings along the statements above it in its file.
    const isAhead = (each: Statement): boolean => this.replacements.has(each) && this.runsAheadOf(each.file, step);
    const declarations = this.loadTime.statementsBehind(definition).filter((each) => givesValue(each) || isAhead(each));
    return declarations.flatMap((declaration, index) => {
      const other = this.of(declaration);
      if (!other || other === step) return [];
      const isLater = other.position > step.position;
      if (other.statements.length > 1 || !isLater || this.replacements.has(declaration)) return [other];
      if (index > 0 && definition.kind === "local") return [];
      // A use before the declaration, in one file and with no part after it, would fail without any merging too.
      const own = step.statements.findLast((statement) => statement.file === declaration.file);
      const isVar = declaration.declares.some(({ kind }) => kind === "var");
      const precedesPart = declaration.start < (this.lastMergedPart.get(declaration.file) ?? -1);
      return own && file === declaration.file && (isVar || !(precedesPart || mayMoveDown)) ? [] : [other];
    });
  }

  /** Whether a step declares a namespace, an enum or a `var` again below all the parts that use it, which ran without. */
  private addsLater(
    { statements: [again, more], namespace }: Step,
    { statements }: Step,
    { definition }: Use,
  ): boolean {
    // A merged namespace that adds to a class has to wait for that class, which may name itself.
    if (namespace?.definition === definition)
      return definition.statements.some((each) => givesValue(each) && !each.namespace);
    if (more || definition.kind !== "local" || definition.statements.find(givesValue) === again) return false;
    const others = statements.filter(({ file, start }) => file !== again!.file || start > again!.start);
    return !this.loadTime.direct(others).some((use) => use.definition === definition);
  }

  /**
   * Yields the statements of another file that assign to one of its variables (true), or may fill it (false). That file
   * is one that is imported, or one whose replacement the step runs ahead of its turn.
   */
  private *preparers(step: Step, { definition, file }: Use): Generator<[Step, boolean]> {
    if (definition.kind !== "local") return;
    const isImported = definition.bindings.every(({ statements }) => statements[0]!.file !== file);
    const isAhead = definition.bindings.length === 1 && this.runsAheadOf(file, step);
    for (const binding of isImported || isAhead ? definition.bindings : []) {
      const source = binding.statements[0]!.file;
      for (const reference of binding.references) {
        if (reference.runner !== MODULE_LOAD || reference.role === "erased" || reference.role === "declaration")
          continue;
        const statement = this.linked.definitions.statementAt(source, reference.start);
        const other = statement.kind === "effects" && !statement.part ? this.of(statement) : undefined;
        if (other && other.position < step.position) yield [other, isImported && reference.role === "write"];
        else if (other && !isImported) yield [other, false];
      }
    }
  }

  /** Whether a step may run a file's replacement before that file's own turn. */
  private runsAheadOf(file: FileSummary, { statements }: Step): boolean {
    return this.replacingFiles.has(file) && statements.every((each) => each.file !== file);
  }

  /**
   * Whether a class stays after a step. A callback that merely names a class further down its own file is no reason to
   * run that class's code early.
   */
  private staysAfter(other: Step, step: Step): boolean {
    const [{ file, start }] = step.statements as [Statement];
    const first = other.statements.find((statement) => statement.file === file);
    return (
      first !== undefined &&
      first.start > start &&
      other.statements.some(({ kind }) => kind === "effects") &&
      other.type !== undefined
    );
  }
}
