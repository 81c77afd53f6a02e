// Every message of the language. docs/diagnostics.md has an entry for each name, and a test holds the two together.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

// Files and options

export const syntaxError = (at: Place, cause: string): Diagnostic =>
  diagnostic(
    "syntax-error",
    [at],
    cause,
    "Correct the syntax here. No part is left out of its class, even a broken one.",
  );

export const keywordNotParsed = (at: Place, plugin: string): Diagnostic =>
  diagnostic(
    "syntax-error",
    [at],
    `The Babel plugin '${plugin}' overrides parsing for this file, and its parser does not know the keyword 'partial'`,
    "Write `/** @partial */` in place of the keyword, or keep that plugin off this file.",
  );

export const unreadableFile = (at: Place, cause: string, fix: string): Diagnostic =>
  diagnostic("unreadable-file", [at], `A file that may hold a part cannot be read: ${cause}.`, fix);

export const limitExceeded = (at: Place, what: string, fix: string): Diagnostic =>
  diagnostic("limit-exceeded", [at], `${what}.`, fix);

export const invalidOption = (places: Place[], problem: string, fix: string): Diagnostic =>
  diagnostic("invalid-option", places, `${problem}.`, fix);

export const misplacedMarker = (at: Place, problem: string, fix: string): Diagnostic =>
  diagnostic("misplaced-marker", [at], `${problem}.`, fix);

// Groups

export const missingPartial = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "missing-partial",
    places,
    `\`${name}\` is partial, but another declaration of it is not marked.`,
    "Mark it `partial`, or rename it if it is another type. If a generator wrote it, list its file under the `unmarked` option.",
  );

export const ambiguousTarget = (places: Place[], name: string, file: string, lines: string[]): Diagnostic =>
  diagnostic(
    "missing-partial",
    places,
    `More than one generated file has a \`${name}\`, and nothing says which of them is to be extended.`,
    `Add one of these lines to ${file}: ${lines.map((line) => `\`${line}\``).join(" or ")}`,
  );

export const mixedLanguages = (places: Place[]): Diagnostic =>
  diagnostic(
    "mixed-languages",
    places,
    "TypeScript and JavaScript files share a partial type or a replaced value.",
    "Write all of these files in one language.",
  );

export const mixedModules = (places: Place[]): Diagnostic =>
  diagnostic(
    "mixed-modules",
    places,
    "An ES module and a CommonJS module share a partial type or a replaced value, and they compile to one module.",
    "Use `export` in all of these files, or `module.exports` in all of them.",
  );

export const oneWayLink = (places: Place[], name: string, file: string, line: string): Diagnostic =>
  diagnostic(
    "one-way-link",
    places,
    `This import reaches a part of \`${name}\` in another folder, but that file does not link back.`,
    `Add this line to ${file}: ${line}`,
  );

export const importClash = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "import-clash",
    places,
    `This file both imports \`${name}\` and declares a part of it, but what it imports is not a part of the same type.`,
    "To extend that type, join the files with a link or the `namespaces` option, and mark it `partial` or list it under `unmarked`. Otherwise remove or rename the import.",
  );

export const symlinkedPart = (places: Place[]): Diagnostic =>
  diagnostic(
    "symlinked-part",
    places,
    "This part is reached through a symbolic link. This tool compiles it under its real path, where it would not find the other parts.",
    "Name the part's real folder in the `namespaces` option or in the link, or move the file here.",
  );

export const directiveMismatch = (places: Place[], first: string, second: string): Diagnostic =>
  diagnostic(
    "directive-mismatch",
    places,
    `These files compile to one module, which cannot have both ${first} and ${second}.`,
    "Keep one of them, or move the code that needs the other to a module with no part in it.",
  );

export const loadOrderCycle = (places: Place[]): Diagnostic =>
  diagnostic(
    "load-order-cycle",
    places,
    "No order of these statements can work: each needs the next one to have run.",
    "Delay one of these uses, in a function, a getter or an instance field, or move it below the parts it needs.",
  );

export const importCycle = (places: Place[], chain: string[], name: string): Diagnostic =>
  diagnostic(
    "import-cycle",
    places,
    `Merging closes an import cycle (${chain.join(" -> ")}), so \`${name}\` can be read before it exists.`,
    `Read \`${name}\` inside a function instead of while the module loads, or move it to a module outside the cycle.`,
  );

export const cannotMove = (at: Place, what: string, home: string): Diagnostic =>
  diagnostic(
    "cannot-move",
    [at],
    `${what} would change its meaning when this file is merged into ${home}.`,
    "Move this code to a module with no part in it, and import it from there.",
  );

// Types and members

export const kindMismatch = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "kind-mismatch",
    places,
    `The parts of \`${name}\` are not all the same kind of type.`,
    "Declare every part the same way, or rename one of them.",
  );

