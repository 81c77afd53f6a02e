const fs = require("node:fs");
const path = require("node:path");
const { installedBabel, lightBabel } = require("../dist/syntax/babel");
const { inDialect } = require("../dist/syntax/dialect");
const { moveTree } = require("../dist/syntax/move");
const { forEachChild } = require("../dist/syntax/nodes");
const { mayHaveMarker, parseSource } = require("../dist/syntax/parse");

const babel = installedBabel();

function parse(text, file) {
  const dialect = { plugins: [], javascriptTypes: file.endsWith(".flow.js") ? "flow" : undefined };
  return inDialect(babel, dialect, { path: file, text }, (options) => parseSource(babel, text, options));
}

/** The name of each marked node, as its position cuts it from the text; `;` follows a bodyless one. */
function marked(text, file, origin) {
  const offset = origin?.index ?? 0;
  const { ast, markers } = parse(text, file);
  if (origin) moveTree(babel, ast, origin);
  return Array.from(markers, ([node, { keyword }]) => {
    const { start, end } = node.key ?? node.id;
    const isBodyless = keyword?.signatureEnd || node.type === "TSDeclareMethod";
    return text.slice(start - offset, end - offset) + (isBodyless ? ";" : "");
  }).join(" ");
}

const part = (members) => `partial class A {\n${members}\n}`;

describe.each([
  ["a.js", "export default partial class A {}", "A"],
  ["a.js", "partial export class A {}", "A"],
  ["a.js", "partial /* why */ class A {}", "A"],
  ["a.js", "x = 1\npartial class A {}", "A"],
  ["a.js", "@d export partial class A {}\nexport @d partial class B {}", "A B"],
  ["a.js", "partial @d class A {}", "A"],
  ["a.js", "@d(partial) /** @partial */ class A {}\n/** @partial */ @d export class B {}", "A B"],
  ["a.ts", "export partial abstract class A {}\ndeclare partial class B {}", "A B"],
  ["a.ts", "partial const enum A {}\nconst partial enum B {}\npartial interface C<T> {}", "A B C"],
  ["a.ts", "namespace N { export partial class A {} }", "A"],
  [
    "a.js",
    part("partial a(); partial b(x) {} partial #c(); static partial d(); partial static e()"),
    "A a; b #c; d; e;",
  ],
  ["a.js", part("partial async a() {}\nasync partial b() {}\npartial async *c() {}"), "A a b c"],
  ["a.js", part("partial get a();\npartial set a(v);\npartial constructor(x);"), "A a; a; constructor;"],
  ["a.js", part("partial partial();\npartial\npartial get();\npartial static();"), "A partial; get; static;"],
  ["a.js", part("partial from();\npartial of();\npartial is(x);\npartial as();"), "A from; of; is; as;"],
  ["a.js", part("partial class();\npartial enum ();\npartial interface (a) {}"), "A class; enum; interface"],
  ["a.js", part(`partial "a b"();\npartial 1();\npartial [f(x)](y);\npartial é();`), `A "a b"; 1; f(x); é;`],
  ["a.js", part("partial static [k]();\npartial get [k]();\npartial \\u0061();"), "A k; k; \\u0061;"],
  ["a.js", part("partial a()\npartial b()\nc() {}"), "A a; b;"],
  ["a.js", part("partial a()\n{\n}"), "A a"],
  ["a.js", part("x = 1\npartial *a() {}\ny = {}\npartial [b]()\nz = f\n/** Doc. */\npartial in() {}"), "A a b; in"],
  ["a.ts", part("partial [a]()\nx = f\npartial [b]();"), "A a; b;"],
  ["a.ts", part("x = f\npartial [a]();\n@d y = 1 // why\npartial *b() {}"), "A a; b"],
  ["a.js", part("@d({\n})\npartial *a() {}\n@d partial b();\n@d\npartial [c]() {}"), "A a b; c"],
  ["a.js", part("partial a(\n  x, // it's )\n  /* ( */ y = ')',\n);\npartial b();"), "A a; b;"],
  ["a.js", part("partial a(x = `${`)`}\n(`, y = /[)/]/, z = (1) / 2, w = () => /\\(/);partial b();"), "A a; b;"],
  ["a.js", part(`partial a(x = "partial class B {}" /* partial c(); */);`), "A a;"],
  ["a.jsx", part("partial a(x = <b c='('>d</b>);\npartial b();"), "A a; b;"],
  ["a.ts", part("private partial static a?<T>(x: T): void;\npartial override async b() {}"), "A a; b"],
  ["a.ts", part("static partial readonly B = class { partial c(): void };"), "A B c;"],
  ["a.flow.js", part("partial a(x: T): void;\npartial b<T: () => U>(x: T): ?Map<T, {}>\nc() {}"), "A a; b;"],
  ["a.flow.js", part("partial a(): { x: T } {}\npartial b(): () => T[] | void;"), "A a b;"],
  ["a.js", `f(() => {\n// a partial step(see\n${part("partial a();")}\n});`, "A a;"],
  ["a.jsx", `f(<p>a partial refund(</p>, () => { ${part("partial a();")} }\n);`, "A a;"],
])("%s: %j", (file, text, expected) => {
  test("marks what the keyword stands before, with any line ending and at any origin", () => {
    expect(mayHaveMarker(text)).toBe(true);
    expect(marked(text, file)).toBe(expected);
    expect(marked(text.replaceAll("\n", "\r\n"), file)).toBe(expected);
    expect(marked(text, file, { index: 1000, line: 50 })).toBe(expected);
  });
});

