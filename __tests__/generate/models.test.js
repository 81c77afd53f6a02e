const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT, createWorkspace } = require("../support/workspace");
const { generateIn, renderInMemory, run, textOf } = require("./project");

const TEMPLATE = "$e.name:#foreach($f in $e.field)\n $f.name#if($f.key)!#end\n#end\n";
const EXPECTED = "Café:\n id!\n\n note\n|Tag:\n id\n";
const entity = [
  { name: "Café", field: [{ name: "id", key: true }, { name: "note" }] },
  { name: "Tag", field: [{ name: "id", key: false }] },
];
const MODELS = {
  "m.json": JSON.stringify({ entity }, null, 2),
  "m.yaml": `id: &id {name: id, key: true}
entity:
  - name: Café
    field: [*id, {name: note}]
  - name: Tag
    field:
      - {<<: *id, key: false}
`,
  "m.xml": `<?xml version="1.0"?>
<model xmlns="urn:shop">
  <entity name="Café"><field name="id" key="true"/><field><name> note </name></field></entity>
  <entity name="Tag"><!-- one child --><field name="id" key="false"/></entity>
</model>`,
  "context.xml": `<context><list name="entity">
  <object><property name="name" value="Café"/><list name="field">
    <object><property name="name" value="id"/><property name="key" value="true"/></object>
    <object name="note"/>
  </list></object>
  <object><property name="name" value="Tag"/><list name="field"><object name="id"/></list></object>
</list></context>`,
  "m.cjs": `module.exports = ${JSON.stringify({ entity })};\n`,
  "default.js": `export default ${JSON.stringify({ entity })}\n`,
  "run.xml": `<velocity><template file="t.vm"/><context><list name="entity">
  <object name="Café"><list name="field"><object name="id" key="TRUE"/><object name="note"/></list></object>
  <object name="Tag"><list name="field"><object name="id" key="False"/></list></object>
</list></context></velocity>`,
  "m.ts": `interface Entity { name: string }\nexport const entity: Entity[] = ${JSON.stringify(entity)};\n`,
  "named.mjs": `export const entity = ${JSON.stringify(entity)};\n`,
};
const SAVED = {
  plainly: (text) => text,
  "with a mark and CRLF": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  "as UTF-16LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "as UTF-16BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};
const each = (model) => ({ model, each: "entity", as: "e", output: "${e.name}.txt" });

describe.each(Object.keys(MODELS))("%s", (model) => {
  test.each(Object.keys(SAVED))("saved %s", (way) => {
    expect(textOf({ "t.vm": SAVED[way](TEMPLATE), [model]: SAVED[way](MODELS[model]) }, each(model))).toBe(EXPECTED);
  });
});

test("XML is read in the encoding that it declares", () => {
  const xml = Buffer.from('<?xml version="1.0" encoding="windows-1252"?><m a="\xe9\x80"/>', "latin1");
  expect(textOf({ "t.vm": "$a", "m.xml": xml }, { model: "m.xml" })).toBe("é€");
});

test("XML children loop and count whether there are none, one or many", () => {
  const files = {
    "m.xml": `<m><g><v>a</v><v u="x"><![CDATA[<b>]]></v></g><g><v u="y" w="z">c&amp;</v></g><g><v>long</v></g><g/></m>`,
    "t.vm": "#foreach($g in $m.g)[#foreach($v in $g.v)$v$!v.u#end#if($g.v) $g.v.size() $g.v[0]#end]#end",
  };
  expect(textOf(files, { model: "m.xml" })).toBe("[a<b>x 2 a][c&y 1 c&][long 1 long][]");
});

const aliasBomb = Array.from({ length: 12 }, (_, n) => `a${n}: &a${n} [${Array(9).fill(n ? `*a${n - 1}` : "x")}]`);

