const fs = require("node:fs");
const path = require("node:path");
const { standaloneMerger } = require("../../dist/merger/pool");
const { mergeTree } = require("../../dist/merger/tree/merge-tree");
const { startNode } = require("../adapters/support/processes");
const { CLI, run } = require("../check/project");
const { createWorkspace } = require("../support/workspace");

const SOURCES = {
  "src/Pet.generated.js": `// The model's fields.
export partial class Pet {
  partial onFed();
  age = 1;
}
`,
  "src/Pet.js": `export partial class Pet {
  /** In dog years. */
  older() {
    return this.age * 7;
  }
}
`,
  "src/main.js": `import { Pet } from "./Pet.generated.js";\r\nconsole.log(new Pet().older());\r\n`,
  "src/assets/.logo": Buffer.from([0xff, 0xfe, 0, 1]),
};

function createTree(files) {
  const project = createWorkspace({ "package.json": { type: "module" }, ...SOURCES, ...files });
  const names = (list) => list.map((file) => path.relative(project.path("out"), file)).sort();
  return {
    ...project,
    link: (name, target) => fs.symlinkSync(target, project.path(name)),
    outputs: () => fs.readdirSync(project.path("out"), { recursive: true }).sort(),
    /** Runs the command's work in this process, with a new merger each time. */
    merge() {
      const merger = standaloneMerger({}, { loadsSources: false, cwd: project.root });
      const { written, removed, errors } = mergeTree({
        merger,
        root: project.path("src"),
        outDir: project.path("out"),
      });
      if (errors.length === 0) return { written: names(written), removed: names(removed) };
      return errors.map(({ name, places }) => `${name} ${path.relative(project.root, places[0].file.path)}`);
    },
  };
}

const MANIFEST = ".partial-classes.merged.json";
const UNCHANGED = { written: [], removed: [] };

test("the command writes a tree that runs, and reads as if written by hand", () => {
  const tree = createTree({ "src/run.sh": "" });
  fs.chmodSync(tree.path("src/run.sh"), 0o755);
  expect(run(tree.root, CLI, "merge", "src", "--outDir", "out")).toEqual({
    status: 0,
    stdout: "Wrote 5 files, and removed 0.\n",
    stderr: "",
  });
  expect(run(tree.root, "out/main.js").stdout).toBe("7\n");
  expect(tree.read("out/Pet.js")).toBe(`// The model's fields.
export class Pet {
  age = 1;

  /** In dog years. */
  older() {
    return this.age * 7;
  }
}
`);
  expect(tree.read("out/Pet.generated.js")).toBe(`export { Pet } from "./Pet.js";\n`);
  expect(tree.read("out/main.js")).toBe(SOURCES["src/main.js"]);
  expect(fs.readFileSync(tree.path("out/assets/.logo"))).toEqual(SOURCES["src/assets/.logo"]);
  expect(fs.statSync(tree.path("out/run.sh")).mode & 0o100).toBe(0o100);
});

test("only changed files are rewritten, and outputs with no source are removed", () => {
  const tree = createTree();
  tree.merge();
  expect(tree.merge()).toEqual(UNCHANGED);
  tree.write({ "src/Pet.more.js": "partial class Pet { more = 1; }", "out/mine.txt": "" });
  expect(tree.merge()).toEqual({ written: ["Pet.js", "Pet.more.js"], removed: [] });
  for (const name of ["src/Pet.more.js", "src/assets", "out/main.js"]) tree.remove(name);
  expect(tree.merge()).toEqual({ written: ["Pet.js", "main.js"], removed: ["Pet.more.js", "assets/.logo"] });
  expect(tree.outputs()).toEqual([MANIFEST, "Pet.generated.js", "Pet.js", "main.js", "mine.txt"]);
});

test("a folder can become a file, and a file a folder", () => {
  const tree = createTree();
  tree.merge();
  for (const name of ["src/assets", "src/main.js"]) tree.remove(name);
  tree.write({ "src/assets": "", "src/main.js/inner": "" });
  expect(tree.merge()).toEqual({ written: ["assets", "main.js/inner"], removed: ["assets/.logo", "main.js"] });
});

test.each([
  ["./Toy.generated", {}, "./Toy"],
  ["./Toy.generated.js", {}, "./Toy.js"],
  ["./Toy.generated.ts", {}, "./Toy.ts"],
  ["./Toy.generated.ts", { importExtension: "none" }, "./Toy"],
])("beside imports like %s, with the options %j, a facade imports %s", (written, partialClasses, expected) => {
  const tree = createTree({
    "package.json": { partialClasses },
    "src/Toy.ts": "export partial class Toy {}",
    "src/Toy.generated.ts": "export partial class Toy {}",
    "src/index.ts": `export * from "${written}";\nexport * as toy from "${written}";`,
  });
  tree.merge();
  expect(tree.read("out/Toy.generated.ts")).toBe(`export { Toy } from "${expected}";\n`);
});

test("a template's part is merged in, and an excluded part is left out", () => {
  const generate = [{ template: "pet.vm", model: "model.json", output: "src/Pet.name.js" }];
  const tree = createTree({
    "package.json": { partialClasses: { exclude: "**/*.debug.js", generate } },
    "model.json": {},
    "pet.vm": `export partial class Pet { name = "Rex"; }`,
    "src/Pet.debug.js": "export partial class Pet { secret = 1; }",
  });
  expect(tree.merge().written).not.toContain("Pet.name.js");
  expect(tree.read("out/Pet.js")).toContain("Rex");
  expect(tree.read("out/Pet.js") + tree.read("out/Pet.debug.js")).not.toContain("secret");
});