test.each([
  ["a.js", "import partial from 'a'; export { partial as b }; export * as partial from 'c';"],
  ["a.js", "for (const partial of a) partial in b, partial instanceof C, partial * f(2), partial [0], partial `x`;"],
  ["a.js", "let partial\nclass B {}\npartial\nclass C {}\npartial /*\n*/ class D {}"],
  ["a.js", "class partial extends B { partial\n a() {} static partial() {} get partial() {} partial = 1 }"],
  ["a.js", "a = 'partial class B {}' + `partial c(${d});` + /partial e(f);/ // partial g();\n/* partial h(i)\n*/"],
  ["a.jsx", "<partial a='1' partial b='2'><x:partial c='3' />partial class B, partial d(e)\n</partial>"],
  [
    "a.ts",
    "partial as T; partial satisfies (T); function f(partial): partial is (T) {} type U = partial extends (V) ? 1 : 2",
  ],
  ["a.ts", "class B<partial extends C> implements partial {} type M = { [partial in K]: partial [] }"],
])("`partial` stays a name or text in %s: %j", (file, text) => {
  const plain = (source) =>
    inDialect(babel, { plugins: [] }, { path: file, text }, (options) => babel.parse(source, options));
  const { ast, markers } = parse(text, file);
  expect(markers.size).toBe(0);
  expect(JSON.stringify(ast.program)).toBe(JSON.stringify(plain(text).program));
});

test("every node and comment of a bodyless signature keeps its place", () => {
  const signature = "a(\n  x = `1\n${y}`, // partial b();\n  { z } /* c */\n)";
  const inside = ({ ast }) => JSON.stringify([ast.comments, ast.program.body[0].body.body[0].params], sorted);
  const sorted = (_key, value) => (value?.start?.line ? [value.start, value.end] : value);
  expect(inside(parse(`class A { partial ${signature}; }`, "a.js"))).toBe(
    inside(parse(`class A {         ${signature}{} }`, "a.js")),
  );
});

test("a field with no semicolon ends where it was written", () => {
  const text = part("x = 1 // why\npartial *a() {}");
  const [field] = parse(text, "a.js").ast.program.body[0].body.body;
  expect(text.slice(field.start, field.end)).toBe("x = 1");
});

test("`static` on the line before still belongs to the member", () => {
  const members = parse(part("static\npartial *a() {}"), "a.js").ast.program.body[0].body.body;
  expect(members).toMatchObject([{ static: true, generator: true }]);
});

test.each([
  [part("partial a();\nb() { 1 + ; }"), 3],
  [part("@d\npartial *a() {}\nb() { 1 + ; }"), 4],
  [part("partial a(1);"), 2],
  [part("a();"), 2],
  ["\npartial function f() {}", 2],
  ["\nx = { partial a() {} }", 2],
  ["\npartial const a = 1", 2],
])("the author's own error is thrown for %j", (text, line) => {
  expect(() => parse(text, "a.js")).toThrow(expect.objectContaining({ loc: expect.objectContaining({ line }) }));
});

test("an error inside a bodyless signature has its written place", () => {
  const text = "partial class A { partial a(x = this.#b); partial c(1); }";
  expect(() => parse(text, "a.js")).toThrow(`(1:${text.indexOf("1")})`);
  expect(parse(text.replace("1", "y"), "a.js").deferredErrors).toMatchObject([{ pos: text.indexOf("#b") }]);
});

test("hooks that look like operators cost no parse each, and ordinary uses among them stay", () => {
  let parses = 0;
  const counting = { ...babel, parse: (...args) => (parses++, babel.parse(...args)) };
  const classes = part("partial *a() {}\npartial from();\npartial [b]();").repeat(50);
  const { markers } = parseSource(counting, `${classes}\nx = partial * c(1), partial [0];`, {});
  expect(markers.size).toBe(200);
  expect(parses).toBeLessThan(10);
});

test("a private name may be declared twice, as a hook and as its implementation", () => {
  const { deferredErrors } = parse(part("partial #a();\npartial #a() {}"), "a.js");
  expect(deferredErrors).toMatchObject([{ reasonCode: "PrivateNameRedeclaration" }]);
});

test("without Babel's table of children, a walk meets the same nodes in every fixture", () => {
  const folder = path.join(__dirname, "../fixtures");
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /^(?!errors).*\.[cm]?[jt]sx?$/.test(name));
  function nodesIn(walker, node, found = []) {
    found.push(`${node.type} ${node.start}-${node.end}`);
    forEachChild(walker, node, (child) => nodesIn(walker, child, found));
    return found;
  }

  expect(files.length).toBeGreaterThan(100);
  for (const file of files) {
    const { body } = parse(fs.readFileSync(path.join(folder, file), "utf8"), file).ast.program;
    const [light, full] = [lightBabel(), babel].map((walker) => body.flatMap((node) => nodesIn(walker, node)).sort());
    expect([file, light]).toEqual([file, full]);
  }
});
