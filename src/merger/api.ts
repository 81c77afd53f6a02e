// The types of the public merger. docs/merger.md describes them for users.
import type { Warning } from "../diagnostics/print";
import type { SourceMap } from "../emit/concatenation";

export type { SourceMap };

/** What a file's output is made from. All paths are absolute. */
export interface Inputs {
  /** The output may change when one of these is edited or deleted. */
  readonly files: string[];
  /** The output may change when a file is added to one of these, or removed. */
  readonly folders: string[];
  /** A cache key: with the file's path and text, it changes whenever the output, the errors or the warnings may. */
  readonly key: string;
}

export interface Merged extends Inputs {
  /** Standard JavaScript or TypeScript, with types, JSX and decorators left in. */
  readonly code: string;
  /** Leads to each part. It is worked out when it is first read. */
  readonly map: SourceMap;
  /** The file that holds the group's code. The others re-export from it. */
  readonly home: string;
  /** Those of the whole group. Show them for its home alone, and each is shown once. */
  readonly warnings: Warning[];
}

export interface Watch {
  close(): void;
}

export interface PublicMerger {
  /**
   * Merges a file with its group, as the disk is now. `code` takes the place of the file's own text.
   * Returns undefined for a file with no part, and throws a `PartialClassesError` for one that cannot be merged.
   */
  merge(file: string, code?: string): Merged | undefined;

  /** Says what a file's output is made from, also if it has no part yet, or an error. It emits no code. */
  dependenciesOf(file: string, code?: string): Inputs;

  /**
   * Says that these files or folders have changed, or with none, that anything may have.
   * Returns the files asked about so far whose output is now out of date, once for each change.
   */
  invalidate(paths?: Iterable<string>): string[];

  /** Watches what the files asked about are made from, for a tool that cannot. It keeps no process alive. */
  watch(onOutdated: (files: string[]) => void): Watch;
}
