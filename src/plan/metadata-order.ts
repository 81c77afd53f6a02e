// Warns where decorator metadata reads a class that the merged module defines further down. The order already puts
// such a class first where it can, so what is left are classes that name each other.
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { metadataCycle } from "../diagnostics/warning-catalogue";
import type { Use } from "../link/definitions";
import { classStatementsBehind, metadataUsesOf } from "../link/metadata";
import { atPart } from "../model/places";
import type { Part } from "../model/summary";
import type { Item, Layout } from "./layout";

export function* checkMetadataOrder({ linked, body }: Layout): Generator<Diagnostic> {
  const { typeOf, definitions, files } = linked;
  if (!files.some((file) => file.hasDecorators)) return;
  const classes = typesIn(body);
  const partsOf = (first: Part): Part[] => typeOf.get(first)?.parts ?? [first];
  const turns = new Map(classes.flatMap((first, turn) => partsOf(first).map((part) => [part, turn])));

  for (const [part, turn] of turns) {
    const isTooEarly = (use: Use): boolean => {
      const declarations = classStatementsBehind(use);
      // A class further down the same file would be read too early without any merging too.
      const isAsWritten = declarations.every(({ file, start }) => file === use.file && start > use.start);
      return !isAsWritten && turns.get(declarations[0]!.part!)! > turn;
    };
    for (const use of metadataUsesOf(part, typeOf.get(part), definitions, isTooEarly)) {
      const read = classStatementsBehind(use)[0]!.part!;
      yield metadataCycle([place(use.file, use, "read while loading"), atPart(read, "defined later")], read.name);
    }
  }
}

/** The first part of each type, in the order of the output. */
function typesIn(items: Item[]): Part[] {
  return items.flatMap((item) => {
    if (item.kind !== "statement") return [];
    return item.namespace ? typesIn(item.namespace.items) : (item.statement.part ?? []);
  });
}
