// Every warning of the language but `unjoined-part`, which has a file of its own.
// docs/diagnostics.md has an entry for each name, and levels.ts its default level.
import { diagnostic, type Diagnostic, type Place } from "./diagnostic";

/**
 * The warning for a replacement that loses decorators. `example` is how this kind of member uses `original`. Where it
 * does so already, only a parameter can lose any.
 */
export const decoratorsDropped = (
  places: Place[],
  member: string,
  lost: string[],
  example: string,
  cause: "no original" | "parameter" | "repeated",
): Diagnostic =>
  diagnostic(
    "decorators-dropped",
    places,
    `Replacing \`${member}\` drops ${lost.join(", ")}.`,
    {
      "no original": `Use \`original\`, which takes the decorators over, as in \`${example}\`. Or write them on the replacement too.`,
      parameter:
        "Through `original`, a parameter takes decorators over only if it has none of its own. List each parameter, and write all of its decorators or none.",
      repeated:
        "A decorator that the replacement states takes the place of all those of its name. Write the others too.",
    }[cause],
  );

const hideFromMetadata = (name: string): string =>
  `Write the type so that metadata does not read it, as \`Relation<${name}>\` with \`type Relation<T> = T\`. Or extend each class in a file of its own, so that they stay apart.`;

export const metadataCycle = (places: Place[], name: string): Diagnostic =>
  diagnostic(
    "metadata-cycle",
    places,
    `With \`emitDecoratorMetadata\`, this type is read as its class is defined, and in the merged module \`${name}\` does not exist by then.`,
    hideFromMetadata(name),
  );

export const metadataImportCycle = (places: Place[], chain: string[], name: string): Diagnostic =>
  diagnostic(
    "metadata-cycle",
    places,
    `Merging closes an import cycle (${chain.join(" -> ")}), so \`emitDecoratorMetadata\` can read \`${name}\` before it exists.`,
    hideFromMetadata(name),
  );

export const hookOverridden = (places: Place[], hook: string, type: string, base: string): Diagnostic =>
  diagnostic(
    "hook-overridden",
    places,
    `The hook \`${hook}\` of \`${type}\` overrides that of \`${base}\`, so the calls in \`${base}\` run this one instead of their own.`,
    `To keep them apart, rename one, or declare it as \`#${hook}\`. To override it on purpose, call \`super.${hook}(…)\`, or make the hook of \`${base}\` \`protected\` or \`@required\`.`,
  );

export const hookMisspelt = (places: Place[], written: string, meant: string): Diagnostic =>
  diagnostic(
    "hook-misspelt",
    places,
    `\`${written}\` implements no hook. With its empty body it declares a new one, which nothing calls, and is left out.`,
    `Rename it to \`${meant}\`, or remove it.`,
  );

/**
 * The warning for a `@replace` that replaces no base. `statesBase` tells whether the tagged part has an `extends` of
 * its own.
 */
export const noBaseToReplace = (at: Place, type: string, statesBase: boolean): Diagnostic =>
  diagnostic(
    "nothing-to-replace",
    [at],
    `\`@replace\` on a part replaces the base class, but ${statesBase ? "no earlier part" : "this part"} of \`${type}\` ${statesBase ? "has one" : "names none"}.`,
    "Remove the tag, or move it to the member that is to be replaced.",
  );

export const needsAdapter = (at: Place, caller: string, fix: string): Diagnostic =>
  diagnostic(
    "needs-adapter",
    [at],
    `The cache of ${caller} goes by each file's own text, so it will keep old code after another part changes.`,
    fix,
  );

export const unresolvedSelfImport = (at: Place, specifier: string, relative: string): Diagnostic =>
  diagnostic(
    "unresolved-self-import",
    [at],
    `${JSON.stringify(specifier)} seems to name a file of this group, but no tsconfig or package.json says that it always does. It stays a real import, so the merged module may import itself and fail on load.`,
    `Write ${JSON.stringify(relative)}, or define the alias under \`paths\` in tsconfig.json or jsconfig.json.`,
  );

/**
 * The warning for a read and a change that swap. `cause` is what merging does to the order, as the start of a sentence.
 */
export const loadOrderChanged = (
  { name, change, read }: { name: string; change: Place; read: Place },
  cause: string,
  fix: string,
): Diagnostic =>
  diagnostic(
    "load-order-changed",
    [
      { ...read, label: `reads \`${name}\`` },
      { ...change, label: "changes it" },
    ],
    `${cause}, so \`${name}\` is read and changed in another order than was written.`,
    fix,
  );

export const ambiguousEnumName = (places: Place[], name: string, enumName: string): Diagnostic =>
  diagnostic(
    "ambiguous-enum-name",
    places,
    `\`${name}\` means this file's own \`${name}\` here, though another part of \`${enumName}\` has a member of that name.`,
    `Write \`${enumName}.${name}\` for the member, or give this file's \`${name}\` another name.`,
  );

export const commonJsInFacade = (at: Place, home: string): Diagnostic =>
  diagnostic(
    "commonjs-in-facade",
    [at],
    `This file is merged into ${home}, so in CommonJS this changes the exports of ${home} and not its own.`,
    `Move this statement to ${home}, or to a module with no part in it that re-exports this file.`,
  );

export const mainInFacade = (at: Place, home: string): Diagnostic =>
  diagnostic(
    "main-in-facade",
    [at],
    `This file is merged into ${home}, so \`import.meta.main\` is true when ${home} is run, and false when this file is.`,
    "Move the code that starts the program to a module with no part in it, and run that module.",
  );