test.each([
  ["m.json", '{\n  "a": [1,\n  oops]\n}', "3:3", "Unexpected token 'o'."],
  ["m.json", '{\n  "a": 1,\n}', "3:1", "property name"],
  ["m.json", "[]", "1:1", "a list"],
  ["m.json", Buffer.from('{\n"a": "caf\xe9"}', "latin1"), "2:10", "not valid UTF-8"],
  ["m.yaml", "a: 1\na: 2\n", "2:1", "unique"],
  ["m.yaml", "a: 1\nb: !env X\n", "2:4", "!env"],
  ["m.yaml", "a: 1\nb: *gone\n", "2:4", "gone"],
  ["m.yaml", "a: 1\n---\nb: 2\n", "2:1", "second document"],
  ["m.yaml", "", "1:1", "empty"],
  ["m.yaml", aliasBomb.join("\n"), "12:", "alias"],
  ["m.xml", "<m>😀\n<a></b></m>", "2:4", "end tag"],
  ["m.xml", '<m>\n<a n="1"><n>2</n></a></m>', "2:1", "two values"],
  ["m.xml", '<!DOCTYPE m [<!ENTITY x SYSTEM "t.vm">]>\n<m>&x;</m>', "2:4", "never expanded"],
  ["m.xml", '<!DOCTYPE m [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>\n<m>&b;</m>', "2:4", "never expanded"],
  ["m.xml", '<context>\n<property value="1"/></context>', "2:1", "no `name`"],
  ["m.js", "exports.a = 1;\nexports.b = ;", "2:13", "Unexpected token"],
  ["m.js", "export const a = 1;\nnull.x;", "2:6", "Cannot read"],
  ["m.js", "\nrequire('./gone');", "2:1", "./gone"],
  ["m.js", "\nimport { b } from 'node:path';", "2:19", "does not export `b`"],
  ["m.js", "module.exports = Promise.resolve({});", "1:1", "a promise"],
  ["m.ts", "type A = 1;\nlet a: = 1;", "2:8", "Unexpected token"],
  ["m.ts", "enum A { a }\ninterface B {}\n\nexport const b: B = (null as any).x;", "4:", "Cannot read"],
  ["m.ts", "\n@sealed class A {}\nexport const a = new A();", "2:1", "cannot run this syntax"],
  ["m.ts", "\nexport { Stats as A, StatsBase } from 'node:fs';", "2:", "`export type`"],
  ["m.mjs", "await 1;\nnull.x;", "2:6", "Cannot read"],
  ["m.mjs", "\nawait new Promise(() => {});", "1:1", "never comes"],
  ["m.mjs", "await 1;\nexport const a = [{ f() {} }];", "1:1", "`a.0.f` is not"],
  ["m.toml", "a = 1", "1:1", "no known format"],
])("a broken %s is located (%#)", (model, text, position, words) => {
  const { errors, outputs } = run({ "t.vm": "x", [model]: text }, { model });
  expect(errors).toContain(`  ${model}:${position}`);
  expect(errors).toContain(words);
  expect(outputs).toEqual([]);
});

describe.each([undefined, "java"])("with the semantics %s, a value prints as it was written", (semantics) => {
  const NUMBERS = "9223372036854775807, 12e4567, 0.1000000000000000000001, 1e-999";
  const TEMPLATE =
    "$n[0] $n.get(1) #foreach($x in $n)$x #end$n $js.string($n[0]) $n[0].toString() #set($a = [$n[0]])$a";
  const PRINTED = `9223372036854775807 12e4567 ${NUMBERS.replaceAll(",", "")} [${NUMBERS}] "9223372036854775807" 9223372036854775807 [9223372036854775807]`;

  test.each(["m.json", "m.yaml"])("a number in %s that JavaScript cannot hold", (name) => {
    const model = { [name]: `{ "text": "1.0 \\" 2", "n": [${NUMBERS}] }` };
    expect(renderInMemory(TEMPLATE, model, { semantics })).toMatchObject({ text: PRINTED, warned: "" });
  });

  test("through YAML's aliases and merges", () => {
    const model = { "m.yaml": "a: &a { max: &max 9007199254740993 }\nb: { <<: *a }\nc: *max" };
    expect(renderInMemory("$a.max $b.max $c", model, { semantics }).text).toBe(
      Array(3).fill("9007199254740993").join(" "),
    );
  });

  test("XML's booleans, in any letter case", () => {
    const template = "$a $b#if(!$a && $b && $a == false && $a == 'False') $a.toLowerCase()#end";
    expect(renderInMemory(template, { "m.xml": '<m a="False"><b>TRUE</b></m>' }, { semantics }).text).toBe(
      "False TRUE false",
    );
  });

  test("a number in a JSON file that a model imports", () => {
    const files = { "t.vm": "$max", "m.js": "module.exports = require('./a.json');", "a.json": '{"max":12e4567}' };
    expect(textOf(files, { model: "m.js", semantics })).toBe("12e4567");
  });
});

