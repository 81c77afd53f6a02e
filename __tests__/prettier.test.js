const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { createWorkspace, PACKAGE_ROOT } = require("./support/workspace");

const PLUGIN = "babel-plugin-partial-classes/prettier";
const part = (...members) => `partial class A {\n${members.map((member) => `  ${member}\n`).join("")}}\n`;

/** Each is a file name, the text as written, the text as formatted if that differs, and options. */
const CASES = {
  "types and hooks": [
    "a.js",
    "export   partial  class A{partial   onX( a,b=1 ) ;partial static #onY()\npartial async onZ(){a}}",
    `export ${part("partial onX(a, b = 1);", "static partial #onY();", "partial async onZ() {\n    a;\n  }")}`,
  ],
  "the standard spelling": ["a.js", "/** @partial */\nclass A {\n  /** @partial */ onX(a) {}\n}\n"],
  "modifiers in any order": [
    "a.ts",
    "partial export abstract class A { partial private static async a(){} override partial b?<T>(x:T):void }",
    `export abstract ${part("private static partial async a() {}", "override partial b?<T>(x: T): void;")}`,
  ],
  "interfaces, enums and nested classes": [
    "a.ts",
    `export partial interface I<T> extends J {}\ndeclare partial const enum E {}\npartial enum F {}\n${part("static partial B = class {};")}`,
  ],
  "accessors, constructors and other keys": [
    "a.js",
    part("partial get a();", "partial set a(v);", "partial constructor(x);", "partial [k]();", 'partial "a b"();'),
  ],
  decorators: [
    "a.ts",
    `@d(class {}, "class")\nexport partial class B {}\nexport\n@d\npartial class C {}\n@d\n${part("@d partial a(): void {}", "@d\n  static partial b() {}")}`,
  ],
  JSX: ["a.jsx", part("partial a();", "b = (<p>partial class B</p>);")],
  TSX: ["a.tsx", part("partial a<T>(x: T): void;", "b = (<p>partial c()</p>);")],
  "a cast that is not JSX": ["a.ts", part("b = <T>c;")],
  Flow: ["a.js", `// @flow\n${part("partial a(x: T): void;")}`],
  "comments and blank lines": [
    "a.js",
    `// A partial class B.\n${part("/** Doc. */", "partial a(/* none */); // why\n", "partial b(\n    x, // first\n    y = `1\n2`,\n  );")}`,
  ],
  "a long signature": [
    "a.js",
    part(`partial a(${"b".repeat(33)}, ${"c".repeat(33)});`),
    part(`partial a(\n    ${"b".repeat(33)},\n    ${"c".repeat(33)},\n  );`),
  ],
  "no semicolons": [
    "a.js",
    part("x = 1 // why\n", "partial *a() {}", "y = f", "partial [b]()", "partial c()", "[d]() {}"),
    undefined,
    { semi: false },
  ],
  CRLF: ["a.js", part("partial a(\n    x, // why\n  );").replaceAll("\n", "\r\n"), undefined, { endOfLine: "auto" }],
  "prettier-ignore": [
    "a.js",
    `// prettier-ignore\npartial   class  B { partial  a( ) }\n// prettier-ignore\npartial  export class C {}\n${part("// prettier-ignore", "partial   a( x ) ;", "// prettier-ignore", "partial  static b( ){}")}`,
  ],
  "prettier-ignore in TypeScript": [
    "a.ts",
    part("// prettier-ignore", "partial   a( x ) :void;", "// prettier-ignore", "abstract   b( );"),
  ],
  "a sample in Markdown": ["a.md", "```ts\npartial   class A {}\n```\n", "```ts\npartial class A {}\n```\n"],
};

const LONE_PART = `export default ${part("constructor() {\n    super();\n    this.#x = #y in this;\n  }", "partial #a();", "partial #a() {}")}export default partial class A {}\n`;
for (const parser of ["babel", "babel-ts", "typescript", "acorn", "espree", "meriyah", "flow"]) {
  CASES[`what rests on another part, with the parser ${parser}`] = ["a.js", LONE_PART, undefined, { parser }];
}
for (const parser of ["babel-ts", "typescript"]) {
  const text = `/** @partial */\nclass A {\n  override a() {}\n  protected abstract b(): void;\n  abstract c: T;\n}\n`;
  CASES[`modifiers that rest on another part, with the parser ${parser}`] = ["a.ts", text, undefined, { parser }];
}

const UNMARKED = {
  "a.js": "const partial=f(`partial class A {}`)\nclass B{partial\nc(){} partial(){}} // partial d();",
  "b.tsx": "let a=<p partial b='c'>partial class A</p>,d=partial as T",
  "c.js": "// partial class A\nlet = = 1",
  "d.json": '{"partial class A":1}',
};

// Prettier loads its own modules with `import()`, which Jest cannot do.
const FORMAT = `
const prettier = require("prettier");
const format = (text, options) => prettier.format(text, options).catch((error) => error.message);
const jobs = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
Promise.all(jobs.map(([text, options]) => format(text, options))).then((all) => console.log(JSON.stringify(all)));
`;

const workspace = createWorkspace({
  "format.js": FORMAT,
  "upper.js": `const { babel } = require("prettier/plugins/babel").parsers;
    exports.parsers = { babel: { ...babel, preprocess: (text) => text.replace("lower", "UPPER") } };`,
});

function format(jobs) {
  const options = { cwd: workspace.root, input: JSON.stringify(jobs), encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, ["format.js"], options);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

describe("formatting keeps the keyword and is idempotent", () => {
  let outputs;
  beforeAll(() => {
    outputs = format(
      Object.values(CASES).flatMap(([filepath, written, formatted = written, options]) =>
        [written, formatted].map((text) => [text, { filepath, plugins: [PLUGIN], ...options }]),
      ),
    );
  });

  test.each(Object.keys(CASES).map((name, index) => [name, index]))("%s", (name, index) => {
    const [, written, formatted = written] = CASES[name];
    expect(outputs[2 * index]).toBe(formatted);
    expect(outputs[2 * index + 1]).toBe(formatted);
  });
});

test("a file with no marker gets what it gets without the plugin, errors included", () => {
  const jobs = (plugins) => Object.entries(UNMARKED).map(([filepath, text]) => [text, { filepath, plugins }]);
  expect(format(jobs([PLUGIN]))).toEqual(format(jobs([])));
});

test("a syntax error is shown at its own place, a misplaced keyword is refused, and an earlier plugin runs", () => {
  const options = { filepath: "a.js", plugins: ["./upper.js", PLUGIN] };
  const texts = [part("partial a();", "b() { 1 + ; }"), "partial function f() {}", "lower"];
  const [broken, misplaced, rewritten] = format(texts.map((text) => [text, options]));
  expect(broken).toContain("Unexpected token (3:13)");
  expect(misplaced).toContain("(1:8)");
  expect(rewritten).toBe("UPPER;\n");
});

test("the command line finds the plugin by its name in a config file", () => {
  const project = createWorkspace({
    ".prettierrc": { plugins: [PLUGIN] },
    "a.ts": "partial class A{partial b():void}",
  });
  const command = path.join(PACKAGE_ROOT, "node_modules/prettier/bin/prettier.cjs");
  const { stderr } = spawnSync(process.execPath, [command, "--write", "a.ts"], { cwd: project.root, encoding: "utf8" });
  expect(stderr).toBe("");
  expect(project.read("a.ts")).toBe(part("partial b(): void;"));
});
