// The messages about functions, constants and plain classes that are tagged `@replace`.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

/**
 * The warning for a `@replace` that replaces no value. With no `name`, the tag stands on something that cannot replace.
 */
export const noValueToReplace = (at: Place, name?: string): Diagnostic =>
  name === undefined
    ? diagnostic(
        "nothing-to-replace",
        [at],
        "This `@replace` does nothing: outside a class, only a top-level `function` with a name, or a top-level `const` with one name, can replace.",
        "Declare it that way, or remove `@replace`.",
      )
    : diagnostic(
        "nothing-to-replace",
        [at],
        `No earlier file of this namespace that is \`unmarked\`, is a template's output or has a part declares a function or variable \`${name}\`, so there is nothing to replace.`,
        "Check the name, and that the `unmarked` and `namespaces` options cover the generated file. Or remove `@replace`.",
      );

/** A warning. */
export const replacesInPlainClass = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "nothing-to-replace",
    places,
    `\`${name}\` is not partial, so \`@replace\` does nothing here.`,
    "Mark the class `partial`, or remove `@replace`.",
  );

export const notReplaceable = (places: Place[], name: string, reason: string): Diagnostic =>
  diagnostic(
    "misplaced-marker",
    places,
    `\`${name}\` cannot be replaced, because it ${reason}.`,
    "Remove `@replace` and use another name, or replace the functions that use it.",
  );

export const valueImportClash = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "import-clash",
    places,
    `This file both imports \`${name}\` and declares a replacement for it, but what it imports is not what is replaced.`,
    "Import it from the file whose value is to be replaced, or remove or rename the import.",
  );

export const usesOwnImport = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "import-clash",
    places,
    `Every import or copy of \`${name}\` gives the replacement, so here the replacement uses itself.`,
    `Write \`original\` for the value that it replaces, or \`${name}\` for the replacement.`,
  );

export const callsItself = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "import-clash",
    places,
    `\`${name}\` means the replacement everywhere, so the replacement calls itself without end.`,
    "Call `original` in the replacement to reach the value that it replaces, and pass that to any helper that needs it.",
  );

export const readsOwnValue = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "load-order-cycle",
    places,
    `\`${name}\` means the replacement everywhere, so this reads it before it is defined.`,
    "Write `original()` for the value that it replaces.",
  );
