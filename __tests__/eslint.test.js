const { spawnSync } = require("node:child_process");
const path = require("node:path");
const js = require("@eslint/js");
const { Linter } = require("eslint");
const { builtinRules } = require("eslint/use-at-your-own-risk");
const typescript = require("typescript-eslint");
const partialClasses = require("../dist/lint/eslint");
const { createWorkspace, PACKAGE_ROOT } = require("./support/workspace");

const JSX = { files: ["**/*.jsx"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } };
const PLAIN = [js.configs.recommended, JSX];
const TYPESCRIPT = [...PLAIN, ...typescript.configs.recommended, ...typescript.configs.stylistic];
const SETUPS = {
  "espree, listed first": [partialClasses, ...PLAIN],
  "espree, listed last": [...PLAIN, partialClasses],
  "typescript-eslint, listed first": [partialClasses, ...TYPESCRIPT],
  "typescript-eslint, listed last": [...TYPESCRIPT, partialClasses],
};

const linter = new Linter();

/** Each report as its line and the name of its rule. */
function lint(text, file, config) {
  const reports = linter.verify(text, config, file);
  return [...new Set(reports.map(({ line, ruleId, message }) => `${line} ${ruleId?.replace(/.*\//, "") ?? message}`))];
}

/** The reports that a text asks for, with a `//! rule` at the end of each line that has one. */
function expectedIn(text) {
  return text
    .split(/\r?\n/)
    .flatMap((line, index) => (line.includes("//! ") ? `${index + 1} ${line.split("//! ")[1]}` : []));
}

const JAVASCRIPT = {
  hooks: `export partial class A {
    partial onX(a, { b } = {}, ...c);
    static partial #onY(a)
    partial get size();
    partial constructor(a);
    /** @partial */ onZ(a) {}
    /** @partial */ get length() {}
    x = 1
    partial *items() { yield A.#onY(); }
    partial onW(a = missing); //! no-undef
    partial onV(unused) { this.onX(); } //! no-unused-vars
    get other() { this.onX(); } //! getter-return
  }`,
  "parts in one file": `import { B } from "./b.js";
  export partial class A { a() { return new B(); } }
  export partial class A { b() { return A; } }
  /** @partial */ class B { c = 1; }
  export default partial class C { d = 1; }
  export default partial class C { e = 1; }
  partial class NotExported { f = 1; }
  partial class NotExported { k = 1; }
  new NotExported();
  partial class UnusedPart { l = UnusedPart; } //! no-unused-vars
  class Unused { g = 1; } //! no-unused-vars
  export function h() { partial class D { i = 1; } partial class D { j = 1; } return D; }`,
  "what rests on another part": `/** @partial */ export class A {
    constructor() { super(); this.#x = #y in this && this?.#z(); }
    partial onX(a = this.#w);
    static partial B = class { b() { return this.#v; } };
  }`,
  "a hook and its implementation in one body": `export partial class A extends Object {
    partial constructor(a);
    partial constructor(a) { super(a); }
    partial #onX(a);
    partial #onX(a) { this.#onX(a); }
    /** @partial */ onY() {}
    /** @partial */ onY() { return 1; }
    /** @fallback */ b() { return 1; }
    b() { return 2; }
    c() { return 1; }
    c() { return 2; } //! no-dupe-class-members
  }`,
  replacements: `export partial class A extends Object {
    /** @replace */ constructor(a) { original(a); this.a = a; }
    /** @replace */ b() { return () => original(); }
    c() { return original(); } //! no-undef
    /** @replace */ d = original();
    /** @replace */ static e = { ...original(), f() { return original(); } };
    g = original(); //! no-undef
  }
  export partial class B extends Object {
    /** @replace */ constructor() {
      this.a = 1; //! no-this-before-super
      original();
    }
  }
  export partial class C extends Object {
    constructor() { Object(); } //! constructor-super
  }
  export class D {
    #unused = 1; //! no-unused-private-class-members
  }`,
  JSX: `export partial class A { partial onX(a); b = <p>partial class B</p>; }`,
};

