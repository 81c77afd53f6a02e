// Babel analyses the scopes of every tree that a parser gives it, which costs more than the parsing. A part's own tree
// is about to be replaced, so a compilation is given an empty one. `parseSync` has to get the real tree, though, and
// no plugin is told which of the two is under way. What gives it away is that only a compilation goes on to read the
// `inputSourceMap` option. Were that to change, the real tree would be used, and only time would be lost.
import type { TransformOptions, types as t } from "@babel/core";
import { suffixClashingParts, recordKeywords, type Input } from "./input";

const FILE_KEYS = ["start", "end", "loc", "range", "errors", "program", "comments", "tokens"];

/** Makes a tree that becomes the real one, or the empty one, when it is first needed. */
export function lazyTreeOf(input: Input, options: TransformOptions): t.File {
  const file = { type: "File" } as t.File;
  let tree: t.File | undefined;
  const settle = (treeOf: (input: Input) => t.File): t.File => (tree ??= copyFields(treeOf(input), file));

  for (const key of FILE_KEYS) {
    Object.defineProperty(file, key, {
      configurable: true,
      enumerable: true,
      get: () => Reflect.get(settle(realTree), key) as unknown,
      set: (value) => copyFields(Object.assign(settle(realTree), { [key]: value }), file),
    });
  }
  onceRead(options, "inputSourceMap", () => settle(treeToCompile));
  return file;
}

/**
 * Copies a tree's fields to the lazy one. A caller may have frozen the lazy tree. Then its accessors stay, and go on
 * answering for the tree.
 */
function copyFields(tree: t.File, lazyTree: t.File): t.File {
  for (const key of FILE_KEYS) {
    const field = Object.getOwnPropertyDescriptor(tree, key);
    if (field) Reflect.defineProperty(lazyTree, key, field);
    else Reflect.deleteProperty(lazyTree, key);
  }
  return tree;
}

/** Makes as little of a tree as Babel needs of a file that is about to be replaced. */
function treeToCompile(input: Input): t.File {
  const { text, sourceType } = input;
  // Babel looks for that comment in the tree.
  if (text.includes("sourceMappingURL")) return realTree(input);
  return { type: "File", comments: [], program: { type: "Program", sourceType, body: [], directives: [] } };
}

function realTree(input: Input): t.File {
  const parsed = input.parse();
  recordKeywords(parsed);
  suffixClashingParts(parsed);
  return parsed.ast;
}

function onceRead(object: object, key: string, notify: () => void): void {
  const original = Object.getOwnPropertyDescriptor(object, key);
  const restore = (): boolean =>
    original ? Reflect.defineProperty(object, key, original) : Reflect.deleteProperty(object, key);
  Object.defineProperty(object, key, {
    configurable: true,
    enumerable: false,
    get() {
      restore();
      notify();
      return original?.value as unknown;
    },
    set: (value) => restore() && Reflect.set(object, key, value),
  });
}
