/** Thrown by an operation that cannot be done. The renderer adds the place in the template. */
export class Refusal extends Error {
  constructor(
    problem: string,
    readonly fix = "Correct the expression, or the value that the model gives it.",
  ) {
    super(problem);
  }
}

/** What `call` returns if the value has no such method. */
export const NO_METHOD = Symbol("no method");