export const baseMismatch = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "base-mismatch",
    places,
    `The parts of \`${name}\` extend different classes.`,
    "State `extends` in one part only, or import the same base from the same module in each. To change the base, tag the later part `/** @replace */`.",
  );

export const missingSuper = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "missing-super",
    places,
    `Another part gives \`${name}\` a base class, but this constructor never calls \`super\`.`,
    "Call it, or in a later part write `/** @replace */ constructor(…) { super(); original(…); }`.",
  );

export const typeParameterMismatch = (places: Place[], name: string, difference: string): Diagnostic =>
  diagnostic(
    "type-parameter-mismatch",
    places,
    `The parts of \`${name}\` differ in ${difference}.`,
    "Give every part the same type parameters in the same order. A constraint or a default needs stating only once.",
  );

export const duplicateMember = (places: Place[], type: string, member: string, advice: string): Diagnostic =>
  diagnostic("duplicate-member", places, `\`${type}\` has more than one \`${member}\`.`, `Remove one, or ${advice}.`);

export const unknownPrivateName = (at: Place, name: string): Diagnostic =>
  diagnostic(
    "unknown-private-name",
    [at],
    `No part declares \`${name}\`.`,
    "Declare it in one of the parts. If one does, check that its file is in the same namespace or linked, and not excluded.",
  );

export const nothingToReplace = (at: Place, type: string, member: string): Diagnostic =>
  diagnostic(
    "nothing-to-replace",
    [at],
    `No earlier part of \`${type}\` has \`${member}\`, so there is nothing to replace.`,
    "Remove `@replace`, or check the member's name and the order of the parts: generated files come first, then the others by name.",
  );

export const misusedOriginal = (places: Place[], problem: string, fix: string): Diagnostic =>
  diagnostic("misplaced-marker", places, `${problem}.`, fix);

export const enumNeedsInitializer = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "enum-needs-initializer",
    places,
    `More than one part of \`${name}\` begins without an initialiser, and each would start at 0.`,
    "Give a value to the first member of all of them but one.",
  );

export const enumDuplicateValue = (places: Place[], name: string, value: string, alias: string): Diagnostic =>
  diagnostic(
    "enum-duplicate-value",
    places,
    `Two parts of \`${name}\` give the value ${value}.`,
    `Change one value, or write it as an alias: \`${alias}\`.`,
  );

export const sealedBase = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "sealed-base",
    places,
    `\`${name}\` is sealed, so it cannot be extended.`,
    "Add a part to it instead, or remove `@sealed`.",
  );

// Hooks

export const hookOutsidePartial = (at: Place, hook: string): Diagnostic =>
  diagnostic(
    "hook-outside-partial",
    [at],
    `\`${hook}\` is marked partial, but its class is not.`,
    "Mark the class `partial` too, or remove the marker from this member.",
  );

export const hookNotDeclared = (at: Place, type: string, hook: string): Diagnostic =>
  diagnostic(
    "hook-not-declared",
    [at],
    `This implements the hook \`${hook}\`, which no part of \`${type}\` declares.`,
    "Check the name against the declaration, declare the hook with a signature that has no body, or remove `partial` to make it an ordinary member.",
  );

export const hookDeclaredTwice = (places: Place[], hook: string): Diagnostic =>
  diagnostic(
    "hook-declared-twice",
    places,
    `The hook \`${hook}\` is declared in more than one part.`,
    "Keep one declaration. Overloads of a hook belong together in one part.",
  );

export const hookImplementedTwice = (places: Place[], hook: string): Diagnostic =>
  diagnostic(
    "hook-implemented-twice",
    places,
    `The hook \`${hook}\` has more than one implementation.`,
    "Remove one, or tag the later one `/** @replace */` and call `original(…)` in it.",
  );

export const hookSignatureMismatch = (places: Place[], hook: string, difference: string): Diagnostic =>
  diagnostic(
    "hook-signature-mismatch",
    places,
    `The declaration and the implementation of \`${hook}\` differ in ${difference}.`,
    "Make the implementation agree with the declaration.",
  );

export const hookNotImplemented = (at: Place, type: string, hook: string, reason: string): Diagnostic =>
  diagnostic(
    "hook-not-implemented",
    [at],
    `The hook \`${hook}\` is required because ${reason}, and no part of \`${type}\` implements it.`,
    "Implement it in a part, with `partial` and a body. A method that may stay unimplemented takes a `?` after its name.",
  );

export const hookReference = (places: Place[], hook: string): Diagnostic =>
  diagnostic(
    "hook-reference",
    places,
    `The hook \`${hook}\` is used as a value, but it has no implementation and so does not exist.`,
    `Call it instead, as in \`(...args) => this.${hook}(...args)\`, or implement it.`,
  );
