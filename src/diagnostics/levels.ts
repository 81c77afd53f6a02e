// Decides whether a warning is shown, raised to an error or dropped: by the `diagnostics` option and the ignore comment.
import type { Diagnostic } from "./diagnostic";
import { isIgnored } from "./ignore-comments";

export const LEVELS = ["error", "warn", "off"] as const;
export type Level = (typeof LEVELS)[number];

/** Every diagnostic whose level can be set, with the level that it has otherwise. */
export const DEFAULT_LEVELS = {
  "ambiguous-enum-name": "warn",
  "ambiguous-value": "warn",
  "commonjs-in-facade": "warn",
  "decorators-dropped": "warn",
  "hook-misspelt": "warn",
  "hook-overridden": "warn",
  "import-cycle": "error",
  "load-order-changed": "warn",
  "main-in-facade": "warn",
  "metadata-cycle": "warn",
  "needs-adapter": "warn",
  "nothing-to-replace": "warn",
  "semantics-differ": "warn",
  "unjoined-part": "warn",
  "unknown-macro": "warn",
  "unresolved-self-import": "warn",
} as const satisfies Record<string, Level>;

/** The `diagnostics` option. */
export type Levels = Partial<Record<keyof typeof DEFAULT_LEVELS, Level>>;

export interface Findings {
  errors: Diagnostic[];
  warnings: Diagnostic[];
}

/** Sorts warnings into those that stay and those that become errors, and drops those that are off or ignored. */
export function applyLevels(found: Iterable<Diagnostic>, levels: Levels = {}): Findings {
  const findings: Findings = { errors: [], warnings: [] };
  for (const diagnostic of found) {
    const name = diagnostic.name as keyof Levels;
    const level = levels[name] ?? DEFAULT_LEVELS[name];
    // A comment silences what is a warning by default or by choice, and nothing else.
    const mayBeIgnored = level === "warn" || DEFAULT_LEVELS[name] === "warn";
    if (level === "off" || (mayBeIgnored && isIgnored(diagnostic))) continue;
    (level === "warn" ? findings.warnings : findings.errors).push(diagnostic);
  }
  return findings;
}