test("XML's `true` has the methods of a text", () => {
  const template = "$a.equals('true') $a.equals(true) $a.equalsIgnoreCase('FALSE') $a.toUpperCase()";
  expect(renderInMemory(template, { "m.xml": '<m a="true"/>' }, { semantics: "java" }).text).toBe(
    "true true false TRUE",
  );
});

test.each(["$later", "#if($later)#end", "#if($later.key)#end", "#foreach($x in $later)#end"])(
  "a promise is refused in %s",
  (template) => {
    const files = { "t.vm": template, "m.js": "exports.later = Promise.resolve([]);" };
    expect(textOf(files, { model: "m.js" })).toContain("gave a promise");
  },
);

test("a model may import a package that `require` cannot load, and what that reads is an input", () => {
  const workspace = createWorkspace({
    "t.vm": "$text",
    "package.json": { partialClasses: { generate: [{ template: "t.vm", model: "model/m.mjs", output: "out.txt" }] } },
    "model/m.mjs": "import load from 'loader'; export const text = load(new URL('a.txt', import.meta.url));",
    "model/awaits.mjs": "export const { text } = await import('./m.mjs');",
    "model/a.txt": "a",
    "model/node_modules/loader/package.json": { type: "module", exports: { import: "./index.js" } },
    "model/node_modules/loader/index.js": `import { readFileSync } from "node:fs";
      export default await ((file) => readFileSync(file, "utf8"));`,
  });
  // Jest's `require` fails in another way than Node's, so the model that does not await needs the command.
  execFileSync(process.execPath, [path.join(PACKAGE_ROOT, "dist/cli/main.js"), "generate"], { cwd: workspace.root });
  expect(fs.readFileSync(workspace.path("out.txt"), "utf8")).toBe("a");

  const { read } = generateIn(workspace, { model: "model/awaits.mjs" });
  expect(read.filter((file) => file.startsWith("model")).sort()).toEqual(
    ["a.txt", "awaits.mjs", "m.mjs"].map((name) => path.join("model", name)),
  );
});

test("a model may await, and all that it reads is an input", () => {
  const workspace = createWorkspace({
    "t.vm": "$rows $late.value $same.equals($rows) $when.getTime()",
    "m.ts": `import { readFile } from "node:fs/promises";
      import { Row, first } from "./first.js";
      export const rows: Row[] = [first, await readFile(new URL("row.txt", import.meta.url), "utf8")];
      export const same = rows, when = new Date(5);
      export const late = { ...(await import("./late.mjs")) };
      setInterval(() => {}, 1000);`,
    "first.ts": "export type Row = string;\nexport const first: Row = await Promise.resolve('a');",
    "late.mjs": "export const value = 1;",
    "row.txt": "b",
  });
  const { errors, outputs, read } = generateIn(workspace, { model: "m.ts" });
  expect(errors || outputs[0].text).toBe("[a, b] 1 true 5");
  expect(read).toEqual(expect.arrayContaining(["first.ts", "late.mjs", "row.txt"]));
});

