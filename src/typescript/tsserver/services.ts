import type * as ts from "typescript";
import type { TypeScript } from "../editor/classic-syntax";
import { placeToAsk, type Context } from "../editor/context";

/** What every feature of the tsserver plugin works with. */
export interface Services extends Context {
  typescript: TypeScript;
  /** The server's own service, which is shown homes and facades. It knows the members of every type. */
  merged: ts.LanguageService;
  /** A service over each file's own text. It knows what each file has in scope, imports and exports. */
  own: ts.LanguageService;
}

export type Features = Partial<ts.LanguageService>;

/** Asks about a position in the merged text, or in the file's own if that is the only one to have it. */
export function ask<Answer>(
  context: Services,
  fileName: string,
  position: number,
  question: (service: ts.LanguageService, fileName: string, position: number) => Answer,
  toWritten: (answer: NonNullable<Answer>, shownName: string) => Answer,
): Answer {
  const shown = placeToAsk(context, fileName, position);
  if (!shown) return question(context.own, fileName, position);
  const answer = question(context.merged, shown.fileName, shown.position);
  return answer ? toWritten(answer, shown.fileName) : answer;
}
