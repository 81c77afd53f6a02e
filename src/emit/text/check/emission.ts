// What the steps that write the checker's home share.
import type { Hook } from "../../../link/hooks";
import { appendTo } from "../../../model/multimap";
import type { FileSummary, Member } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import type { Written } from "../mapped-text";
import { Writer } from "../writer";

export interface TextOptions {
  /** Gives all that must not show in a `.d.ts` file a name by which `tracesIn` finds it there. */
  forDeclarations?: boolean;
  /** Free hooks with these names are declared under others, because a subclass may have such a member. */
  takenHooks?: ReadonlySet<string>;
}

/** A kind of complaint that is false in some stretch of a part, because of how that is emitted. */
export type Suppression = "unused" | "always-defined" | "super-call" | "readonly" | "overload" | "expected-error";

/** The prefix of every name that exists only for the checker, and of the home's extra exports. */
export const RESERVED_PREFIX = "__partial";

export class Emission {
  readonly out: Writer;
  readonly isTypeScript: boolean;
  /** The name that the user wrote, for each that was made up. */
  readonly writtenNames = new Map<string, string>();
  readonly suppressions = new Map<FileSummary, (Written & { kind: Suppression })[]>();
  /** The free hooks that are declared under another name. */
  readonly hookNames = new Map<Hook, string>();
  /** The overload signatures that a replacement keeps, each with that replacement. */
  readonly keptSignatures = new Map<Member, Member>();

  constructor(
    readonly layout: Layout,
    readonly options: TextOptions,
  ) {
    this.out = new Writer(layout.linked.home);
    this.isTypeScript = layout.linked.home.isTypeScript;
  }

  /** Makes up a name for the checker. The owner is part of it, so that it differs from those of a base class. */
  reserve(owner: string, written: string): string {
    const name = [RESERVED_PREFIX, owner, written, this.writtenNames.size].join("_").replace(/[^\w$]/g, "");
    this.writtenNames.set(name, written);
    return name;
  }

  /** Hides one kind of complaint in a stretch of a part. */
  suppress(kind: Suppression, where: Written): void {
    appendTo(this.suppressions, where.file, { ...where, kind });
  }

  /** An expression that fits anywhere. */
  get anything(): string {
    return this.isTypeScript ? "(null as any)" : "/** @type {any} */ (null)";
  }
}
