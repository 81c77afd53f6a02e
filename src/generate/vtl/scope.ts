import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Node } from "./syntax/nodes";

/** The body of a `#define` or of a `#@macro` call, which is rendered each time that it is used. */
export class Block {
  constructor(readonly body: Node[]) {}
}

export interface Variable {
  value: unknown;
  /** Where Velocity would have given the variable another value. They are reported when it is read. */
  differences?: Diagnostic[];
  /** The variables that a body read, if it was rendered before its use. */
  madeFrom?: Reads;
}

/** From a variable's name to the value that it had when the reading ended. */
type Reads = Map<string, unknown>;

/** The variables of one name. A local hides a `#define`, and that hides the global. */
interface Slot {
  /** Those of the loops and macros that are running, the innermost last. */
  locals: Variable[];
  /** Only JavaScript's semantics keep a `#define` apart, where no `#set` can replace it. */
  defined: Variable | undefined;
  global: Variable | undefined;
}

/** The variables of one rendering. A loop or a macro adds locals, which the macros that it calls see too. */
export class Scope {
  readonly #given: ReadonlyMap<string, unknown>;
  readonly #slots = new Map<string, Slot>();
  readonly #recordings: Set<string>[] = [];

  /** `given` is shared with other renderings, and never changed. */
  constructor(given: ReadonlyMap<string, unknown>) {
    this.#given = given;
  }

  get(name: string): Variable | undefined {
    for (const names of this.#recordings) names.add(name);
    const { locals, defined, global } = this.#slotOf(name);
    return locals.at(-1) ?? defined ?? global;
  }

  /** Sets the innermost local of this name, or else the global. */
  set(name: string, variable: Variable): void {
    const slot = this.#slotOf(name);
    if (slot.locals.length > 0) slot.locals[slot.locals.length - 1] = variable;
    else slot.global = variable;
  }

  define(name: string, block: Block): void {
    this.#slotOf(name).defined = { value: block };
  }

  addLocal(name: string, variable: Variable): void {
    this.#slotOf(name).locals.push(variable);
  }

  /** Removes the innermost local of this name, and returns it as it was last set. */
  removeLocal(name: string): Variable {
    return this.#slotOf(name).locals.pop()!;
  }

  /** Returns a variable with the text that `render` gives, and with what that read. */
  recording(render: () => string): Variable {
    this.#recordings.push(new Set());
    const value = render();
    const names = [...this.#recordings.pop()!].filter((name) => name !== "bodyContent");
    return { value, madeFrom: new Map(names.map((name) => [name, this.get(name)?.value])) };
  }

  hasChangedSince(reads: Reads): boolean {
    return [...reads].some(([name, value]) => !Object.is(this.get(name)?.value, value));
  }

  /** Lists the names that have a variable, the locals first. */
  names(): string[] {
    const namesWith = (has: (slot: Slot) => unknown): string[] =>
      [...this.#slots].filter(([, slot]) => has(slot)).map(([name]) => name);
    const locals = namesWith((slot) => slot.locals.length);
    return [...new Set([...locals, ...this.#given.keys(), ...namesWith((slot) => slot.global)])];
  }

  #slotOf(name: string): Slot {
    let slot = this.#slots.get(name);
    if (!slot) {
      const global = this.#given.has(name) ? { value: this.#given.get(name) } : undefined;
      this.#slots.set(name, (slot = { locals: [], defined: undefined, global }));
    }
    return slot;
  }
}
