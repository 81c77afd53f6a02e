const fs = require("node:fs");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { startNode } = require("../adapters/support/processes");
const { CLI, COMPILERS, OPTIONS, createProject, errorsIn, run, withoutExpectations } = require("../check/project");

const PASSED = { status: 0, stdout: "", stderr: "" };

const tsconfig = (options, more) => ({
  compilerOptions: { ...OPTIONS, rootDir: "src", outDir: "dist", ...options },
  include: ["src"],
  ...more,
});
const build = (project, ...args) => run(project.root, CLI, "build", ...args);
const filesIn = (project, folder) => fs.readdirSync(project.path(folder), { recursive: true }).sort();
const withoutMapComment = (code) => code.replace(/\/\/# sourceMappingURL.*/, "");

/** Follows a map from the first `text` in `code`, and returns the source and what stands there. */
function trace(json, code, text, read) {
  const lines = code.slice(0, code.indexOf(text)).split("\n");
  const found = originalPositionFor(new TraceMap(json), { line: lines.length, column: lines.at(-1).length });
  return [found.source, read(found.source).split("\n")[found.line - 1].slice(found.column)];
}

const IMPORTS = `import { Clock, Kind, Size, note, type Id } from "./support.js";`;
const SHOP = {
  "tsconfig.json": tsconfig({
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    declaration: true,
    declarationMap: true,
    sourceMap: true,
    incremental: true,
  }),
  "src/support.ts": `export enum Kind { Plain = "plain" }
export const enum Size { Large = 3 }
export type Id = number;
export class Clock { now = 7; }
export const note = (..._: unknown[]): any => {};`,
  "src/main.ts": `import { Order } from "./Order.generated.js";
import { Clock } from "./support.js";
declare const console: { log(text: unknown): void };
console.log(new Order(new Clock()).pay());`,
};
const BY_HAND = `${IMPORTS}
@note
export class Order {
  @note id: Id = 1;
  @note kind: Kind = Kind.Plain;
  pay() {
    return this.total(2);
  }
  constructor(private clock: Clock) {}
  @note total(times: number): number {
    return this.clock.now * Size.Large * times;
  }
}
`;
const PARTS = {
  "src/Order.generated.ts": `${IMPORTS}
@note
export partial class Order {
  @note id: Id = 1;
  @note kind: Kind = Kind.Plain;
  partial onPaying(size: Size, clock?: Clock): void;
  pay() {
    this.onPaying(Size.Large);
    return this.total(2);
  }
}
`,
  "src/Order.ts": `import { Clock, Size, note } from "./support.js";
export partial class Order {
  constructor(private clock: Clock) {}
  @note total(times: number): number {
    return this.clock.now * Size.Large * times;
  }
}
`,
};

describe.each(Object.keys(COMPILERS))("with TypeScript %s", (version) => {
  let project;
  beforeAll(() => {
    project = createProject({ ...SHOP, ...PARTS }, version);
    expect(build(project)).toEqual(PASSED);
  });

  test("the output is what tsc emits for the class written by hand, and runs", () => {
    const facade = `export { Order } from "./Order.js";`;
    const byHand = createProject({ ...SHOP, "src/Order.ts": BY_HAND, "src/Order.generated.ts": facade }, version);
    expect(byHand.tsc("--incremental", "false")).toEqual(PASSED);
    expect(filesIn(project, "dist")).toEqual(filesIn(byHand, "dist"));
    for (const name of ["Order.js", "Order.generated.js", "main.js", "main.js.map", "support.js", "support.d.ts"])
      expect(project.read(`dist/${name}`)).toBe(byHand.read(`dist/${name}`));
    const declared = (each) => withoutMapComment(each.read("dist/Order.d.ts")).replace("export {};\n", "");
    expect(declared(project)).toBe(declared(byHand));
    expect(project.read("dist/Order.js")).toContain(`"design:paramtypes", [Clock]`);
    expect(run(project.root, "dist/main.js").stdout).toBe("42\n");
  });

  test.each([
    ["Order.js", "return this.total", "Order.generated.ts"],
    ["Order.js", "return this.clock", "Order.ts"],
    ["Order.d.ts", "pay(", "Order.generated.ts"],
    ["Order.d.ts", "total(", "Order.ts"],
  ])("the map of %s leads from `%s` to %s", (name, text, part) => {
    const read = (file) => project.read(`dist/${file}`);
    const [source, written] = trace(read(`${name}.map`), read(name), text, read);
    expect([source, written.slice(0, text.length)]).toEqual([`../src/${part}`, text]);
  });
});

describe("project references", () => {
  const SOLUTION = {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": `import { A } from "../../lib/src/A.more.js";\nexport const sum: number = new A().a + new A().b;`,
    "lib/tsconfig.json": tsconfig({ composite: true, rootDir: undefined }),
    "lib/src/A.ts": "export partial class A { a = 1; }",
    "lib/src/A.more.ts": "export partial class A { b = 2; }",
  };

  test("are built first", () => {
    const solution = createProject(SOLUTION);
    expect(build(solution)).toEqual(PASSED);
    expect(filesIn(solution, "lib/dist/src")).toEqual(["A.d.ts", "A.js", "A.more.d.ts", "A.more.js"]);
    expect(filesIn(solution, "app/dist")).toEqual(["main.js"]);
  });

  test.each([
    ["a referenced project", "lib/src/A.ts", "app/src/A.more.ts"],
    ["a project that refers to this one", "app/src/A.ts", "lib/src/A.more.ts"],
  ])("a home in %s is an error, and nothing is written for its facade", (_, home, facade) => {
    const solution = createProject(
      {
        "package.json": { type: "module", partialClasses: { namespaces: ["*/src/**"] } },
        "app/tsconfig.json": SOLUTION["app/tsconfig.json"],
        "lib/tsconfig.json": tsconfig({ composite: true }),
        [home]: "export partial class A { a = 1; }",
        [facade]: "export partial class A { b = 2; }",
      },
      "7.1",
    );
    expect(errorsIn(build(solution, "-p", "app").stdout)).toContain(`${facade}(1,1) 6059`);
    expect(filesIn(solution, "app").filter((file) => file.endsWith(".js"))).toEqual([]);
  });

  test("hold back what depends on them while they have no output, and --watch follows them", async () => {
    const solution = createProject({ ...SOLUTION, "lib/src/A.more.ts": "export partial class A { a = 2; }" }, "7.1");
    const watcher = startNode(solution.path("app"), [CLI, "build", "--watch"]);
    const lastErrors = (printed) => printed.split("Watching for file changes.").slice(-2, -1).map(errorsIn)[0];
    await watcher.until(lastErrors, ["../lib/src/A.ts(1,26) duplicate-member"]);
    expect(fs.existsSync(solution.path("app/dist"))).toBe(false);

    solution.write({ "lib/src/A.more.ts": `export partial class A { b = ""; }` });
    await watcher.until(lastErrors, ["src/main.ts(2,14) 2322"]);
    solution.write(SOLUTION);
    await watcher.until(lastErrors, []);
    solution.write({ "lib/src/new/B.ts": "export partial class B { b: string = 1; }" });
    await watcher.until(lastErrors, ["../lib/src/new/B.ts(1,26) 2322"]);
  });
});

test("--watch on 7.1 follows a base config in a linked package", async () => {
  const project = createProject(
    { "tsconfig.json": { extends: "base", include: ["src"] }, "src/a.ts": "export const a = (b) => b;" },
    "7.1",
  );
  const base = createProject({ "tsconfig.json": { compilerOptions: { ...OPTIONS, noEmit: true } } });
  fs.symlinkSync(base.root, project.path("node_modules/base"));
  const watcher = startNode(project.root, [CLI, "build", "--watch"]);
  await watcher.until((printed) => printed.includes("Found 1 error"), true);
  base.write({ "tsconfig.json": { compilerOptions: { ...OPTIONS, noEmit: true, strict: false } } });
  await watcher.until((printed) => printed.includes("Found 0 errors"), true);
});

test("parts with `export =` give the one class to whoever requires them", () => {
  const project = createProject(
    {
      "package.json": {},
      "tsconfig.json": tsconfig({ declaration: true }),
      "src/A.ts": "partial class A { a = 1; }\nexport = A;",
      "src/A.more.ts": "partial class A { b = 2; }\nexport = A;",
      "src/main.ts": `import A = require("./A.more");
declare const console: { log(text: number): void };
console.log(new A().a + new A().b);`,
    },
    "7.1",
  );
  expect(build(project)).toEqual(PASSED);
  expect(run(project.root, "dist/main.js").stdout).toBe("3\n");
  expect(project.read("dist/A.more.d.ts")).toContain("export =");
});

test.each(["5.9", "7.1"])("CommonJS with inline maps, a template's part and an excluded one, on %s", (version) => {
  const project = createProject(
    {
      "package.json": {
        partialClasses: {
          importExtension: "source",
          exclude: "**/*.debug.ts",
          generate: [{ template: "a.vm", model: "model.json", output: "src/A.generated.ts" }],
        },
      },
      "tsconfig.json": tsconfig({ inlineSourceMap: true, inlineSources: true, sourceRoot: "/web", emitBOM: true }),
      "model.json": {},
      "a.vm": "export partial class A {\n  generated() { return 1; }\n}\n",
      "src/A.ts": "export partial class A {}",
      "src/A.more.ts": "export partial class A { more() { return 2; } }",
      "src/A.debug.ts": "export partial class A { secret() {} }",
      "src/words.debug.ts": `export const words = "a partial class A {}";`,
      "main.js": `console.log(Object.getOwnPropertyNames(require("./dist/A.more.js").A.prototype).join());`,
    },
    version,
  );
  expect(build(project)).toEqual(PASSED);
  expect(run(project.root, "main.js").stdout).toBe("constructor,generated,more\n");
  expect(filesIn(project, "dist")).toEqual(["A.debug.js", "A.js", "A.more.js", "words.debug.js"]);
  expect(project.read("dist/words.debug.js")).toContain("a partial class");

  const code = project.read("dist/A.js");
  expect(code).toMatch(/^\uFEFF"use strict"/);
  const map = JSON.parse(atob(code.split("base64,")[1]));
  const read = (source) => map.sourcesContent[map.sources.indexOf(source.replace("/web/", ""))];
  expect(trace(map, code, "return 1", read)).toEqual(["/web/A.generated.ts", "return 1; }"]);
  expect(trace(map, code, "return 2", read)).toEqual(["/web/A.more.ts", "return 2; } }"]);
});

test("a facade names a home that keeps its JSX as .jsx", () => {
  const project = createProject(
    {
      "tsconfig.json": tsconfig({ jsx: "preserve" }),
      "src/A.tsx": "export partial class A { a = 1; }",
      "src/A.more.ts": "export partial class A { b = 1; }",
    },
    "7.1",
  );
  expect(build(project)).toEqual(PASSED);
  expect(filesIn(project, "dist")).toEqual(["A.jsx", "A.more.js"]);
  expect(project.read("dist/A.more.js")).toBe(`export { A } from "./A.jsx";\n`);
});

test("output beside the sources is not taken for a part by the next build", () => {
  const project = createProject(
    {
      "package.json": { type: "module", partialClasses: { unmarked: "*.generated.ts" } },
      "tsconfig.json": { compilerOptions: { ...OPTIONS, declaration: true } },
      "client.generated.ts": "export class A { a = 1; }\nexport class B {}",
      "A.ts": "export partial class A { b = 1; }",
    },
    "7.1",
  );
  expect([build(project), build(project)]).toEqual([PASSED, PASSED]);
});

describe("errors", () => {
  const { files, expected } = withoutExpectations({
    "src/A.ts": "export partial class A { a = 1; }",
    "src/A.more.ts": "export partial class A {\n  «2322»b: string = this.a;\n}",
  });

  test.each([
    [{}, true],
    [{ noEmitOnError: true }, false],
    [{ noEmit: true }, false],
  ])("a type error is at its part, and with %j, whether there is output is %s", (options, hasOutput) => {
    const project = createProject({ ...files, "tsconfig.json": tsconfig(options) }, "7.1");
    const { status, stdout } = build(project);
    expect([status, errorsIn(stdout), fs.existsSync(project.path("dist"))]).toEqual([1, expected, hasOutput]);
  });

  test.each(["6", "7.1"])("a tsconfig that is broken or gone gets an error and no output, on %s", async (version) => {
    const project = createProject(
      { ...files, "tsconfig.json": '{ "compilerOptions": { "lib": ["es5"], "types": [] ' },
      version,
    );
    const watcher = startNode(project.root, [CLI, "build", "--watch"]);
    const untilReported = (code) => watcher.until((printed) => new RegExp(`${code}[^]*Watching`).test(printed), true);
    await untilReported("TS1005");
    project.remove("tsconfig.json");
    await untilReported("TS5083");
    expect(filesIn(project, "src")).toEqual(["A.more.ts", "A.ts"]);
  });

  test("an error in a declaration is at its part", () => {
    const marked = withoutExpectations({
      "tsconfig.json": tsconfig({ declaration: true, isolatedDeclarations: true, noEmitOnError: true }),
      "src/A.ts": "export partial class A { partial onFree(): void; }",
      "src/A.more.ts": "export partial class A {\n  «9008»b() { return Math.abs(1); }\n}",
    });
    const project = createProject(marked.files);
    expect(errorsIn(build(project).stdout)).toEqual(marked.expected);
    expect(fs.existsSync(project.path("dist"))).toBe(false);
  });

  test.each([
    ["a cycle of references", { "tsconfig.json": { files: [], references: [{ path: "." }] } }, "TS6202"],
    ["an outDir that is a file", { "tsconfig.json": tsconfig(), "src/a.ts": "", dist: "" }, "TS5033"],
    ["outFile", { "tsconfig.json": tsconfig({ outFile: "all.js" }), "src/a.ts": "" }, "'outFile'"],
  ])("%s", (_, project, message) => {
    const { status, stdout } = build(createProject(project, message === "'outFile'" ? "6" : "7.1"));
    expect([status, stdout]).toEqual([1, expect.stringContaining(message)]);
  });
});
