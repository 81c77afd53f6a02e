const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT } = require("../support/workspace");
const { createShop, ENTRY } = require("./shop");

const DATA = { ...ENTRY, template: "t/data.vm", output: "data/${e.name}.json" };
const modelOf = (field, ...names) => ({ "model/a.yaml": { entities: names.map((name) => ({ name, field })) } });

function killAt(shop, event) {
  const args = [
    "--require",
    require.resolve("./kill-at"),
    path.join(PACKAGE_ROOT, "dist/cli/main.js"),
    "generate",
    "--write",
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: shop.root,
    env: { ...process.env, KILL_AT: event },
    encoding: "utf8",
  });
  // A run that took its own files for hand-written ones would report that, and never reach the event.
  expect([status === 0, stdout + stderr]).toEqual([false, ""]);
}

const filesOf = (shop) =>
  fs
    .readdirSync(shop.root, { recursive: true })
    .filter((name) => fs.statSync(shop.path(name)).isFile() && !/^(?:t|model)\b/.test(name))
    .map((name) => name.replaceAll(path.sep, "/").replace(/-[\da-f-]{36}/, ""))
    .sort();

function createProject() {
  return createShop({
    "package.json": { partialClasses: { generate: [ENTRY, DATA] } },
    "t/data.vm": '{ "field": "$e.field" }',
  });
}

test("after runs that were killed at each kind of step, with the model changing in between, the next one recovers", () => {
  const shop = createProject();
  const events = [
    [modelOf("a", "Pet", "Gone"), String.raw`linkSync Gone\.json$`],
    [modelOf("b", "Pet", "Gone"), String.raw`renameSync Pet\.json$`],
    [modelOf("c", "Pet", "Gone"), String.raw`writeFileSync src.*\.tmp$`],
    [modelOf("d", "Pet", "Gone"), String.raw`writeFileSync \.journal$`],
  ];
  for (const [model, event] of events) {
    shop.write(model);
    killAt(shop, event);
  }
  expect([shop.read("data/Pet.json"), shop.read("data/Gone.json")]).toEqual(['{ "field": "b" }', '{ "field": "a" }']);
  expect(filesOf(shop)).toEqual(expect.arrayContaining(["data/.partial-classes.tmp", "src/.partial-classes.tmp"]));

  shop.write(modelOf("e", "Pet"));
  killAt(shop, String.raw`linkSync outputs\.json$`);
  shop.write({
    ...modelOf("f", "Pet"),
    ".partial-classes-00000000-0000-0000-0000-000000000000.journal": '{"outputs":[["da',
  });
  expect(shop.cli("generate", "--write")).toMatchObject({ status: 0, stderr: "" });
  expect(filesOf(shop)).toEqual([
    "data/Pet.json",
    "package.json",
    "partial-classes.outputs.json",
    "src/Pet.js",
    "src/Pet.made.js",
  ]);
  expect([shop.read("data/Pet.json"), shop.fields()]).toEqual(['{ "field": "f" }', '{"f":4,"own":true}']);
  expect(JSON.parse(shop.read("partial-classes.outputs.json"))).toEqual({
    version: 1,
    outputs: { "data/Pet.json": expect.any(String), "src/Pet.made.js": expect.any(String) },
  });
});

test("a file that was edited after the kill is still not overwritten", () => {
  const shop = createProject();
  killAt(shop, String.raw`linkSync Pet\.json$`);
  shop.write({ "data/Pet.json": "mine" });
  expect(shop.cli("generate", "--write")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("[not-generated]"),
  });
  expect(shop.read("data/Pet.json")).toBe("mine");
});