const TYPESCRIPT_ONLY = `export partial class A<T> {
  partial onX(a: string): void;
  /** @partial */ onY(a: number): void {}
  /** @partial */ onZ(a: number): void;
  protected abstract b(): void;
  abstract c: string;
  override d(): void { this.#x(); }
  partial onX(a: string): void { this.onY(a.length); }
  partial get size(): number { return 1; }
  e(): void {} //! no-empty-function
  f<U>(): void { this.e(); } //! no-unused-vars
}
export partial class A<T> { g?: T; }
export type Both = I | E;
partial interface I {}
partial interface I { (): void }
partial interface I { [key: string]: unknown }
partial enum E { A }
partial enum E { B = 1 }
export interface J {} //! no-empty-object-type
`;

test("a constructor that replaces another, or implements a hook, is not useless", () => {
  const text = `export partial class A { /** @replace */ constructor() {} }
    export partial class C extends A { partial constructor(a); partial constructor(a) { super(a); } }
    export partial class B { constructor() {} } //! no-useless-constructor`;
  expect(lint(text, "a.js", [partialClasses, { rules: { "no-useless-constructor": "error" } }])).toEqual(
    expectedIn(text),
  );
});

test("the methods of a partial interface stay methods, since another part may overload them", () => {
  const text = `export partial interface A { a(): void }
    export interface B { b(): void } //! method-signature-style`;
  const rules = { "@typescript-eslint/method-signature-style": "error" };
  expect(lint(text, "a.ts", [partialClasses, ...TYPESCRIPT, { rules }])).toEqual(expectedIn(text));
});

describe.each(Object.entries(SETUPS))("with %s", (setup, config) => {
  test.each(Object.entries(JAVASCRIPT))("only true errors are reported: %s", (_name, text) => {
    expect(lint(text, "a.jsx", config)).toEqual(expectedIn(text));
    expect(lint(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "a.jsx", config)).toEqual(expectedIn(text));
  });

  if (setup.startsWith("typescript")) {
    test.each(["a.ts", "a.tsx"])("only true errors are reported in %s", (file) => {
      expect(lint(TYPESCRIPT_ONLY, file, config)).toEqual(expectedIn(TYPESCRIPT_ONLY));
    });
  }

  test.each([
    ["a.js", "const partial = `partial class A {}`; class B { partial\n c() {} #d; partial() {} }"],
    ["a.js", "// partial class A\nlet = = 1"],
    ["a.cjs", "#!/usr/bin/env node\nreturn partial"],
    ["a.ts", "let a: partial = 1;"],
    ["a.json", "{}"],
  ])("%s with no marker gets what it gets without the plugin: %j", (file, text) => {
    const without = linter.verify(
      text,
      config.filter((entry) => entry !== partialClasses),
      file,
    );
    expect(without).not.toEqual([]);
    expect(linter.verify(text, config, file)).toEqual(without);
  });

  test("a syntax error is reported at its own place", () => {
    const text = "partial class A {\n  partial a();\n  b() { 1 + ; }\n}";
    expect(linter.verify(text, config, "a.js")).toMatchObject([{ fatal: true, line: 3, column: 13 }]);
  });

  test("a report inside a bodyless signature has its written place", () => {
    const text = "export partial class A { partial a(b = missing); }";
    expect(linter.verify(text, config, "a.js")).toMatchObject([{ column: text.indexOf("missing") + 1 }]);
  });

  test("layout fixes keep the keyword and settle", () => {
    const rules = { indent: [2, 2], semi: 2, "no-multi-spaces": 2, "no-extra-semi": 2, "space-before-blocks": 2, "brace-style": 2, "space-in-parens": 2, "no-trailing-spaces": 2 }; // prettier-ignore
    const written =
      "  export partial   class A {\nx = 1\n      partial *a( b ){\nyield b\n}\npartial   c(d);\n static  partial e();\n}\n";
    const fixed =
      "export partial class A {\n  x = 1;\n  partial *a(b) {\n    yield b;\n  }\n  partial c(d);\n  static partial e();\n}\n";
    expect(linter.verifyAndFix(written, [...config, { rules }], "a.js")).toMatchObject({ output: fixed, messages: [] });
  });

  test("with every core rule on, no rule throws, and the fixed text still has every marker", () => {
    const rules = Object.fromEntries([...builtinRules.keys()].map((rule) => [rule, "error"]));
    rules["capitalized-comments"] = rules["multiline-comment-style"] = "off";
    const markers = (text) => text.match(/partial|@replace|@fallback/g);
    for (const text of Object.values(JAVASCRIPT)) {
      const { output, messages } = linter.verifyAndFix(text, [...config, { rules }], "a.jsx");
      expect(messages.filter((message) => message.fatal)).toEqual([]);
      expect(markers(output)).toEqual(markers(text));
    }
  });
});

