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

/** A top-level variable of some module, or the path of a global. */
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

const GLOBAL_OBJECTS = new Set(["globalThis", "window", "self", "global"]);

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
      if (read)
        return { name: typeof variable === "string" ? variable.split(".").at(-1)! : variable.name, change, read };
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

      for (const access of within(file.accesses, code).filter(runs)) {
        const path = Boolean(access.isWritten) === (mode === "changes") && globalPathOf(access.receiver, access.name);
        if (path) touch(path, access);
      }

      for (const reference of within(file.references, code).filter(runs)) {
        if (reference.role === "erased" || reference.role === "declaration") continue;
        const counts = (reference.role === "write" || reference.effect === "mutates") === (mode === "changes");
        const isDecorator = file.text[reference.start - 1] === "@";
        const isCalled = isDecorator || reference.call?.start === reference.start;
        // `window.x` is the global `x`, and setting `config.x` leaves `config` the object that it was.
        const isWhole = !reference.member || (mode === "reads" && !GLOBAL_OBJECTS.has(reference.name));
        if (isSharedGlobal(reference) && counts && isWhole) touch(reference.name, reference);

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

/** The globals that a file assigns to anywhere, each by its path. */
export const globalsSetIn = perFile(({ accesses, references }): ReadonlySet<string> => {
  const properties = accesses.flatMap(
    (access) => (access.isWritten && globalPathOf(access.receiver, access.name)) || [],
  );
  const variables = references.filter((reference) => reference.role === "write" && isSharedGlobal(reference));
  return new Set([...properties, ...variables.map(({ name }) => name)]);
});

/** Returns the path of a property, such as `process.env.REGION`, if it starts at a global. `window.x` is just `x`. */
function globalPathOf(receiver: Receiver, name: string): string | undefined {
  if (receiver.kind === "member") return globalPathOf(receiver.of, `${receiver.name}.${name}`);
  if (receiver.kind !== "name" || !isSharedGlobal(receiver.reference)) return undefined;
  return GLOBAL_OBJECTS.has(receiver.reference.name) ? name : `${receiver.reference.name}.${name}`;
}

/** Whether a name is a global of all files. `module` and `exports` only look like one: each file has its own. */
function isSharedGlobal(reference: Reference): boolean {
  return isGlobal(reference) && !isModuleOrExports(reference);
}
