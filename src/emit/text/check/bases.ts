// Checks that a base class is assignable to the one that it replaces, since the earlier parts were written for that.
//
//     abstract class Old extends Stage {}  abstract class New extends FadingStage {}  const base: Old = null! as New;
import { textOf } from "../../../model/spans";
import type { Part } from "../../../model/summary";
import type { TypePlan } from "../../../plan/layout";
import { writeBase } from "../heritage";
import { at } from "../mapped-text";
import { writeAside } from "./asides";
import type { Emission } from "./emission";

export function compareReplacedBases({ replacedBases }: TypePlan, emission: Emission): void {
  const { out, isTypeScript } = emission;

  /** Writes an empty subclass of a base, and returns its name. A message shows the base in its place. */
  function writeSubclass(part: Part, write: () => void): string {
    const name = emission.reserve("", textOf(part.file, part.base!));
    out.scaffold(`${isTypeScript ? "abstract " : ""}class ${name} extends `);
    write();
    out.scaffold(" {} ");
    return name;
  }

  for (const { earlier, later } of replacedBases) {
    const writeStatements = (): void => {
      const old = writeSubclass(earlier, () => writeBase(earlier, out));
      const replacing = writeSubclass(later, () => out.repeating(() => writeBase(later, out)));
      const variable = emission.reserve("", "base");
      out.scaffold(isTypeScript ? `let ${variable}: ${old}; ` : `let ${variable} = ${old}.prototype; `);
      out.synthesize(variable, at(later.file, later.base!));
      out.scaffold(` = ${isTypeScript ? `null! as ${replacing}` : `${replacing}.prototype`}; void ${variable};`);
    };
    writeAside(later, false, writeStatements, emission);
  }
}