test("a name that is not a part's is still redeclared", () => {
  const rules = { "no-redeclare": "error" };
  const text = "partial class A {}\npartial class A {}\nvar b;\nvar b;\nclass A {}";
  expect(lint(text, "a.ts", [typescript.configs.base, { files: ["*.ts"], rules }, partialClasses])).toEqual([
    "2 no-redeclare",
    "4 no-redeclare",
    "5 no-redeclare",
  ]);
});

test("a rule for the language js/js runs, and its fix is withheld only where it would drop a marker", () => {
  const rebuild = {
    meta: { fixable: "code", languages: ["js/js"] },
    create: (context) => ({
      ClassDeclaration: (node) =>
        context.report({ node, message: "no", fix: (fixer) => fixer.replaceText(node, `let ${node.id.name};`) }),
    }),
  };
  const config = [partialClasses, { plugins: { own: { rules: { rebuild } } }, rules: { "own/rebuild": "error" } }];
  const { output, messages } = linter.verifyAndFix("partial class A {} class B {}", config, "a.js");
  expect(output).toBe("partial class A {} let B;");
  expect(messages).toHaveLength(1);
});

function runEslint(workspace, ...args) {
  const command = path.join(PACKAGE_ROOT, "node_modules/eslint/bin/eslint.js");
  const options = { cwd: workspace.root, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, [command, "--format=json", ...args], options);
  expect(stderr).toBe("");
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, message }) => `${path.basename(filePath)}:${line} ${ruleId ?? message}`),
  );
}

test("the command line, from a CommonJS config, with --fix and --cache, takes on no new file types", () => {
  const workspace = createWorkspace({
    "eslint.config.js": `module.exports = [require("babel-plugin-partial-classes/eslint"), { rules: { semi: 2 } }];`,
    "src/.hidden/a.js": "partial class A { partial b(); c = 1 }",
    "src/b.ts": "let a: number",
  });
  expect(runEslint(workspace, "--fix", "--cache")).toEqual([]);
  expect(workspace.read("src/.hidden/a.js")).toBe("partial class A { partial b(); c = 1; }");
});

test.each(["project", "projectService"])("typed rules run on a part, from an ES module config, with %s", (option) => {
  const workspace = createWorkspace({
    "eslint.config.mjs": `import { defineConfig } from "eslint/config";
      import typescript from "typescript-eslint";
      import partialClasses from "babel-plugin-partial-classes/eslint";
      export default defineConfig(partialClasses, typescript.configs.base, {
        files: ["*.ts"],
        languageOptions: { parserOptions: { ${option}: true } },
        rules: { "@typescript-eslint/no-floating-promises": "error" },
      });`,
    "tsconfig.json": { compilerOptions: { strict: true, lib: ["es2015"], types: [] } },
    "a.ts": "export partial class A {\n  partial b(): Promise<void>;\n  abstract d(): void;\n  c() { this.b(); }\n}",
  });
  expect(runEslint(workspace, "a.ts")).toEqual(["a.ts:4 @typescript-eslint/no-floating-promises"]);
});
