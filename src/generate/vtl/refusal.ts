/** Thrown by an operation that cannot be done. The renderer adds the place in the template. */
export class Refusal extends Error {
  constructor(
    problem: string,
    readonly fix = "Correct the expression, or the value that the model gives it.",
  ) {
    super(problem);
  }
}

/** Refuses a promise, which would otherwise pass for a true value or an empty object. */
export function unawaited(subject: string): Refusal {
  return new Refusal(`${subject} gave a promise`, "Make the helper synchronous, or await the value in the model.");
}

/** What `call` returns if the value has no such method. */
export const NO_METHOD = Symbol("no method");
