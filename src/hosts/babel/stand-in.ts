// Babel analyses the scopes of every tree that a parser gives it, which costs more than the parsing. A part's own tree
// is about to be replaced, so a compilation is given an empty one. `parseSync` has to get the real tree, though, and
// no plugin is told which of the two is under way. What gives it away is that only a compilation goes on to read the
// `inputSourceMap` option. Were that to change, the real tree would be used, and only time would be lost.
import type { TransformOptions, types as t } from "@babel/core";
import { disguiseParts, recordKeywords, type Input } from "./input";

// All files share one set of accessors. V8 takes an accessor for long-lived, and with it all that its closure holds.
const unsettled = new WeakMap<object, Input>();
const watched = new WeakMap<object, { file: t.File; original: PropertyDescriptor | undefined }>();

const FILE_KEYS = ["start", "end", "loc", "range", "errors", "program", "comments", "tokens"];
const LAZY_FIELDS = Object.fromEntries(
  FILE_KEYS.map((key) => [key, trap(key, true, (file) => settle(file, realTree))]),
);

const OPTION = "inputSourceMap";
const WATCHED_OPTION = trap(OPTION, false, (options, isRead) => {
  const { file, original } = watched.get(options)!;
  watched.delete(options);
  if (original) Object.defineProperty(options, OPTION, original);
  else Reflect.deleteProperty(options, OPTION);
  if (isRead) settle(file, treeToCompile);
});

export function standInFor(input: Input, options: TransformOptions): t.File {
  const file = Object.defineProperties({ type: "File" } as t.File, LAZY_FIELDS);
  unsettled.set(file, input);
  watched.set(options, { file, original: Object.getOwnPropertyDescriptor(options, OPTION) });
  Object.defineProperty(options, OPTION, WATCHED_OPTION);
  return file;
}

/** A property that has `spring` take it away before it is first read or written. */
function trap(key: string, enumerable: boolean, spring: (owner: object, isRead: boolean) => void): PropertyDescriptor {
  return {
    configurable: true,
    enumerable,
    get(this: object): unknown {
      spring(this, true);
      return Reflect.get(this, key);
    },
    set(this: object, value: unknown): void {
      spring(this, false);
      Reflect.set(this, key, value);
    },
  };
}

function settle(file: object, treeOf: (input: Input) => t.File): void {
  const input = unsettled.get(file);
  if (!input) return;
  unsettled.delete(file);
  // V8 keeps an object fast if it loses its newest property first.
  for (const key of FILE_KEYS.toReversed()) Reflect.deleteProperty(file, key);
  Object.assign(file, treeOf(input));
}

/** As little as Babel needs of a file that is about to be replaced. */
export function treeToCompile(input: Input): t.File {
  const { text, sourceType } = input;
  // Babel looks for that comment in the tree.
  if (text.includes("sourceMappingURL")) return realTree(input);
  return { type: "File", comments: [], program: { type: "Program", sourceType, body: [], directives: [] } };
}

function realTree(input: Input): t.File {
  const parsed = input.parse();
  recordKeywords(parsed);
  disguiseParts(parsed);
  return parsed.ast;
}
