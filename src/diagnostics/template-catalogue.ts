// Every message about templates, models and their outputs. docs/templates.md has a row for each name.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

const AS_TEXT = "If this is JavaScript, put it between `#[[` and `]]#`, as in #[[`${x + 1}`]]#.";

// Inputs

export const missingInput = (at: Place, role: string, name: string): Diagnostic =>
  diagnostic(
    "missing-input",
    [at],
    `No file matches the ${role} \`${name}\`.`,
    "Correct the path. In the options it is relative to package.json, and in a template to that template.",
  );

export const unreadableInput = (at: Place, cause: string): Diagnostic =>
  diagnostic(
    "unreadable-input",
    [at],
    `A file that generation needs cannot be read: ${cause}.`,
    "Make it a readable file, saved as UTF-8.",
  );

export const invalidModel = (at: Place, problem: string, fix = "Correct the model here."): Diagnostic =>
  diagnostic("invalid-model", [at], `The model cannot be used: ${problem}.`, fix);

export const moduleFailed = (at: Place, cause: string, fix = "Correct it here."): Diagnostic =>
  diagnostic("module-failed", [at], `A module that generation needs does not load: ${cause}.`, fix);

export const variableClash = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "variable-clash",
    places,
    `The model and the helpers both define \`$${name}\`.`,
    "Rename the helper, or the key in the model.",
  );

// Templates

export const templateSyntax = (at: Place, problem: string, fix: string): Diagnostic =>
  diagnostic("template-syntax", [at], `${problem}.`, fix);

export const invalidReference = (at: Place): Diagnostic =>
  templateSyntax(
    at,
    "This is not a Velocity reference",
    `${AS_TEXT} Braces end a reference before text that follows it, as in \`\${method.name}(a, b)\`.`,
  );

export const undefinedName = (at: Place, name: string, state: string, known: string[]): Diagnostic =>
  diagnostic(
    "undefined-name",
    [at],
    `\`${name}\` is ${state}.`,
    `${known.length > 0 ? `The names here are ${known.join(", ")}. ` : ""}Write \`$!\` for a value that may be absent, ` +
      `and braces to end a reference early, as in \`\${method.name}()\`. ${AS_TEXT}`,
  );

/** The error for a method that does not exist. Under Java's semantics, the number of its arguments matters too. */
export const noMethod = (at: Place, name: string, count: number | undefined): Diagnostic =>
  diagnostic(
    "undefined-name",
    [at],
    count === undefined
      ? `\`${name}\` is not a function.`
      : `\`${name}\` is not a function, or not one of Java's that is supported with ${count} argument${count === 1 ? "" : "s"}.`,
    "Correct the call, or write a helper for it. If the parentheses are text, end the reference with braces, as in " +
      "`${method.name}()`.",
  );

/**
 * The error for `$schema.$ref`, which does not parse inside parentheses or braces. Elsewhere `$ref` is an undefined
 * name.
 */
export const dollarKey = (
  name: "template-syntax" | "undefined-name",
  at: Place,
  { holder, key }: { holder: string; key: string },
): Diagnostic =>
  diagnostic(
    name,
    [at],
    `\`${key}\` is read as a variable here, not as a key of \`${holder}\`.`,
    `Write \`${holder}['${key}']\`, in single quotes.` +
      (key === "$ref"
        ? ` \`$refs.resolve(${holder})\` gives its target, and \`$refs.name(${holder})\` that one's name.`
        : ""),
  );

export const templateFailed = (places: Place[], problem: string, fix: string): Diagnostic =>
  diagnostic("template-failed", places, `${problem}.`, fix);

// Warnings

/** The warning for a result that Apache Velocity would not give. `problem` completes "Apache Velocity …". */
export const semanticsDiffer = (at: Place, problem: string): Diagnostic =>
  diagnostic(
    "semantics-differ",
    [at],
    `Apache Velocity ${problem}.`,
    'State "semantics" in this entry of `generate`: "java" for what Velocity does, or "javascript" to keep this result.',
  );

export const ambiguousValue = (places: Place[], problem: string, fix: string): Diagnostic =>
  diagnostic("ambiguous-value", places, `${problem}.`, fix);

export const unknownMacro = (at: Place, name: string, nearest: string): Diagnostic =>
  diagnostic(
    "unknown-macro",
    [at],
    `There is no macro \`#${name}\`, so this line comes out as text.`,
    `Did you mean \`#${nearest}\`? If it is text, put it between \`#[[\` and \`]]#\`.`,
  );

// Outputs

export const invalidOutput = (places: Place[], output: string, problem: string): Diagnostic =>
  diagnostic(
    "invalid-output",
    places,
    `The output ${JSON.stringify(output)} ${problem}.`,
    "Change `output`, or the value that the model gives it, so that it names a file of its own inside the package.",
  );

export const duplicateOutput = (places: Place[], first: string, second: string): Diagnostic =>
  diagnostic(
    "duplicate-output",
    places,
    first === second
      ? `Two outputs have the path ${first}.`
      : `The outputs ${first} and ${second} are one file, here or on a file system that ignores letter case.`,
    "Rename one of the items, or put something in `output` that tells them apart.",
  );

export const notGenerated = (at: Place): Diagnostic =>
  diagnostic(
    "not-generated",
    [at],
    "An output belongs at this path, but the file here was written or changed by hand. It is left as it is.",
    "Move or delete the file, or change `output`.",
  );

export const editedLeftover = (at: Place): Diagnostic =>
  diagnostic(
    "edited-leftover",
    [at],
    "No template generates this file any more, but it was changed since it was written. It is left as it is.",
    "Delete the file, or remove its `@generated` line to keep it as your own.",
  );

export const invalidManifest = (at: Place, problem: string): Diagnostic =>
  diagnostic(
    "invalid-manifest",
    [at],
    `The record of written outputs ${problem}.`,
    "Restore it from version control, or delete it and run `partial-classes generate` again.",
  );

export const cannotWrite = (at: Place, cause: string): Diagnostic =>
  diagnostic(
    "cannot-write",
    [at],
    `This file cannot be updated: ${cause}.`,
    "Check the permissions of its folder and the free space, then generate again.",
  );

// Parts in memory

export const missingHome = (at: Place, type: string): Diagnostic =>
  diagnostic(
    "missing-home",
    [at],
    `\`${type}\` has no hand-written part, so there is no file to compile it into.`,
    "Run `partial-classes generate`, which creates an empty one.",
  );

export const homeTaken = (places: Place[], type: string, file: string): Diagnostic =>
  diagnostic(
    "missing-home",
    places,
    `\`${type}\` has no hand-written part, and ${file}, where an empty one would go, is taken.`,
    `Declare a partial \`${type}\` in that file, or in another of its folder.`,
  );

export const homeWithoutJsx = (at: Place, home: string): Diagnostic =>
  diagnostic(
    "missing-home",
    [at],
    `This part is in a file with JSX, which its home ${home} cannot hold.`,
    "Give one of the hand-written parts the extension `.tsx`.",
  );

export const inMemoryImport = (at: Place, file: string): Diagnostic =>
  diagnostic(
    "in-memory-import",
    [at],
    `${file} exists only in memory, so only the files that share a type with it can import it.`,
    "Import from a hand-written part of its type, which can `export *` from it, or run `partial-classes generate --write`.",
  );

export const leftoverPart = (at: Place): Diagnostic =>
  diagnostic(
    "leftover-part",
    [at],
    "This part was written from a template, and no template gives it any more.",
    "Run `partial-classes generate` to delete the file, or remove its `@generated` line to keep it as your own.",
  );
