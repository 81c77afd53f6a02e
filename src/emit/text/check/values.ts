// Shows the checker every version of a replaced function or constant, and has it compare each with the one before:
//
//     function __partial_fail_0() { let earlier = original_fail; earlier = fail; }
//
// A `let` widens a literal, so that `const retries = 5` may replace `const retries = 3`.
import { isFunction, type MergedValue, type Version } from "../../../link/values";
import type { Statement } from "../../../model/summary";
import { droppedStatementsOf, keptTypeOf } from "../../../plan/values";
import { at } from "../mapped-text";
import { tokenAt } from "../tokens";
import type { Emission } from "./emission";

/** Lets a replacement that ignores the last parameters be called with them, as the generated code goes on doing. */
export function patchShortParameterLists({ layout, out, isTypeScript }: Emission): void {
  for (const { versions } of layout.linked.values) {
    for (const [index, { value }] of versions.entries()) {
      const { file, binding } = value;
      const earlier = versions.slice(0, index).map((each) => each.value.binding.callable?.parameterCount ?? 0);
      if (!isFunction(value) || binding.callable!.parameterCount >= Math.max(0, ...earlier)) continue;

      let [before, next] = ["", tokenAt(file, binding.callable!.afterParameters)];
      while (next.text !== ")" && next.text !== "=") [before, next] = [next.text, tokenAt(file, next.end)];
      // `=` is that of an arrow function with no parentheses.
      if (next.text === "=") continue;
      const rest = `${before === "(" || before === "," ? "" : ", "}..._rest${isTypeScript ? ": unknown[]" : ""})`;
      out.patch(file, { start: next.start, end: next.end, write: () => out.scaffold(rest) });
    }
  }
}

/** Writes the versions that running code leaves out, and the comparisons. */
export function writeReplacedValues(writeStatements: (statements: Statement[]) => void, emission: Emission): void {
  const { out, layout, options, writtenNames } = emission;
  const { values } = layout.linked;
  const dropped = droppedStatementsOf(values);
  const unwritten = new Set(dropped);
  for (const merged of values) {
    const last = merged.versions.at(-1)!.value;
    for (const { value, definition, signatures, isKept } of merged.versions.slice(0, -1)) {
      const { file, statement, binding, nameSpan } = value;
      writtenNames.set(layout.names.of(definition), merged.name);
      emission.suppress("unused", at(file, nameSpan));
      out.addTwin(at(file, nameSpan), at(last.file, last.nameSpan));
      if (isKept) continue;
      if (unwritten.delete(statement)) {
        writeStatements([...signatures, statement]);
      } else if (binding.declarator && !dropped.includes(statement)) {
        out.scaffold(binding.initializer ? "\nconst " : "\nlet ");
        out.copy(file, binding.declarator);
        out.scaffold(";\n");
      }
    }
    if (!options.forDeclarations) compareVersions(merged, emission);
  }
}

function compareVersions({ name, versions }: MergedValue, emission: Emission): void {
  const { out, layout } = emission;
  for (const [index, version] of versions.entries()) {
    if (index === 0 || keptTypeOf(versions, index) || hasKeptSignatures(version)) continue;
    const { file, nameSpan } = version.value;
    const [earlier, later] = [versions[index - 1]!, version].map(({ definition }) => layout.names.of(definition));
    const variable = emission.reserve("earlier", name);
    out.scaffold(`\nfunction ${emission.reserve("", name)}() { let ${variable} = ${earlier}; `);
    out.synthesize(variable, at(file, nameSpan));
    out.scaffold(` = ${later}; }\n`);
  }
}

/** Whether a replacement keeps overload signatures, with which TypeScript itself compares it. */
function hasKeptSignatures({ value, signatures }: Version): boolean {
  return signatures.length > 0 && signatures !== value.signatures;
}
