// Lets each block of a merged namespace keep the names that it does not export, though all now share one scope.
import type { Definition } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { fileOfBlock, isExportedFromBlock } from "../model/namespaces";
import { outerNamesIn } from "../model/spans";
import type { Binding } from "../model/summary";

/** Returns the unexported names of blocks that have to be renamed. The first block to declare a name keeps it. */
export function clashingBlockNames({ namespaces, definitions }: LinkedGroup): Set<Definition> {
  const clashing = new Set<Binding>();
  for (const { blocks, members } of namespaces) {
    const taken = new Set(members.keys());
    const outerNames = blocks.map((block) => new Set(outerNamesIn(fileOfBlock(block), block)));
    for (const [index, { bindings }] of blocks.entries()) {
      for (const binding of bindings.values()) {
        if (isExportedFromBlock(binding) || binding.isAmbient || binding.statements.length === 0) continue;
        const captures = outerNames.some((names, other) => other !== index && names.has(binding.name));
        const isCaptured = binding.references.some((reference) => definitions.captured.has(reference));
        if (captures || isCaptured || taken.has(binding.name)) clashing.add(binding);
        else taken.add(binding.name);
      }
    }
  }
  return new Set(Array.from(clashing, (binding) => definitions.of(binding)!));
}
