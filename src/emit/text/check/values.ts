// Shows the checker every version of a replaced function or constant, and has it compare each with the one before:
//
//     function __partial_fail_0() { let earlier = original_fail; earlier = fail; }
//
// A `let` widens a literal, so that `const retries = 5` may replace `const retries = 3`.
import type { MergedValue, Version } from "../../../link/values";
import { codeOf } from "../../../model/spans";
import type { Statement } from "../../../model/summary";
import { isDropped, keptTypeOf } from "../../../plan/values";
import { at } from "../mapped-text";
import { extendedValueType } from "../object-types";
import { tokenAt } from "../tokens";
import { addAnnotation, patchKeptAnnotations, patchShortParameterLists } from "../values";
import type { Emission } from "./emission";

export class ReplacedValues {
  /** The objects that add to an earlier one, each with the name of the copy that tells what it adds. */
  private readonly copies = new Map<Version, string>();

  /** Adds the patches, so it has to come before any statement is written. */
  constructor(private readonly emission: Emission) {
    const { layout, out } = emission;
    patchShortParameterLists(layout, out);
    patchThisArguments(emission);
    for (const { kind, version, earlier } of patchKeptAnnotations(layout, out)) {
      const name = layout.names.of(earlier.definition);
      const copy = kind === "extended" && emission.reserve("", version.value.binding.name);
      if (copy) this.copies.set(version, copy);
      addAnnotation(version, () => out.scaffold(copy ? extendedValueType(name, copy) : `typeof ${name}`), out);
    }
  }

  /** Writes what only the checker needs. Call it after the home's statements. */
  write(writeStatements: (statements: Statement[]) => void): void {
    const { out } = this.emission;
    writeEarlierVersions(writeStatements, this.emission);
    // Were the type inferred from the object itself, a method that names the constant would make that circular.
    for (const [{ value }, copy] of this.copies) {
      out.scaffold(`\nconst ${copy} = `);
      out.repeating(() => out.copy(value.file, value.binding.initializer!));
      out.scaffold(";\n");
    }
  }
}

/** Passes `this` to a replaced function that declares a type for it. */
function patchThisArguments({ layout, out }: Emission): void {
  for (const { versions } of layout.linked.values) {
    for (const [index, { value, usesOfOriginal }] of versions.entries()) {
      const earlier = versions[index - 1]?.value;
      const callable = earlier?.binding.callable;
      if (
        !callable ||
        !/\(\s*this\s*:/.test(codeOf(earlier.file, { start: callable.start, end: callable.afterParameters }))
      )
        continue;
      for (const { end } of usesOfOriginal.filter(
        ({ call, thisOwner }) => call && thisOwner === "outermost function",
      )) {
        const next = tokenAt(value.file, end);
        const write = (): void => {
          out.scaffold(".bind(this)");
          out.verbatim(value.file, next);
        };
        out.patch(value.file, { start: next.start, end: next.end, write });
      }
    }
  }
}

/** Writes the versions that running code leaves out, and the comparisons. */
function writeEarlierVersions(writeStatements: (statements: Statement[]) => void, emission: Emission): void {
  const { out, layout, options, writtenNames } = emission;
  for (const merged of layout.linked.values) {
    const last = merged.versions.at(-1)!.value;
    for (const version of merged.versions.slice(0, -1)) {
      const { value, definition, signatures } = version;
      const { file, statement, nameSpan } = value;
      writtenNames.set(layout.names.of(definition), merged.name);
      emission.suppress("unused", at(file, nameSpan));
      out.addTwin(at(file, nameSpan), at(last.file, last.nameSpan));
      if (isDropped(version)) writeStatements([...signatures, statement]);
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
