// Checks that the parts of an enum give each member a value of its own, and read only the members above them.
//
//     partial enum Color { Red }      partial enum Color { Blue }      // Both would be 0.
import { enumDuplicateValue, enumNeedsInitializer, loadOrderCycle } from "../diagnostics/catalogue";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import type { Definitions } from "../link/definitions";
import { enumValues, memberNamedBy } from "../link/enum-values";
import type { LinkedGroup } from "../link/link";
import type { MergedType } from "../link/types";
import { groupBy } from "../model/multimap";
import { within } from "../model/spans";
import { atMember } from "../model/places";

export function* checkEnums({ types, definitions }: LinkedGroup): Generator<Diagnostic> {
  for (const type of types) {
    if (type.parts.length === 1 || type.parts.some((part) => part.kind !== "enum")) continue;
    const counting = type.parts.flatMap(({ members: [first] }) => (first && !first.value ? [first] : []));
    if (counting.length > 1)
      yield enumNeedsInitializer(
        counting.map((member) => atMember(member)),
        type.name,
      );
    else yield* checkDuplicateValues(type, definitions);
    yield* checkForwardReferences(type, definitions);
  }
}

function* checkDuplicateValues(type: MergedType, definitions: Definitions): Generator<Diagnostic> {
  const values = enumValues(type, definitions);
  const spelledOut = [...values.keys()].filter(
    (member) => memberNamedBy(member.constant, member.part, type, definitions) === undefined,
  );
  for (const [value, members] of groupBy(spelledOut, (member) => values.get(member))) {
    const [first] = members;
    const rival = members.find((member) => member.part !== first!.part);
    if (!rival) continue;
    yield enumDuplicateValue(
      members.map((member) => atMember(member)),
      type.name,
      JSON.stringify(value),
      `${rival.name} = ${first!.name}`,
    );
  }
}

/** Finds a member that names one of a later part. Members are evaluated in part order, so it would read `undefined`. */
function* checkForwardReferences(type: MergedType, definitions: Definitions): Generator<Diagnostic> {
  for (const [index, { file, body }] of type.parts.entries()) {
    const later = new Map(
      type.parts.slice(index + 1).flatMap((part) => part.members.map((member) => [member.name, member])),
    );
    for (const reference of within(file.references, body)) {
      const member = later.get(reference.name === type.name ? reference.member?.name : reference.name);
      if (member && !definitions.captured.has(reference))
        yield loadOrderCycle([place(file, reference, "read here"), atMember(member, "but a later part defines it")]);
    }
  }
}
