import type { Diagnostic } from "../../diagnostics/diagnostic";
import { appendTo } from "../../model/multimap";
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

export type Frame = Map<string, Variable>;

/** The variables of one rendering. A loop or a macro adds a frame, which the macros that it calls see too. */
export class Scope {
  readonly #given: ReadonlyMap<string, unknown>;
  readonly #globals: Frame = new Map();
  /** The open frames that have each name, the innermost last. */
  readonly #frames = new Map<string, Frame[]>();
  /** Under JavaScript's semantics, a `#define` hides a global for good. */
  readonly #defines: Frame = new Map();
  readonly #recordings: Set<string>[] = [];

  /** `given` is shared with other renderings, and never changed. */
  constructor(given: ReadonlyMap<string, unknown>) {
    this.#given = given;
  }

  get(name: string): Variable | undefined {
    const own = this.#frameOf(name)?.get(name) ?? this.#defines.get(name) ?? this.#globals.get(name);
    const variable = own ?? (this.#given.has(name) ? { value: this.#given.get(name) } : undefined);
    for (const names of this.#recordings) names.add(name);
    return variable;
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

  set(name: string, variable: Variable): void {
    (this.#frameOf(name) ?? this.#globals).set(name, variable);
  }

  define(name: string, block: Block): void {
    this.#defines.set(name, { value: block });
  }

  within<Result>(frame: Frame, work: () => Result): Result {
    for (const name of frame.keys()) appendTo(this.#frames, name, frame);
    const result = work();
    for (const name of frame.keys()) this.#frames.get(name)!.pop();
    return result;
  }

  names(): string[] {
    const locals = [...this.#frames.keys()].filter((name) => this.#frameOf(name));
    return [...new Set([...locals, ...this.#given.keys(), ...this.#globals.keys()])];
  }

  #frameOf(name: string): Frame | undefined {
    return this.#frames.get(name)?.at(-1);
  }
}
