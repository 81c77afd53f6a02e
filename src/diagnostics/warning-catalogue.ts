// Every warning of the language. docs/diagnostics.md has an entry for each name, and levels.ts its default level.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

const inCode = (names: string[]): string => names.map((name) => `\`${name}\``).join(", ");

/** `example` is how this kind of member uses `original`. */
export const decoratorsDropped = (places: Place[], member: string, lost: string[], example: string): Diagnostic =>
  diagnostic(
    "decorators-dropped",
    places,
    `Replacing \`${member}\` drops ${inCode(lost)}.`,
    `Use \`original\`, which takes the decorators over, as in \`${example}\`. Or write them on the replacement too.`,
  );

/** `statesBase` tells whether the tagged part has an `extends` of its own. */
export const noBaseToReplace = (at: Place, type: string, statesBase: boolean): Diagnostic =>
  diagnostic(
    "nothing-to-replace",
    [at],
    `\`@replace\` on a part replaces the base class, but ${statesBase ? "no earlier part" : "this part"} of \`${type}\` ${statesBase ? "has one" : "names none"}.`,
    "Remove the tag, or move it to the member that is to be replaced.",
  );
