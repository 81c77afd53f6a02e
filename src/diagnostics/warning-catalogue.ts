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
