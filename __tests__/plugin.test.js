// The plugin as Babel's API meets it.
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const babel = require("@babel/core");
const { babelOptions, compileAll, compileFile, readFixture } = require("./support/fixture");
const { PACKAGE_ROOT, createWorkspace } = require("./support/workspace");

const ALONE = { configFile: false, babelrc: false, plugins: [PACKAGE_ROOT] };
const PERSON = {
  "Person.generated.js":
    "export partial class Person {\n  partial onBorn();\n  partial onNamed();\n  constructor() { this.onBorn(); }\n}\n",
  "Person.js": "export partial class Person {\n  partial onBorn() { return 1; }\n}\n",
};

test("it is found by its short name", () => {
  const workspace = createWorkspace({ ...PERSON, "babel.config.json": { plugins: ["partial-classes"] } });
  expect(babel.transformFileSync(workspace.path("Person.js"), { cwd: workspace.root }).code).toContain("constructor()");
});

test("called as a Vite plugin, it names the right entry", () => {
  expect(() => require(PACKAGE_ROOT)()).toThrow("babel-plugin-partial-classes/vite");
});

test("the output is the same in any order, from any folder, and for one file alone", () => {
  const { files, sources } = readFixture("exports/every-form");
  const forward = compileAll(createWorkspace(files), sources);
  expect(compileAll(createWorkspace(files), sources.toReversed())).toEqual(forward);
  for (const file of sources) expect(compileFile(createWorkspace(files), file).code).toBe(forward[file]);
});

test("compiling the output again changes nothing", () => {
  const { files, sources } = readFixture("replace/chain-and-proxy");
  const outputs = compileAll(createWorkspace(files), sources);
  const again = createWorkspace(outputs);
  for (const file of sources) {
    expect(compileFile(again, file).metadata.partialClasses).toBeUndefined();
    expect(compileFile(again, file).code).toBe(compileFile(again, file, { plugins: [] }).code);
  }
});

test("a file with no marker has no source and no folder read on its behalf", () => {
  const workspace = createWorkspace({ ...PERSON, "plain.js": "export class Person {} // a partial sum (see above)" });
  const code = workspace.read("plain.js");
  const spies = [jest.spyOn(fs, "readFileSync"), jest.spyOn(fs, "readdirSync")];
  babel.transformSync(code, { ...ALONE, cwd: workspace.root, filename: "plain.js", browserslistConfigFile: false });
  const read = spies.flatMap((spy) => spy.mock.calls.map(([file]) => String(file)));
  jest.restoreAllMocks();
  expect(read.filter((file) => file.startsWith(workspace.root))).toEqual([workspace.path("package.json")]);
});

test("compiling a file leaves the depth of stack traces as it was", () => {
  const script = `const { code } = require("@babel/core").transformFileSync(process.argv[1], ${JSON.stringify(ALONE)});
    console.log(code.includes("constructor"), Error.stackTraceLimit)`;
  const args = ["-e", script, createWorkspace(PERSON).path("Person.js")];
  expect(execFileSync(process.execPath, args, { cwd: PACKAGE_ROOT, encoding: "utf8" })).toBe("true 10\n");
});

test("a compilation is spared the analysis of a tree that is about to be replaced", () => {
  const workspace = createWorkspace({ "A.js": "partial class A {}" });
  const sizes = [];
  const earlier = () => ({ visitor: {}, pre: ({ ast }) => void sizes.push(ast.program.body.length) });
  const options = { cwd: workspace.root, configFile: false, plugins: [earlier, PACKAGE_ROOT, { ...earlier() }] };
  babel.transformFileSync(workspace.path("A.js"), options);
  expect(sizes).toEqual([0, 1]);
});

test("with no file name, the parts in the code merge", () => {
  const { code } = babel.transformSync("partial class A { a = 1 }\npartial class A { b = 2 }\nnew A();", ALONE);
  expect({ ...(0, eval)(code) }).toEqual({ a: 1, b: 2 });
  expect(() => babel.transformSync("partial class A { a; }\npartial class A { a; }", ALONE)).toThrow(/unknown:2:19/);
});

test('a hook that says "use strict" can still be given a default', () => {
  const hook = 'partial class A { partial f(a = 3); partial f(a) { "use strict"; return a; } }\nnew A().f();';
  expect((0, eval)(babel.transformSync(hook, ALONE).code)).toBe(3);
});

test("the code that Babel is handed wins over the disk, for that compilation only", () => {
  const workspace = createWorkspace(PERSON);
  const options = { ...ALONE, cwd: workspace.root, filename: "Person.js" };
  expect(babel.transformSync("export partial class Person { handed() {} }", options).code).toMatch(
    /constructor\(\) \{\}\s+handed/,
  );
  expect(compileFile(workspace, "Person.js").code).not.toContain("handed");
  expect(babel.transformSync("partial class Person {}", { ...options, filename: "not-saved-yet.js" }).code).toBe(
    'import "./Person.js";',
  );
});