describe("helpers", () => {
  const entry = { helpers: "helpers.js" };

  test("are loaded afresh, and all that they read is an input", () => {
    const workspace = createWorkspace({
      "m.json": { name: "a" },
      "t.vm": "$shout($name) $suffix $data.n $note $count() $count() $isText('*.txt')",
      "helpers.js": `#!/usr/bin/env node
        import { readFileSync } from "node:fs";
        import picomatch from "picomatch";
        import legacy from "./lib";
        import { calls, call } from "./counter.mjs";
        export * from "./suffix.js";
        export { default as data } from "./data.json" with { type: "json" };
        export const note = readFileSync(new URL("note.txt", import.meta.url), "utf8");
        export function shout(text) { return legacy.upper(text); }
        export default { count: () => (call(), calls), isText: (glob) => picomatch(glob)("a.txt") };`,
      "lib/index.js": "exports.upper = require('../upper.cjs');",
      "upper.cjs": "module.exports = (text) => text.toUpperCase();",
      "counter.mjs": "import './helpers.js'; export let calls = 0; export const call = () => calls++;",
      "suffix.js": "const s = '!'; export { s as suffix };",
      "data.json": { n: 1 },
      "note.txt": "old",
    });
    const first = generateIn(workspace, entry);
    expect(first.errors || first.outputs[0].text).toBe("A ! 1 old 1 2 true");
    expect(first.read).toEqual(
      expect.arrayContaining([
        "helpers.js",
        "lib/index.js",
        "upper.cjs",
        "counter.mjs",
        "suffix.js",
        "data.json",
        "note.txt",
      ]),
    );

    workspace.write({
      "upper.cjs": "module.exports = (text) => text + text;",
      "data.json": { n: 2 },
      "note.txt": "new",
    });
    expect(generateIn(workspace, entry).outputs[0].text).toBe("aa ! 2 new 1 2 true");
  });

  test("one that throws is shown with its call", () => {
    const helpers = "exports.sql = (type) => {\n  throw new Error(`no column for ${type}`);\n};";
    const errors = textOf({ "t.vm": "\n $sql('date')", "helpers.js": helpers }, entry);
    expect(errors).toMatch(/no column for date[^]*t\.vm:2:2[^]*helpers\.js:2:9 - thrown here/);
  });

  test("they may be TypeScript, and an error shows the line that was written", () => {
    const files = {
      "helpers.ts": `import { Kind, Named } from "./kinds";
        class Greeter { constructor(private readonly word: string) {} greet(to: Named) { return this.word + to.name; } }
        export const greeter = new Greeter(Kind[Kind.Hello]);
        export function fail(): never { throw new Error("no"); }`,
      "kinds.ts": "export enum Kind { Hello }\nexport interface Named { name: string }",
    };
    const render = (template) => textOf({ ...files, "t.vm": template }, { helpers: "helpers.ts" });
    expect(render("$greeter.greet({'name': '!'})")).toBe("Hello!");
    expect(render("$fail()")).toMatch(/helpers\.ts:4:47 - thrown here/);
  });

  test("they may not await", () => {
    const errors = textOf({ "t.vm": "x", "helpers.js": "export const a = 1;\nawait 1;" }, entry);
    expect(errors).toMatch(/top-level `await`[^]*helpers\.js:2:1/);
  });

  test("they get plain numbers, with a warning for one that is rounded", () => {
    const files = { "t.vm": "$types($a, $b)", "m.json": '{ "a": 9007199254740993, "b": [1.0] }' };
    const { outputs, warned } = run(
      { ...files, "helpers.js": "exports.types = (a, b) => typeof a + typeof b[0];" },
      entry,
    );
    expect([outputs[0].text, warned]).toEqual([
      "numbernumber",
      expect.stringMatching(/^\[ambiguous-value\] JavaScript cannot hold/),
    ]);
  });

  test("calling one leaves its object unchanged", () => {
    const files = { "t.vm": "$o.f() $o.keySet()", "helpers.js": "exports.o = { f: () => 1 };" };
    expect(textOf(files, entry)).toBe("1 [f]");
  });

  test("one may not hide a key of the model", () => {
    const errors = textOf({ "t.vm": "$a", "m.json": { a: 1 }, "helpers.js": "exports.a = 2;" }, entry);
    expect(errors).toContain("[variable-clash]");
  });
});
