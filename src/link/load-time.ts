// What a statement uses while the module loads, at three degrees of confidence.
import type { Span } from "../diagnostics/diagnostic";
import { within } from "../model/spans";
import type { FileSummary, Member, Part, Statement, Timing } from "../model/summary";
import type { Definition, Definitions, Use } from "./definitions";
import { followQualifiedName } from "./qualified-names";

export interface DirectUse extends Use {
  /** Whether no condition stands between the statement and the use. */
  isCertain: boolean;
}

interface Code extends Span, Timing {
  file: FileSummary;
  isCertain: boolean;
}

/** Methods that run without being named. */
const IMPLICIT_CALLS = ["toString", "valueOf", "toJSON", "then"];

export class LoadTime {
  private readonly mentions = new Map<Statement, Map<Definition, Use>>();

  constructor(
    private readonly definitions: Definitions,
    /** Whether the code at a position is left out of the output. */
    private readonly isRemoved: (file: FileSummary, position: number) => boolean = () => false,
  ) {}

  /** Finds what the statements use themselves, and through the functions and constructors that they call. */
  direct(statements: Statement[]): DirectUse[] {
    const found = new Map<Definition, DirectUse>();
    const pending: Code[] = statements.map(({ file, start, end, runner, guards }) => ({
      file,
      start,
      end,
      runner,
      guards,
      isCertain: true,
    }));
    const called = new Map<Span, boolean>();
    const call = (file: FileSummary, span: Span, isCertain: boolean): void => {
      if (called.has(span) && (called.get(span) || !isCertain)) return;
      called.set(span, isCertain);
      pending.push({ file, start: span.start, end: span.end, runner: span.start, guards: 0, isCertain });
    };

    for (const code of pending) {
      for (const reference of within(code.file.references, code)) {
        const use = reference.runner === code.runner ? this.runtimeUse(reference, code.file) : undefined;
        if (!use) continue;
        const isCertain = code.isCertain && reference.guards === code.guards;
        if (!found.get(use.definition)?.isCertain) found.set(use.definition, Object.assign(use, { isCertain }));
        for (const [file, span] of this.calledBy(use)) call(file, span, isCertain);
      }
    }
    return [...found.values()];
  }

  /** Finds what the statements probably use. That takes in callbacks, and the methods whose names come up on the way. */
  likely(statements: Statement[]): Set<Definition> {
    const found = new Set<Definition>();
    const names = new Set<string | undefined>(IMPLICIT_CALLS);
    const waiting = new Set<Member>();
    const pending: [FileSummary, Span][] = [];
    const entered = new Set<Statement>();
    const enter = (statement: Statement): void => {
      const { file, part } = statement;
      if (entered.has(statement)) return;
      entered.add(statement);
      pending.push([file, part?.kind === "class" ? { start: statement.start, end: part.body.start } : statement]);
      for (const member of part?.kind === "class" ? part.members : []) {
        if (member.name !== undefined && member.body && member.kind !== "constructor") waiting.add(member);
        else pending.push([file, member]);
      }
    };

    statements.forEach(enter);
    while (pending.length > 0) {
      for (const [file, span] of pending.splice(0)) {
        for (const access of within(file.accesses, span)) names.add(access.name);
        for (const reference of within(file.references, span)) {
          const definition = this.runtimeUse(reference, file)?.definition;
          if (!definition || found.has(definition)) continue;
          found.add(definition);
          this.statementsBehind(definition).forEach(enter);
        }
      }
      for (const member of waiting)
        if (names.has(member.name) && waiting.delete(member)) pending.push([member.part.file, member]);
    }
    return found;
  }

  /** Finds all that the statements can reach, each with one place where it is named. */
  possible(statements: Statement[]): Map<Definition, Use> {
    const found = new Map<Definition, Use>();
    const pending = new Set(statements);
    for (const statement of pending) {
      for (const [definition, use] of this.mentionedBy(statement)) {
        if (found.has(definition)) continue;
        found.set(definition, use);
        for (const declaration of this.statementsBehind(definition)) pending.add(declaration);
      }
    }
    return found;
  }

  /** The statements that give a definition its value. A namespace object stands for all of its file's exports. */
  statementsBehind(definition: Definition): Statement[] {
    if (definition.kind !== "namespace") return definition.kind === "local" ? definition.statements : [];
    const exported = this.definitions.exportsOf(definition.file).named.values();
    return Array.from(exported).flatMap((each) => (each.definition.kind === "local" ? each.definition.statements : []));
  }

  /** Finds what a statement names anywhere in its running code. */
  mentionedBy(statement: Statement): Map<Definition, Use> {
    let mentions = this.mentions.get(statement);
    if (!mentions) {
      mentions = new Map();
      for (const reference of within(statement.file.references, statement)) {
        const use = this.runtimeUse(reference, statement.file);
        if (use && !mentions.has(use.definition)) mentions.set(use.definition, use);
      }
      this.mentions.set(statement, mentions);
    }
    return mentions;
  }

  private runtimeUse(reference: Use["reference"], file: FileSummary): Use | undefined {
    if (reference.role === "erased" || reference.role === "declaration") return undefined;
    const use = this.definitions.useOf(reference, file);
    return use && !this.isRemoved(file, reference.start) ? followQualifiedName(use, this.definitions) : undefined;
  }

  /** The code that a call, a `new` or a call of a static method runs. */
  private calledBy({ definition, reference, end }: Use): [FileSummary, Span][] {
    if (definition.kind !== "local") return [];
    const isQualified = end > reference.end;
    const isCalled = isQualified ? reference.member?.isCalled : reference.call !== undefined;
    const { callable, isReassigned } = definition.bindings[0]!;
    if (callable) return isCalled && !isReassigned ? [[definition.statements[0]!.file, callable]] : [];

    const method = !isQualified && reference.member?.isCalled ? reference.member.name : undefined;
    const runs = (member: Member): boolean =>
      isCalled
        ? member.kind === "constructor" || (member.kind === "field" && !member.isStatic)
        : member.isStatic && member.name === method;
    if (!isCalled && method === undefined) return [];
    return this.withBases(definition).flatMap((part) =>
      part.members.filter(runs).map((member): [FileSummary, Span] => [part.file, member]),
    );
  }

  private withBases(definition: Definition): Part[] {
    const classes = new Set([definition]);
    const parts: Part[] = [];
    for (const each of classes) {
      for (const { part } of this.statementsBehind(each)) {
        if (part?.kind !== "class") continue;
        parts.push(part);
        const [base] = part.base ? this.definitions.usesIn(part.file, part.base) : [];
        if (base?.end === part.base?.end && base) classes.add(base.definition);
      }
    }
    return parts;
  }
}
