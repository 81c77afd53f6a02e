// Splits a statement that declares a replaced variable beside others, so that the replacement can stand between them:
//
//     const size = 1, limit = size * 2;      const original_size = 1;
//                                            const size = original_size + 1;
//                                            const limit = size * 2;
import { groupBy } from "../model/multimap";
import { within } from "../model/spans";
import type { FileSummary, Statement } from "../model/summary";
import type { Value } from "../model/values";

/** Returns the top-level statements of each file that has such a statement, with one for each of its declarators. */
export function splitDeclarators(chains: Value[][]): Map<FileSummary, Statement[]> {
  const shared = chains.flat().flatMap(({ statement }) => (statement.declarators ? statement : []));
  return new Map(
    Array.from(
      groupBy(shared, ({ file }) => file),
      ([file, wholes]) => [file, file.top.statements.flatMap((each) => (wholes.includes(each) ? split(each) : each))],
    ),
  );
}

function split(whole: Statement): Statement[] {
  return whole.declarators!.map((declarator) => ({
    ...whole,
    ...declarator,
    declaration: declarator,
    declares: within(whole.file.references, declarator).flatMap(({ role, binding }) =>
      role === "declaration" && binding!.statements.includes(whole) ? binding! : [],
    ),
    exportForm: undefined,
    declarators: undefined,
    whole,
  }));
}
