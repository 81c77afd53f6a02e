// Babel analyses the scopes of every tree that a parser gives it, which costs more than the parsing. A part's own tree
// is about to be replaced, so a compilation is given an empty one. `parseSync` has to get the real tree, though, and
// no plugin is told which of the two is under way. What gives it away is that only a compilation goes on to read the
// `inputSourceMap` option. Were that to change, the real tree would be used, and only time would be lost.
import type { TransformOptions, types as t } from "@babel/core";
import { disguiseParts, recordKeywords, type Input } from "./input";

const FILE_KEYS = ["start", "end", "loc", "range", "errors", "program", "comments", "tokens"];

export function standInFor(input: Input, options: TransformOptions): t.File {
  const file = { type: "File" } as t.File;
  let isSettled = false;
  const settle = (tree: () => t.File): t.File => {
    if (isSettled) return file;
    isSettled = true;
    for (const key of FILE_KEYS) Reflect.deleteProperty(file, key);
    return Object.assign(file, tree());
  };
  const real = (): t.File => {
    const parsed = input.parse();
    recordKeywords(parsed);
    disguiseParts(parsed);
    return parsed.ast;
  };

  // Babel looks for that comment in the tree.
  if (input.text.includes("sourceMappingURL")) return real();
  for (const key of FILE_KEYS) {
    Object.defineProperty(file, key, {
      configurable: true,
      enumerable: true,
      get: () => Reflect.get(settle(real), key) as unknown,
      set: (value) => Reflect.set(settle(real), key, value),
    });
  }
  onceRead(options, "inputSourceMap", () => settle(() => emptyFile(input)));
  return file;
}

function emptyFile({ sourceType }: Input): t.File {
  return { type: "File", comments: [], program: { type: "Program", sourceType, body: [], directives: [] } };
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