describe("nothing is changed", () => {
  const writing = (files) => (tree) => tree.write(files);

  test.each([
    ["a group has an error", writing({ "src/Pet.js": "partial class Pet { age; }" }), /^duplicate-member src/],
    ["an output was edited", writing({ "out/Pet.js": "// mine" }), /^edited-output out.Pet.js$/],
    [
      "an output with no source was edited",
      (tree) => (tree.write({ "out/main.js": "// mine" }), tree.remove("src/main.js")),
      /^edited-output out.main.js$/,
    ],
    ["a file is in the way", writing({ "src/a": "new", "out/a": "mine" }), /^foreign-output out.a$/],
    ["a folder is in the way", writing({ "src/a": "", "out/a/mine": "" }), /^foreign-output out.a$/],
    [
      "a link in the output leads back to the sources",
      (tree) => (tree.remove("out/assets"), tree.link("out/assets", "../src/assets")),
      /^foreign-output out.assets$/,
    ],
    ["a link in the input leads to the output", (tree) => tree.link("src/up", ".."), /^link-into-output src.up$/],
    ["the record is damaged", writing({ [`out/${MANIFEST}`]: "{" }), /^invalid-manifest/],
    [
      "a part is outside the folder",
      writing({
        "package.json": { partialClasses: { namespaces: ["{src,lib}/*"] } },
        "lib/a.js": "partial class Pet {}",
      }),
      /^part-outside-folder/,
    ],
  ])("when %s", (_, change, error) => {
    const tree = createTree();
    const contents = () =>
      ["Pet.js", "main.js", MANIFEST].map((name) => tree.read(`out/${name}`)).concat(tree.outputs());
    tree.merge();
    tree.write({ "src/new.txt": "" });
    change(tree);
    const before = contents();
    expect(tree.merge()).toEqual([expect.stringMatching(error)]);
    expect(contents()).toEqual(before);
  });
});

test("a file of somebody else's is not taken over for being the same", () => {
  const tree = createTree({ "src/a": "same", "out/a": "same" });
  tree.merge();
  tree.remove("src/a");
  expect([tree.merge(), tree.read("out/a")]).toEqual([UNCHANGED, "same"]);
});

test("a link within the tree stays a link, and one that leaves it is followed", () => {
  const tree = createTree({ "shared/A.js": "export partial class A {}" });
  tree.link("src/images", tree.path("src/assets"));
  tree.link("src/shared", "../shared");
  tree.link("src/broken", "nowhere");
  tree.link("shared/again", ".");
  expect(tree.merge().written).toContain("shared/A.js");
  const targets = ["images", "broken", "shared/again"].map((name) => fs.readlinkSync(tree.path(`out/${name}`)));
  expect(targets).toEqual(["assets", "nowhere", "."]);
  expect([tree.read("out/shared/A.js"), tree.merge()]).toEqual(["export class A {}\n", UNCHANGED]);
  tree.remove("src/images");
  expect(tree.merge()).toEqual({ written: [], removed: ["images"] });
  expect(tree.outputs()).toContain("assets/.logo");
});

test.each([1, 3])("a run that is killed at its rename number %i leaves nothing that stops the next", (count) => {
  const tree = createTree({
    "kill.cjs": `const fs = require("fs"), { renameSync } = fs;
let left = ${count};
fs.renameSync = (...args) => (--left ? renameSync(...args) : process.kill(process.pid, "SIGKILL"));`,
  });
  tree.merge();
  tree.write({ "src/Pet.more.js": "partial class Pet { more = 1; }" });
  expect(run(tree.root, "-r", "./kill.cjs", CLI, "merge", "src", "--outDir", "out").status).toBeNull();
  tree.remove("src/Pet.more.js");
  tree.merge();
  expect(tree.outputs()).toEqual([MANIFEST, "Pet.generated.js", "Pet.js", "assets", "assets/.logo", "main.js"]);
  expect(tree.read("out/Pet.js")).not.toContain("more");
});

test.each(["src/out", ".", "alias/out"])("--outDir %s is refused, since it overlaps with the input", (outDir) => {
  const tree = createTree();
  tree.link("alias", "src");
  expect(run(tree.root, CLI, "merge", "src", "--outDir", outDir)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("does not write into its input"),
  });
});

test("--watch follows any file, and goes on once what was in the way is gone", async () => {
  const tree = createTree();
  const watcher = startNode(tree.root, [CLI, "merge", "src", "--outDir", "out", "--watch"]);
  const holds = (name, text) =>
    watcher.until(() => fs.existsSync(tree.path(name)) && tree.read(name).includes(text), true);
  await holds("out/Pet.js", "older");
  tree.write({ "src/.env": "new" });
  await holds("out/.env", "new");
  tree.write({ "out/Pet.js": "// mine", "src/Pet.more.js": "partial class Pet { more = 1; }" });
  await watcher.until((printed) => printed.includes("[edited-output]"), true);
  tree.remove("out/Pet.js");
  await holds("out/Pet.js", "more = 1");
});