test.each([Object.freeze, Object.seal, Object.preventExtensions, Object.create, (ast) => new Proxy(ast, {})])(
  "the result of parseSync can be locked or wrapped before it is read: %p",
  (wrap) => {
    const ast = wrap(babel.parseSync("partial class A {}\npartial class B {}", ALONE));
    expect(ast.program.body.map(({ id }) => id.name)).toEqual(["A", "B"]);
  },
);

test("a replacement that calls `original` takes over the decorators of its parameters", () => {
  const source = `
    partial class Users {
      constructor(@Inject("db") private db: Db, @Inject("log") log = console) {}
      @Get() find(@Param("id") id: string, @Query() query: object, @Body() body: object) {}
    }
    partial class Users {
      /** @replace */ constructor(clock: Clock, log: Log, db: Db) { original(db, log); }
      /** @replace */ find(key: string, @Own() query: object) { original(key, query, {}); }
    }`;
  const { code } = babel.transformSync(source, {
    ...ALONE,
    parserOpts: { plugins: ["typescript", "decorators-legacy"] },
  });
  const flat = code.replace(/\s+/g, " ");
  expect(flat).toContain('constructor(clock: Clock, @Inject("log") log: Log, @Inject("db") db: Db)');
  expect(flat).toContain('@Get() find(@Param("id") key: string, @Own() query: object)');
});

describe("transformFromAst", () => {
  const code =
    "export partial class Person { partial onBorn() { return 1; } }\nexport partial class Person { own() {} }";
  let options, expected;
  beforeAll(() => {
    options = { ...ALONE, cwd: createWorkspace({ ...PERSON, "Person.js": code }).root, filename: "Person.js" };
    expected = babel.transformSync(code, options).code;
  });

  test.each([
    ["with its code", code],
    ["with no code", undefined],
  ])("merges a parsed tree %s", (_, text) => {
    expect(expected).toContain("this.onBorn()");
    expect(babel.transformFromAstSync(babel.parseSync(code, options), text, options).code).toBe(expected);
  });

  test("keeps what was changed in the tree", () => {
    const ast = babel.parseSync(code, options);
    ast.program.body[1].declaration.body.body[0].key.name = "changed";
    expect(babel.transformFromAstSync(ast, code, options).code).toBe(expected.replace("own", "changed"));
  });
});

test("metadata names the home, what was read, the parts and the hooks", () => {
  const workspace = createWorkspace(PERSON);
  const [generated, home] = Object.keys(PERSON).map(workspace.path);
  const hook = { kind: "method", static: false, required: false };
  expect(compileFile(workspace, "Person.generated.js").metadata.partialClasses).toEqual({
    warnings: [],
    values: [],
    home,
    files: [generated, home, workspace.path("package.json")],
    folders: [workspace.root],
    types: [
      {
        name: "Person",
        kind: "class",
        parts: [generated, home].map((file) => ({ file, line: 1, column: 22 })),
        hooks: [
          {
            ...hook,
            name: "onBorn",
            implemented: true,
            declaration: { file: generated, line: 2, column: 11 },
            implementation: { file: home, line: 2, column: 11 },
          },
          { ...hook, name: "onNamed", implemented: false, declaration: { file: generated, line: 3, column: 11 } },
        ],
      },
    ],
  });
});

test("a stack trace names each part's own file and line", () => {
  const workspace = createWorkspace({
    "A.generated.ts": "export partial class A {\n  partial onFail(): void;\n\n  run() {\n    this.onFail();\n  }\n}\n",
    "A.ts": "export partial class A {}\n",
    "A.fail.ts":
      "// One\n// Two\npartial class A {\n  partial onFail(): void { throw new Error(); }\n}\nnew A().run();\n",
  });
  workspace.write({ "A.mjs": compileFile(workspace, "A.ts", { sourceMaps: "inline" }).code });
  const { stderr } = spawnSync(process.execPath, ["--enable-source-maps", workspace.path("A.mjs")], {
    encoding: "utf8",
  });
  expect(stderr.match(/(?<=^ +at .*\/)A[.\w]+:\d+:\d+/gm)).toEqual([
    "A.fail.ts:4:34",
    "A.generated.ts:5:10",
    "A.fail.ts:6:9",
  ]);
});

