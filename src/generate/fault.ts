import type { Diagnostic } from "../diagnostics/diagnostic";

/** Abandons one model, item or file, so that the others can still report their own errors. */
export class Fault extends Error {
  constructor(
    readonly diagnostic: Diagnostic,
    /** Finding it was slow, so the model's other items are not tried. */
    readonly endsModel = false,
  ) {
    super(diagnostic.message);
  }
}

/** Returns the result of `work`, or reports its fault and returns undefined. */
export function attempt<T>(work: () => T, report: (diagnostic: Diagnostic) => void): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    report(error.diagnostic);
    return undefined;
  }
}

/**
 * Returns the first line of an error's message. Users' code can throw anything, and from another realm, where
 * `instanceof Error` is false.
 */
export function causeOf(error: unknown): string {
  const message = String((error as Error | undefined)?.message ?? error);
  return message.split("\n", 1)[0]!.replace(/\.$/, "");
}
