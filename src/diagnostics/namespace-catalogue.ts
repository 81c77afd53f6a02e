// The messages about `namespace` blocks that merge.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

export const duplicateExport = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "duplicate-member",
    places,
    `These blocks merge into one namespace, and more than one of them declares \`${name}\`.`,
    "Rename one, or take away its `export`. If they are parts of one type, mark them `partial`.",
  );

export const hiddenByExport = (places: Place[], name: string, qualifiedName: string): Diagnostic =>
  diagnostic(
    "cannot-move",
    places,
    `This \`${name}\` would change its meaning, since another file exports that name from the same namespace.`,
    `Write \`${qualifiedName}\`, or rename one of the two.`,
  );
