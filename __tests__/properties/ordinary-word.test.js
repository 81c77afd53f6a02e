const babel = require("@babel/core");
const { PACKAGE_ROOT } = require("../support/workspace");
const { holds } = require("./settings");

// In each template, S is a statement, E an expression, M a class member and T some text.
const TEMPLATES = {
  T: [
    "partial class A {}",
    "partial onX(a);",
    "partial onX(",
    "export partial enum Z {",
    "static partial Inner = class",
    "@partial",
  ],
  E: ["partial", "'T'", "`T ${E} T`", "/partial class A/", "<p partial id='T'>partial class A</p>", "<partial id='1'></partial>", "(partial in E)",
    "(partial instanceof (E))", "partial * f(E)", "partial [E]", "partial (E)", "({ partial, partial() {}, get partial() { return E; } })",
    "a.partial", "((partial) => E)", "(class partial extends (E) { M })"], // prettier-ignore
  M: [
    "partial;",
    "partial\nnext() {}",
    "partial() { S }",
    "static partial = E;",
    "static\npartial\n[key]() {}",
    "get partial() { S }",
    "/* T */",
    "'T'() {}",
  ],
  S: ["x = E;", "// T\n", "/* T */", "/** About T. */ f(E);", "partial\nclass A { M M }", "for (const partial of (E)) { S }", "partial: for (;;) { break partial\nf(); }",
    "{ let partial = E; S }", "function partial() { S }"], // prettier-ignore
};
const TYPESCRIPT = {
  ...TEMPLATES,
  E: [...TEMPLATES.E, "(partial as (A))", "(partial satisfies A)"],
  M: [...TEMPLATES.M, "partial?: string;", "is(partial): partial is (A) { S }"],
  S: [...TEMPLATES.S, "interface partial extends A { partial(): void }", "type A<partial extends (B)> = 'T';"],
};

function randomCode(random, templates, kind, depth) {
  const template = depth > 0 || kind === "T" ? random.pick(templates[kind]) : templates[kind][kind === "S" ? 1 : 0];
  return kind === "T"
    ? template
    : template.replace(/\b[SEMT]\b/g, (hole) => randomCode(random, templates, hole, depth - 1));
}

function compile(code, syntax, plugins) {
  return babel.transformSync(code, {
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    parserOpts: { plugins: syntax },
    plugins,
  }).code;
}

test("code that uses `partial` only as a name or as text comes out unchanged", () => {
  holds(300, (random) => {
    const [templates, syntax] = random.pick([
      [TEMPLATES, ["jsx"]],
      [TYPESCRIPT, ["jsx", "typescript"]],
    ]);
    const code = [0, 1, 2].map(() => `{ ${randomCode(random, templates, "S", 3)} }`).join("\n");
    let expected;
    try {
      expected = compile(`${code}\nclass Real {}`, syntax, []);
    } catch {
      // Two of the random statements declare one name.
      return;
    }
    expect(compile(`${code}\nclass Real {}`, syntax, [PACKAGE_ROOT])).toBe(expected);
    expect(compile(`${code}\npartial class Real {}`, syntax, [PACKAGE_ROOT])).toBe(expected);
  });
});
