// The merger's code: that it does what Babel's output does in awkward text, how it reads, and where its map leads.
const { TraceMap, originalPositionFor, eachMapping } = require("@jridgewell/trace-mapping");
const { createMerger } = require("../../dist/merger");
const { printedBy } = require("../properties/settings");
const { fixtureNames, readFixture } = require("../support/fixture");
const { createWorkspace } = require("../support/workspace");
const AWKWARD = require("./awkward-code");

function merge(files, file = Object.keys(files).at(-1)) {
  const workspace = createWorkspace(files);
  return { workspace, result: createMerger().merge(workspace.path(file)) };
}
const codeOf = (files, file) => merge(files, file).result.code;

test.each(Object.entries(AWKWARD))("runs as Babel's output does: %s", (_, { files, printed }) => {
  expect(printedBy(files, Object.keys(files).at(-1))).toEqual(printed);
});

describe("the text", () => {
  test("of a file with one part loses only its markers", () => {
    const text = `// Header

import   { a }  from './a.js'   // odd

/** A thing. */
export partial class A   extends a /* why */ {
\tx = 1   ;  y = 2


\t// note
\tm( ) { return \`
  kept\` }
}
export const   z = [ 1,2 ]
// end
`;
    expect(codeOf({ "A.js": text })).toBe(text.replace("partial ", ""));
  });

  test("of several parts reads as one class", () => {
    const files = {
      "Order.generated.ts": `// Generated.
import { Entity, log } from "./base.js";

export partial class Order extends Entity {
  readonly id: string;

  constructor(id: string, size: number) {
    super(id);
    this.id = id.repeat(size);
  }

  partial onSaving(): void;
  /** Runs last. */
  partial onSaved(count: number): void;

  save(): string {
    // Tell the subscriber.
    this.onSaving();

    log("saving");
    this.onSaved(1);
    return this.id;
  }
}
`,
      "Order.ts": `import { log, trace } from "./base.js";

/**
 * An order.
 * @partial
 */
export class Order {
  /** @replace */
  constructor(id: string) {
    original(id, id.length);
    trace(this);
  }

  partial onSaved(count: number): void {
    log(count); // for now
  }

  /** @replace */
  save(): string {
    return original().trim();
  }
}
`,
    };
    expect(codeOf(files)).toBe(`// Generated.
import { Entity, log } from "./base.js";
import { trace } from "./base.js";

const original_save = /*#__PURE__*/ Symbol("original_save");

/**
 * An order.
 */
export class Order extends Entity {
  readonly id: string;

  constructor(id: string) {
    const size: number = id.length;
    super(id);
    this.id = id.repeat(size);
    trace(this);
  }

  [original_save](): string {
    log("saving");
    this.onSaved(1);
    return this.id;
  }

  save(): string {
    return this[original_save]().trim();
  }

  /** Runs last. */
  onSaved(count: number): void {
    log(count); // for now
  }
}
`);
    expect(codeOf(files, "Order.generated.ts")).toBe(`export { Order } from "./Order.ts";\n`);
  });

  test("of parts that were on one line is indented", () => {
    const files = {
      "A.g.js": "partial class A { constructor(a) { this.a = a; } }",
      "A.js": "partial class A { /** @replace */ constructor() { original(1); } }",
    };
    expect(codeOf(files)).toBe("class A {\n  constructor() {\n    const a = 1;\n    this.a = a;\n  }\n}\n");
  });

  test("imports a class as a value where decorator metadata may name it", () => {
    const files = {
      "service.ts": "export class Service {}",
      "A.g.ts": `export { Service } from "./service.js";\nexport partial class A {}`,
      "A.ts": `import { Service } from "./A.g.js";\n@injectable\nexport partial class A { constructor(s: Service) {} }`,
    };
    expect(codeOf(files)).toMatch(/^import \{ Service \} from "\.\/service\.js";$/m);
  });

  test("starts with what tools heed only at the top", () => {
    const files = {
      "far/A.more.ts": `/// <reference path="./globals.d.ts" />\n// @ts-nocheck\n/*! Licence */\n'use client'\nimport "../A.js";\npartial class A {}\n`,
      "A.ts": `#!/usr/bin/env node\nimport "./far/A.more.js";\nexport partial class A {}\n`,
    };
    expect(codeOf(files)).toBe(
      `#!/usr/bin/env node\n/// <reference path="./far/globals.d.ts" />\n// @ts-nocheck\n/*! Licence */\n'use client'\n\nexport class A {}\n`,
    );
  });

  test("of a facade exports types as types, and still loads the home", () => {
    const files = {
      "A.ts": "export partial interface A { a: 1 }\nconsole.log(1);",
      "A.more.ts": "export partial interface A { b: 2 }",
    };
    expect(codeOf(files)).toBe(`export type { A } from "./A.ts";\nimport "./A.ts";\n`);
  });

  test("has the decorators that parameters are lent and left", () => {
    const files = {
      "A.g.ts":
        "partial class A {\n  partial on(@Lent() a: number): void;\n  find(@Id() id: string, @Gone() x?: 1) {}\n}",
      "A.ts":
        "partial class A {\n  partial on(@Own() a: number) {}\n  /** @replace */\n  find(id: string) { original(id); }\n}",
    };
    const code = codeOf(files);
    expect(code).toContain("  on(@Lent() @Own() a: number) {}\n");
    expect(code).toContain("  find(@Id() id: string) {");
    expect(code).toContain("](id: string, @Gone() x?: 1) {}\n");
  });
});

