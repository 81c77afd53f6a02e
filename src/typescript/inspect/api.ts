// The types of the inspector. docs/vscode.md describes them for users. All are plain data, so they can cross processes.

/** A file, or what a template generates for its path. A written copy of an output has other positions. */
export interface Subject {
  /** An absolute path. */
  file: string;
  isOutput?: boolean;
}

/** A line and a column, which both count from 0. */
export interface Position {
  line: number;
  column: number;
}

export type SubjectPosition = Subject & Position;

export interface Question extends Subject {
  /** The text of each file that is edited and not saved, by its absolute path. */
  unsaved?: Record<string, string>;
}

/** A part of a type, or one version of a replaced function or constant. */
export interface PartInfo {
  name: string;
  at: Position;
  /** The other parts or versions, in part order. */
  others: SubjectPosition[];
}

export interface HookInfo {
  name: string;
  at: Position;
  implementation?: SubjectPosition;
  /**
   * The file that `implement` would write to. Undefined if the hook is taken, or its class has no hand-written part.
   */
  target?: string;
}

export interface PartsAndHooks {
  parts: PartInfo[];
  hooks: HookInfo[];
}

export interface ImplementQuestion extends Question {
  /** The `at` of a hook. */
  at: Position;
  /** One level of indentation, for a class with no member to go by. */
  indent: string;
}

export interface Implementation {
  file: string;
  edits: { start: Position; end: Position; text: string }[];
  /** A position in the new body, once the edits are made. */
  cursor: Position;
}

/** An answer, or a message for the user that says why there is none. */
export type Result<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: string };

export interface Inspector {
  /** Lists the parts and the hooks that a file declares, also while it is half typed. */
  declarationsIn(question: Question): PartsAndHooks;
  /** Gives the edits that add an empty implementation of a hook to a hand-written part. It changes no file. */
  implement(question: ImplementQuestion): Result<Implementation>;
  /** Gives the merged source that a file ends up in. */
  mergedText(question: Question): Result<string>;
  /** Lists the paths of the outputs that a template or a model gives, or that share a type with a part. */
  outputsOf(question: Question): Result<string[]>;
  /** Gives what a template generates for a path. */
  outputText(question: Question): Result<string>;
}
