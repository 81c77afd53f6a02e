const fs = require("node:fs");
const path = require("node:path");
const { createMerger } = require("../../dist/merger");
const { filesIn } = require("../support/fixture");
const { createWorkspace } = require("../support/workspace");
const { holds } = require("./settings");

const PATHS = ["a", "b", "b/deep"].flatMap((folder) =>
  ["P.js", "P.g.js", "Q.js", "index.js"].map((name) => `${folder}/${name}`),
);
const GENERATE = [{ template: "part.vm", model: "model.json", output: "a/Made.g.js" }];
const OPTIONS = [
  {},
  { namespaces: ["b/**"] },
  { namespaces: [["a/*", "b/**"]], unmarked: "**/*.g.js" },
  { unmarked: "a/*" },
  { exclude: "**/Q.js" },
  { generate: GENERATE },
];

function randomSource({ below, pick, some }, file) {
  const specifier = () => JSON.stringify("../".repeat(file.split("/").length - 1) + pick(PATHS));
  const imports = [
    () => `import ${specifier()};`,
    () => `export * from ${specifier()};`,
    (index) => `import { size as size${index} } from ${specifier()};`,
  ];
  const types = ["P", "Q"].flatMap((name) =>
    below(3) === 0 ? [] : `export ${below(6) === 0 ? "" : "partial "}class ${name} { m${below(40)}() {} }`,
  );
  const replacement = "/** @replace */ export const size = original() + 1;";
  const rest = pick(["", "", replacement, "export const size = 1;", "export const size = 2;", "class {"]);
  return [...some(2, (index) => pick(imports)(index)), ...types, rest].join("\n");
}

/** Makes one change, and returns the paths that a watcher would report. */
function randomChange(random, workspace) {
  const { pick, below } = random;
  const [file, other] = [pick(PATHS), pick(PATHS)];
  const exists = (name) => fs.existsSync(workspace.path(name));
  const write = (name, content) => (workspace.write({ [name]: content }), [name]);
  const rename = (from, to) => (fs.renameSync(workspace.path(from), workspace.path(to)), [from, to]);
  const remove = (name) => (workspace.remove(name), [name]);
  const changes = [
    () => exists(file) && remove(file),
    () => exists(file) && exists(path.dirname(other)) && rename(file, other),
    () => (exists("b/deep") && !exists("away") ? rename("b/deep", "away") : exists("away") && remove("away")),
    () => write("package.json", { partialClasses: pick(OPTIONS) }),
    () => (exists("b/package.json") ? remove("b/package.json") : write("b/package.json", {})),
    () => write("model.json", { name: pick(["P", "Q"]), size: below(3) }),
  ];
  return (below(2) === 0 && pick(changes)()) || write(file, randomSource(random, file));
}

function outcomeOf(merger, file) {
  try {
    return { ...merger.merge(file) };
  } catch (error) {
    if (!error.diagnostics) throw error;
    return { error: error.message };
  }
}

test("after any edits, additions, deletions and renames, a long-lived merger equals a new one, and named what changed", () => {
  let merges = 0;
  holds(12, (random) => {
    const workspace = createWorkspace({
      "part.vm": "partial class $name { made = $size; }",
      "model.json": { name: "P", size: 0 },
    });
    // One is never told of a change.
    const [untold, told] = [createMerger(), createMerger()];
    let before = new Map();
    for (let step = 0; step < 25; step++) {
      const changed = randomChange(random, workspace).map(workspace.path);
      const outdated = told.invalidate(changed);
      const files = filesIn(workspace.root)
        .filter((file) => file.endsWith(".js"))
        .map(workspace.path);
      const now = new Map(files.map((file) => [file, outcomeOf(createMerger(), file)]));
      for (const [file, expected] of now) {
        expect(outcomeOf(untold, file)).toEqual(expected);
        expect(outcomeOf(told, file)).toEqual(expected);
        merges += Number(expected.map?.sources.length > 1);
        const old = before.get(file);
        if (!old || changed.includes(file) || old.code === expected.code) continue;
        expect(outdated).toContain(file);
        expect(expected.key ?? "none").not.toBe(old.key ?? "none");
      }
      before = now;
    }
  });
  expect(merges).toBeGreaterThan(50);
});
