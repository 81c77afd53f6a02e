const fs = require("node:fs");
const { createWorkspace } = require("../support/workspace");
const { generateIn, run, textOf } = require("./project");

const entry = { model: "m.yaml", each: "entities", as: "entity", output: "src/${entity.name}.ts" };
const named = (...names) => `entities:\n${names.map((name) => `  - name: ${name}\n`).join("")}`;

test("each item of each model gives an output that knows its origin", () => {
  const workspace = createWorkspace({
    "t.vm": "#if($seen)again#end#set($seen = true)$entity.name",
    "model/a.yaml": named("A", "B"),
    "model/b.yaml": named("C"),
  });
  const { outputs, diagnostics } = generateIn(workspace, { ...entry, model: "model/*.yaml" });
  expect(diagnostics).toEqual([]);
  expect(outputs.map((output) => output.text)).toEqual(["A", "B", "C"]);
  expect(outputs[1]).toEqual({
    path: workspace.path("src/B.ts"),
    text: "B",
    template: workspace.path("t.vm"),
    model: workspace.path("model/a.yaml"),
    item: "entities[1] (B)",
  });
});

test("`each` goes through objects and lists", () => {
  const files = { "t.vm": "$item", "m.json": { a: { b: [{ c: ["x", "y"] }, { c: { key: "z" } }] } } };
  expect(textOf(files, { each: "a.b.c", output: "$item" })).toBe("x|y|z");
  expect(textOf(files, { each: "a.d" })).toContain("`a` has no `d`");
});

test("`keyAs` holds a key or an index, `where` leaves items out, and an item chooses its template", () => {
  const files = {
    "m.json": { byName: { Cat: { kind: "a" }, Skipped: {}, Dog: { kind: "b" } }, inOrder: [{}, { kind: "a" }] },
    "a.vm": "a:$key",
    "b.vm": "b:$key",
  };
  const chosen = { template: "${item.kind}.vm", keyAs: "key", where: "$item.kind", output: "$key" };
  expect(textOf(files, { ...chosen, each: "byName" })).toBe("a:Cat|b:Dog");
  expect(textOf(files, { ...chosen, each: "inOrder", where: "$key + 1 > 1" })).toBe("a:1");
  expect(textOf(files, { ...chosen, each: "byName", template: "${key}.vm" })).toMatch(
    /template `Cat\.vm`[^]*m\.json:3:6/,
  );
  expect(textOf(files, { ...chosen, each: "byName", where: "$item.kind = 1" })).toContain("not a Velocity condition");
  expect(textOf(files, { ...chosen, each: "byName", where: "$itme.kind == 'a'", semantics: "java" })).toContain(
    "`$itme` is not defined",
  );
});

test("a template whose name has a dollar sign is taken as it is", () => {
  expect(textOf({ "$route.vm": "x" }, { template: "$route.vm" })).toBe("x");
});

test.each([
  ["src/${name}.txt", "../a", "leaves the folder src"],
  ["src/made/x${name}.txt", "/../../a", "leaves the folder src/made"],
  ["src/${name}.txt", "..\\a", "leaves the folder src"],
  ["src/#if(true)${name}#{end}.txt", "../a", "leaves the folder src"],
  ["src/made/${name}/../../b.txt", "../a", "leaves the folder src"],
  ["src/${name}.txt", "deep/../er/a", "written"],
  ["src/made/${name}/../../b.txt", "a", "written"],
  ["${name}.txt", "config/a", "written"],
])("the output %s with the name %j: %s", (output, name, words) => {
  expect(textOf({ "t.vm": "written", "m.json": { name } }, { output })).toContain(words);
});

test("a fault of the template is reported once, with the item that met it", () => {
  const { diagnostics, errors } = run({ "t.vm": "$entity.table", "m.yaml": named("A", "B") }, entry);
  expect(diagnostics).toHaveLength(1);
  expect(errors).toContain("m.yaml:2:11 - while generating entities[0] (A)");
});

test.each([
  ["A", "Two outputs have the path src/A.ts"],
  ["a", "ignores letter case"],
])("items A and %s share a path", (other, words) => {
  const errors = textOf({ "t.vm": "x", "m.yaml": named("A", "B", other) }, entry);
  expect(errors).toContain(words);
  expect(errors).toMatch(
    /m\.yaml:4:11 - while generating entities\[2\][^]*m\.yaml:2:11 - while generating entities\[0\]/,
  );
});

test.each([
  ["../x.ts", "outside the package"],
  ["..\\x.ts", "outside the package"],
  ["linked/new/x.ts", "symbolic link"],
  ["dangling.ts", "symbolic link"],
  ["node_modules/x.ts", "inside node_modules"],
  ["package.json", "the package itself"],
  ["t.vm", "generation reads"],
  ["src/", "no file name"],
  ["a\nb", "control character"],
  ["${missing}.ts", "not defined"],
])("the output %j is refused", (output, words) => {
  const elsewhere = createWorkspace();
  const workspace = createWorkspace({
    "package.json": { partialClasses: { generate: [{ output }] } },
    "t.vm": "x",
    "m.json": {},
  });
  fs.symlinkSync(elsewhere.root, workspace.path("linked"));
  fs.symlinkSync(elsewhere.path("absent.ts"), workspace.path("dangling.ts"));
  const { outputs, errors } = generateIn(workspace, { output });
  expect(outputs).toEqual([]);
  expect(errors).toContain(words);
  expect(errors).toContain("package.json:5:19");
});

test("the faults of all entries are reported together", () => {
  const workspace = createWorkspace({ "t.vm": "x", "m.json": {} });
  const { diagnostics } = generateIn(workspace, { template: "a.vm" }, { model: "*.yaml" }, { helpers: "h.js" });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "No file matches the template `a.vm`.",
    "No file matches the model `*.yaml`.",
    "No file matches the helpers `h.js`.",
  ]);
});