describe("options", () => {
  const facadeOf = (partialClasses, entry, caller) => {
    const files = {
      "A.ts": "export partial class A {}",
      "A.more.ts": "export partial class A {}",
      "A.debug.ts": "partial class A {}",
    };
    const workspace = createWorkspace({ ...files, "package.json": { partialClasses } });
    return (file = "A.more.ts") => compileFile(workspace, file, { plugins: [[PACKAGE_ROOT, entry]], caller }).code;
  };

  test.each([
    [undefined, undefined, "./A.js"],
    [undefined, "@babel/cli", "./A.js"],
    [undefined, "babel-loader", "./A.ts"],
    ["source", undefined, "./A.ts"],
    ["compiled", "babel-loader", "./A.js"],
    ["none", undefined, "./A"],
  ])("importExtension %s, called by %s, gives %s", (importExtension, name, specifier) => {
    expect(facadeOf({ importExtension }, {}, name && { name })()).toBe(`export { A } from "${specifier}";`);
  });

  test("the Babel entry overrides package.json key by key", () => {
    const compile = facadeOf({ importExtension: "none", exclude: ["*.more.ts"] }, { exclude: ["*.debug.ts"] });
    expect(compile()).toBe('export { A } from "./A";');
    expect(compile("A.debug.ts")).toBe("");
  });

  test.each([
    [{ exlude: [] }, /\[invalid-option\] Unknown option `exlude`[^]*Did you mean `exclude`/],
    [{ namespaces: "src/**" }, /must be a list/],
    [{ unmarked: [1] }, /takes globs/],
    [{ unmarked: ["../other/**"] }, /leaves the package/],
    [{ generate: [{ template: "a", model: "b" }] }, /has no `output`/],
  ])("%j is refused in either place", (options, message) => {
    expect(facadeOf({}, options)).toThrow(message);
    expect(facadeOf(options, {})).toThrow(message);
  });
});

describe.each(["first", "last"])("listed %s", (position) => {
  const LOG =
    "export const log = (...args: any[]) => { console.log(String(args[1]?.name ?? args[1] ?? args[0].name)); };";
  const files = {
    "log.ts": LOG,
    "View.generated.ts": `import { log } from "./log.js";
      class Base { constructor(public id = 1) {} }
      @log export partial class View extends Base { #count = 2; partial onDrawn(): void; constructor() { super(); } @log draw() { this.onDrawn(); return "drawn"; } }`,
    "View.tsx": `import { log as note } from "./log.js";
      class Base { static own = Base; }
      const React = { createElement: (tag: string, _: null, text: string) => tag + text };
      export partial class View {
        /** @replace */ constructor(private size: number) { original(); }
        /** @replace */ draw() { return original() + "!"; }
        @note render() { return <b>{[this.#count, this.id, this.size, this.draw(), Base.own.name].join()}</b>; }
      }`,
    "main.ts": 'import { View } from "./View.generated.js";\nconsole.log(new View(3).render());',
  };

  test.each(["legacy", "2023-11"])(
    "it composes with the env, TypeScript and React presets and %s decorators",
    (version) => {
      const workspace = createWorkspace(files);
      const others = [[require.resolve("@babel/plugin-proposal-decorators"), { version }]];
      for (const file of Object.keys(files)) {
        const { presets } = babelOptions(workspace, file);
        const plugins = position === "first" ? [PACKAGE_ROOT, ...others] : [...others, PACKAGE_ROOT];
        const { code } = compileFile(workspace, file, {
          plugins,
          presets: [[require.resolve("@babel/preset-env"), { targets: "ie 11" }], ...presets],
        });
        expect(code).not.toMatch(/\bclass View\b/);
        workspace.write({ [`out/${file.replace(/tsx?$/, "js")}`]: code });
      }
      const printed = execFileSync(process.execPath, [workspace.path("out/main.js")], { encoding: "utf8" });
      expect(printed).toBe("draw\nrender\nView\nb2,1,3,drawn!,Base\n");
    },
  );
});

test.each(["automatic", "classic"])("in development, %s JSX has the place that it has in its own file", (runtime) => {
  const workspace = createWorkspace({
    "Card.jsx": "export partial class Card {\n  head = <h1 />;\n}\n",
    "Card.body.jsx": "partial class Card {\n\n  body = <p />;\n}\n",
  });
  const presets = [[require.resolve("@babel/preset-react"), { runtime, development: true }]];
  const { code } = compileFile(workspace, "Card.jsx", { presets, format: "commonjs" });
  const runtimes = { jsxDEV: (...rest) => rest[4], createElement: (_, { __source }) => __source };
  const exports = {};
  new Function("exports", "require", "React", code)(exports, () => runtimes, runtimes);
  expect({ ...new exports.Card() }).toEqual({
    head: { fileName: workspace.path("Card.jsx"), lineNumber: 2, columnNumber: 10 },
    body: { fileName: workspace.path("Card.body.jsx"), lineNumber: 3, columnNumber: 10 },
  });
});
