// The variables that statements read or change while a module loads, through the functions and decorators that they
// call, in the group or in the project's other modules. Two statements that share one cannot swap unnoticed.
import { place, type Place, type Span } from "../diagnostics/diagnostic";
import { isModuleOrExports } from "../model/commonjs";
import { isGlobal } from "../model/globals";
import { perFile } from "../model/per-file";
import { within } from "../model/spans";
import type { Access, Binding, FileSummary, Receiver, Reference, Statement } from "../model/summary";
import { DeclarationFinder } from "./declarations";
import type { Definitions } from "./definitions";

/** A top-level variable of some module, or the name of a global or of a global's property. */
type Variable = Binding | string;

type Mode = "reads" | "changes";

/** The place in the statement that leads to each variable. */
type Touches = Map<Variable, Place>;

/** A variable that one statement changes and another reads. */
export interface Dependence {
  name: string;
  change: Place;
  read: Place;
}

interface Code extends Span {
  file: FileSummary;
  /** The function that runs, or undefined if those inside it run as well. */
  runner: number | undefined;
  /** The call in the statement that leads here. */
  origin?: Span;
}

export class SharedState {
  private readonly known = { reads: new Map<Statement, Touches>(), changes: new Map<Statement, Touches>() };
  private readonly declarations: DeclarationFinder;

  constructor(definitions: Definitions) {
    this.declarations = new DeclarationFinder(definitions);
  }

  changesAnything(statement: Statement): boolean {
    return this.touchedBy(statement, "changes").size > 0;
  }

  /** Finds a variable that one statement changes and the other reads. With `globals`, it has to be one of those. */
  dependence(changer: Statement, reader: Statement, globals?: ReadonlySet<Variable>): Dependence | undefined {
    for (const [variable, change] of this.touchedBy(changer, "changes")) {
      if (globals?.has(variable) === false) continue;
      const read = this.touchedBy(reader, "reads").get(variable);
      if (read) return { name: typeof variable === "string" ? variable : variable.name, change, read };
    }
    return undefined;
  }

  private touchedBy(statement: Statement, mode: Mode): Touches {
    if (!this.known[mode].has(statement)) this.known[mode].set(statement, this.follow(statement, mode));
    return this.known[mode].get(statement)!;
  }

  private follow(statement: Statement, mode: Mode): Touches {
    const touches: Touches = new Map();
    const pending: Code[] = [statement];
    const called = new Set<Binding>();
    for (const code of pending) {
      const { file, origin } = code;
      const runs = ({ runner }: Reference | Access): boolean => runner === (code.runner ?? runner);
      const touch = (variable: Variable, at: Span): void => {
        if (!touches.has(variable)) touches.set(variable, place(statement.file, origin ?? at));
      };

      for (const access of within(file.accesses, code).filter(runs))
        if (Boolean(access.isWritten) === (mode === "changes") && isOnGlobal(access.receiver))
          touch(access.name, access);

      for (const reference of within(file.references, code).filter(runs)) {
        if (reference.role === "erased" || reference.role === "declaration") continue;
        const counts = (reference.role === "write" || reference.effect === "mutates") === (mode === "changes");
        const isDecorator = file.text[reference.start - 1] === "@";
        const isCalled = isDecorator || reference.call?.start === reference.start;
        if (isSharedGlobal(reference) && counts && (reference.role === "write" || !reference.member))
          touch(reference.name, reference);

        const binding = counts || isCalled ? this.declarations.behind(reference, file) : undefined;
        if (binding && counts) touch(binding, reference);
        if (!binding?.callable || !isCalled || called.has(binding)) continue;
        called.add(binding);
        // In `@register("name")`, the function that the call returns runs too.
        const runner = isDecorator && reference.call ? undefined : binding.callable.start;
        pending.push({ ...binding.callable, file: binding.statements[0]!.file, runner, origin: origin ?? reference });
      }
    }
    return touches;
  }
}

/** The names of the globals, and of the properties of globals, that a file assigns to anywhere. */
export const globalsSetIn = perFile(({ accesses, references }): ReadonlySet<string> => {
  const properties = accesses.filter(({ isWritten, receiver }) => isWritten && isOnGlobal(receiver));
  const variables = references.filter((reference) => reference.role === "write" && isSharedGlobal(reference));
  return new Set([...properties, ...variables].map(({ name }) => name));
});

/** Whether a receiver starts at a global. */
function isOnGlobal(receiver: Receiver): boolean {
  if (receiver.kind === "member") return isOnGlobal(receiver.of);
  return receiver.kind === "name" && isSharedGlobal(receiver.reference);
}

/** Whether a name is a global of all files. `module` and `exports` only look like one: each file has its own. */
function isSharedGlobal(reference: Reference): boolean {
  return isGlobal(reference) && !isModuleOrExports(reference);
}
