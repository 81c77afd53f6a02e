// Each member and statement is typed key by key. What the plan is made from has to keep the rest of the file.
const typescript = require("typescript");
const { editorMerger } = require("../../dist/merger/pool");
const { classicSyntax } = require("../../dist/typescript/editor/classic-syntax");
const { recover } = require("../../dist/typescript/editor/recovery/recover");

const syntax = classicSyntax(typescript);
const { parser } = editorMerger(__dirname).project.files.settings;

const MEMBERS = [
  "twice(n: number): number { return this.age * n; }",
  "partial onAged(n: number): void { this.age = n; }",
  "/** @replace */ find = (id) => original(id.trim()) + this.age;",
];
const STATEMENTS = ["import { a, b } from './a';", "export partial interface I extends B { a: string }"];
const CLOSERS = { "(": ")", "{": "}", "[": "]" };

/** What a line holds after each key. An editor that `closes` brackets types the closer with the opener. */
function* keystrokes(line, closes) {
  const open = [];
  for (let end = line.startsWith("/**") ? "/** @replace */ f".length : 1; end <= line.length; end++) {
    const key = line[end - 1];
    if (key in CLOSERS) open.unshift(CLOSERS[key]);
    if (key === open[0]) open.shift();
    yield line.slice(0, end) + (closes ? open.join("") : "");
  }
}

/** The names of what is still marked. */
function markedIn(text) {
  const { parsed } = recover(syntax, parser, "/a.ts", text, true);
  return Array.from(parsed?.markers.keys() ?? [], (node) => (node.id ?? node.key ?? node.declarations[0].id).name);
}

test.each([
  ["between two members", "partial class A {\n  partial a();\n  @\n  partial b() {}\n}\n", MEMBERS, ["A", "a", "b"]],
  ["in a class on one line", "partial class A { partial a() {} @ b() {} }\n", MEMBERS, ["A", "a"]],
  ["at the end of the file", "partial class A {}\n/** @replace */ const a = 1;\n@\n", STATEMENTS, ["A", "a"]],
])("typing %s loses no other marker", (_, around, lines, kept) => {
  const typed = lines.flatMap((line) => [...keystrokes(line, true), ...keystrokes(line, false)]);
  const losesMarker = (code) => {
    const marked = markedIn(around.replace(/@(?=\s)/, code));
    return kept.some((name) => !marked.includes(name));
  };
  expect([...new Set(typed)].filter(losesMarker)).toEqual([]);
});

test("a brace that is left open closes before the next member's doc comment", () => {
  const text = "partial class A {\r\n  a() { this.\r\n  /** @partial */\r\n  b() {}\r\n}\r\n";
  expect(markedIn(text).sort()).toEqual(["A", "b"]);
});

test("typing above a part leaves it a part", () => {
  const typed = STATEMENTS.flatMap((line) => [...keystrokes(line, true)]);
  expect(typed.filter((code) => !markedIn(`${code}\nexport partial class A {\n}\n`).includes("A"))).toEqual([]);
});

test.each(["(id) => original(id.)", "(id) => original(id).", "{ ...original(), size: base. }", "(id) => id."])(
  "a constant stays a replacement while it holds `%s`",
  (value) => expect(markedIn(`/** @replace */ const a = ${value}\nexport const b = 1;\n`)).toEqual(["a"]),
);
