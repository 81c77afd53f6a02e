import { invalidOption } from "../diagnostics/catalogue";
import type { Diagnostic, Place } from "../diagnostics/diagnostic";
import { DEFAULT_LEVELS, LEVELS, type Level, type Levels } from "../diagnostics/levels";
import { nearestName } from "../diagnostics/nearest-name";
import type { GenerateEntry } from "../generate/entry";
import { isObject } from "../model/is-object";

export type ImportExtension = "source" | "compiled" | "none";

/** The `"partialClasses"` object of a package.json, and the options of the Babel entry. */
export interface Options {
  /** Each entry is a glob, or a list of globs, whose files form one namespace. */
  namespaces?: (string | string[])[];
  /** Globs of files whose top-level types may be a part without saying so. */
  unmarked?: string | string[];
  /** Globs of part files to leave out. */
  exclude?: string | string[];
  /** The extension in a facade's specifier. */
  importExtension?: ImportExtension;
  /** Templates that make parts during the build. */
  generate?: GenerateEntry[];
  /** The level of each warning, and of `import-cycle`. */
  diagnostics?: Levels;
}

type Report = (key: string, problem: string, fix: string) => void;

const EXTENSIONS = ["source", "compiled", "none"];
const REQUIRED_GENERATE_KEYS = ["template", "model", "output"];
const GENERATE_KEYS = [...REQUIRED_GENERATE_KEYS, "each", "as", "keyAs", "where", "helpers", "semantics"];

const CHECKS: Record<keyof Options, (value: unknown, report: Report) => void> = {
  namespaces(value, report) {
    if (Array.isArray(value)) for (const entry of value) checkGlobs("namespaces", entry, report);
    else
      report(
        "namespaces",
        "`namespaces` must be a list",
        'Write it like ["src/**"] or [["generated/**", "models/**"]].',
      );
  },
  unmarked: (value, report) => checkGlobs("unmarked", value, report),
  exclude: (value, report) => checkGlobs("exclude", value, report),
  importExtension(value, report) {
    if (EXTENSIONS.includes(value as string)) return;
    report(
      "importExtension",
      `\`importExtension\` cannot be ${JSON.stringify(value)}`,
      'Use "source", "compiled" or "none".',
    );
  },
  generate(value, report) {
    if (Array.isArray(value) && value.every(isObject)) for (const entry of value) checkGenerateEntry(entry, report);
    else
      report(
        "generate",
        "`generate` must be a list of objects",
        'Write it like [{ "template": …, "model": …, "output": … }].',
      );
  },
  diagnostics: checkLevels,
};

/**
 * Checks options as a user wrote them. `locate` gives the place where a key is written, if the options come from a
 * file.
 */
export function checkOptions(options: unknown, locate: (key: string) => Place[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (key, problem, fix) => diagnostics.push(invalidOption(locate(key), problem, fix));
  if (!isObject(options))
    report("partialClasses", "`partialClasses` must be an object", "Write its options between braces.");
  else {
    for (const [key, value] of Object.entries(options)) {
      if (!Object.hasOwn(CHECKS, key)) reportUnknown(key, Object.keys(CHECKS), report);
      else if (value !== undefined) CHECKS[key as keyof Options](value, report);
    }
  }
  return diagnostics;
}

function checkGlobs(key: string, value: unknown, report: Report): void {
  for (const glob of Array.isArray(value) ? value : [value]) {
    if (typeof glob !== "string" || glob === "") {
      report(key, `\`${key}\` takes globs, and ${JSON.stringify(glob)} is not one`, 'Write a string such as "src/**".');
    } else if (/^!?(?:\/|[a-z]:[\\/])|(?:^!?|\/)\.\.(?:\/|$)/i.test(glob)) {
      const fix = "Write it relative to package.json. Parts in two packages are joined by a link.";
      report(key, `The glob "${glob}" in \`${key}\` leaves the package`, fix);
    } else if (/\\[\w*]/.test(glob)) {
      report(key, `The glob "${glob}" in \`${key}\` has a backslash`, "Separate folders with `/`, on Windows too.");
    }
  }
}

function checkGenerateEntry(entry: Record<string, unknown>, report: Report): void {
  for (const [key, value] of Object.entries(entry)) {
    if (!GENERATE_KEYS.includes(key)) reportUnknown(key, GENERATE_KEYS, report);
    else if (typeof value !== "string" || value === "")
      report(key, `\`${key}\` must be a string`, "Give it some text.");
    else if (key === "semantics" && value !== "java" && value !== "javascript")
      report(key, `\`semantics\` cannot be "${value}"`, 'Use "java" or "javascript".');
    else if ((key === "keyAs" || key === "where") && !("each" in entry))
      report(key, `\`${key}\` works only with \`each\``, `Add "each", or remove "${key}".`);
    else if (key === "keyAs" && (!/^[A-Za-z_][\w-]*$/.test(value) || value === (entry.as ?? "item")))
      report(
        key,
        `\`keyAs\` cannot be "${value}"`,
        "Give a variable's name, without its `$`, and another one than `as`.",
      );
  }
  for (const key of REQUIRED_GENERATE_KEYS) {
    if (!(key in entry)) report("generate", `An entry of \`generate\` has no \`${key}\``, `Add "${key}" to it.`);
  }
}

function checkLevels(levels: unknown, report: Report): void {
  if (!isObject(levels))
    return report("diagnostics", "`diagnostics` must be an object", 'Write it like { "unjoined-part": "error" }.');
  const names = Object.keys(DEFAULT_LEVELS);
  for (const [name, level] of Object.entries(levels)) {
    if (!names.includes(name)) {
      const fix = `Did you mean \`${nearestName(name, names)}\`? A level can be set for ${names.join(", ")}.`;
      report(name, `\`${name}\` in \`diagnostics\` is not the name of a warning`, fix);
    } else if (level !== undefined && !LEVELS.includes(level as Level)) {
      report(name, `The level of \`${name}\` cannot be ${JSON.stringify(level)}`, 'Use "error", "warn" or "off".');
    }
  }
}

function reportUnknown(key: string, known: string[], report: Report): void {
  report(
    key,
    `Unknown option \`${key}\``,
    `Did you mean \`${nearestName(key, known)}\`? The options are ${known.join(", ")}.`,
  );
}
