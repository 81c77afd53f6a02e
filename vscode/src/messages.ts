// What the extension and the inspector's process say to each other. Replies come in the order of their requests.
import type { Inspector } from "../../src/typescript/inspect/api";

export type * from "../../src/typescript/inspect/api";

export type Method = keyof Inspector;

export interface Request<Name extends Method = Method> {
  method: Name;
  question: Parameters<Inspector[Name]>[0];
}

/** A fault is the stack of what the package threw. */
export type Reply = { answer: unknown } | { fault: string };