describe("the map", () => {
  const positionOf = (text, word) => {
    const lines = text.slice(0, text.indexOf(word)).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };

  test("leads to the line and column in each part, past markers and renames", () => {
    const files = {
      "A.more.js": "const x = 1;\n\npartial class A { /* 😀 */ b() { return x + second; } }",
      "A.js": "const x = 2;\nexport partial class A {\n  partial on();\n  a() { this.on(); return x + first; }\n}",
    };
    const { workspace, result } = merge(files);
    for (const [file, word] of [
      ["A.js", "first"],
      ["A.more.js", "second"],
    ]) {
      const found = originalPositionFor(new TraceMap(result.map), positionOf(result.code, word));
      const source = workspace.path(file).replaceAll("\\", "/");
      expect(found).toEqual({ source, ...positionOf(files[file], word), name: null });
    }
    expect(result.map.sourcesContent).toEqual([files["A.js"], files["A.more.js"]]);
  });

  test("leads through a part's own map, whose comment goes", () => {
    const own = { version: 3, sources: ["../src/A.dsl"], sourcesContent: ["dsl"], names: [], mappings: ";AAIE" };
    const { workspace, result } = merge({
      "maps/A.map": own,
      "A.g.js": "partial class A {\n  generated() {}\n}\n//# sourceMappingURL=maps/A.map\n",
      "A.js": "partial class A {}",
    });
    const source = workspace.path("src/A.dsl").replaceAll("\\", "/");
    const found = originalPositionFor(new TraceMap(result.map), positionOf(result.code, "generated"));
    expect(found).toEqual({ source, line: 5, column: 2, name: null });
    expect(result.code).not.toContain("sourceMappingURL");
  });

  test("of a facade has nothing that could pass for its part's coverage", () => {
    const { map } = merge({ "A.js": "partial class A {}", "A.more.js": "export partial class A { a() {} }" }).result;
    expect(map).toMatchObject({ sourcesContent: [null], mappings: "" });
  });

  test("of each fixture leads to places that exist, most of which have the same character", () => {
    const tally = { same: 0, all: 0 };
    for (const { files, sources } of fixtureNames()
      .map(readFixture)
      .filter(({ error }) => !error)) {
      const workspace = createWorkspace(files);
      const merger = createMerger();
      for (const { code, map } of sources.flatMap((file) => merger.merge(workspace.path(file)) ?? [])) {
        const lines = code.split("\n");
        const written = new Map(map.sources.map((source, index) => [source, map.sourcesContent[index]?.split("\n")]));
        eachMapping(new TraceMap(map), ({ source, generatedLine, generatedColumn, originalLine, originalColumn }) => {
          const character = written.get(source)?.[originalLine - 1][originalColumn];
          if (source && character === undefined) throw new Error(`${source}:${originalLine} has no such column.`);
          tally.same += Number(character === lines[generatedLine - 1][generatedColumn]);
          tally.all++;
        });
      }
    }
    // The others are at code that merging adds.
    expect(tally.same / tally.all).toBeGreaterThan(0.95);
  });
});
