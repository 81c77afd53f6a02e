const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { createMerger, PartialClassesError } = require("../../dist/merger");
const { CHANGE_NAMES, createChangingProject, folderOf } = require("../adapters/support/changes");
const { filesIn } = require("../support/fixture");
const { createWorkspace } = require("../support/workspace");

const FILES = {
  "pets/Pet.js": "export partial class Pet {\n  own  =  1; // as written\n}\n",
  "pets/Pet.more.js": "export partial class Pet {\n  more = 2;\n}\n",
  "pets/Note.js": "export class Note {}\n",
  "toys/Toy.js": "export partial class Toy {}\n",
};

function start(more = {}, options = undefined) {
  const workspace = createWorkspace({ ...FILES, ...more });
  const merger = createMerger(options);
  const merge = (name, code) => merger.merge(workspace.path(name), code);
  const invalidate = (...names) => merger.invalidate(names.map(workspace.path)).sort();
  return { ...workspace, merger, merge, invalidate, paths: (...names) => names.map(workspace.path).sort() };
}

test("merges a home and a facade, and leaves a file with no part alone", () => {
  const { merge, path, paths } = start();
  expect(merge("pets/Pet.js")).toEqual({
    code: "export class Pet {\n  own  =  1; // as written\n  more = 2;\n}\n",
    map: expect.objectContaining({ sources: paths("pets/Pet.js", "pets/Pet.more.js") }),
    files: paths("package.json", "pets/Note.js", "pets/Pet.js", "pets/Pet.more.js"),
    folders: paths("pets"),
    key: expect.stringMatching(/^\w{40}$/),
    home: path("pets/Pet.js"),
    warnings: [],
  });
  expect(merge("pets/Pet.more.js").code).toBe('export { Pet } from "./Pet.js";\n');
  expect(merge("pets/Note.js")).toBeUndefined();
});

test("a replaced value keeps its doc comment, unless the replacement has one", () => {
  const { merge } = start({
    "package.json": { partialClasses: { unmarked: "*.gen.js" } },
    "sdk.gen.js": "/** The limit. */\nexport const limit = 1;\n/** The old name. */\nexport const name = 1;\n",
    "sdk.js": "/** @replace */\nconst limit = 2;\n/** The new name. @replace */\nconst name = 2;\n",
  });
  const { code } = merge("sdk.js");
  expect(code).toMatch(/The limit\. \*\/\s+const limit = 2;\s+\/\*\* The new name\. \*\/\s+const name = 2;/);
  expect(code).not.toContain("The old name");
});

test("handed code counts for that call alone", () => {
  const { merge } = start();
  const saved = merge("pets/Pet.js");
  const handed = merge("pets/Pet.js", "export partial class Pet { handed; }");
  expect([handed.code.includes("handed"), handed.key === saved.key]).toEqual([true, false]);
  expect(merge("pets/Pet.js").key).toBe(saved.key);
});

test("its options are checked, and override the package's key by key", () => {
  expect(() => createMerger({ exclud: [] })).toThrow("Did you mean `exclude`?");
  const manifest = { partialClasses: { exclude: "**/Pet.js", importExtension: "none" } };
  const { merge } = start(
    { "package.json": manifest, "pets/Pet.z.js": FILES["pets/Pet.more.js"] },
    { exclude: "**/*.z.js" },
  );
  expect([merge("pets/Pet.more.js").code, merge("pets/Pet.z.js").code]).toEqual([
    'export { Pet } from "./Pet";\n',
    "export {};\n",
  ]);
});

test("throws an error with its diagnostics, and still says what would correct it", () => {
  const { merger, merge, path, write, invalidate, paths } = start({ "pets/Pet.more.js": "partial class Pet { own; }" });
  expect(() => merge("pets/Pet.js")).toThrow(PartialClassesError);
  expect(() => merge("pets/Pet.js")).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ name: "duplicate-member" })] }),
  );
  expect(merger.dependenciesOf(path("pets/Pet.js")).files).toContain(path("pets/Pet.more.js"));
  write(FILES);
  expect(invalidate("pets/Pet.more.js")).toEqual(paths("pets/Pet.js"));
});

test("a missing file, or invalid options, do not pass for a file with no part", () => {
  expect(() => start().merge("pets/Missing.js")).toThrow("[unreadable-file]");
  const { merge } = start({ "package.json": { partialClasses: { unmarkd: "pets" } } });
  for (const name of ["pets/Note.js", "pets/Pet.js"]) expect(() => merge(name)).toThrow("Did you mean `unmarked`?");
});

describe("invalidate", () => {
  test("names the changed group's merged files, once for each change", () => {
    const { merge, write, remove, invalidate, paths } = start();
    Object.keys(FILES).forEach((name) => merge(name));
    write({ "pets/Note.js": "export class Note { edited; }" });
    expect(invalidate("pets/Note.js")).toEqual([]);
    for (const value of [3, 4]) {
      write({ "pets/Pet.more.js": `export partial class Pet { more = ${value}; }` });
      expect(invalidate("pets/Pet.more.js")).toEqual(paths("pets/Pet.js", "pets/Pet.more.js"));
      expect(invalidate("pets/Pet.more.js")).toEqual([]);
    }
    remove("pets");
    expect(invalidate("pets")).toEqual(paths("pets/Pet.js", "pets/Pet.more.js"));
  });

  test("names a part whose namespace reaches further once a package.json is gone", () => {
    const { merge, remove, invalidate, paths } = start({
      "package.json": { partialClasses: { namespaces: [["client/**", "toys/**"]] } },
      "client/package.json": {},
      "client/Toy.gen.js": "export partial class Toy { generated; }",
    });
    expect(merge("toys/Toy.js").folders).toEqual(expect.arrayContaining(paths("client")));
    remove("client/package.json");
    expect(invalidate("client/package.json")).toEqual(paths("toys/Toy.js"));
    expect(merge("toys/Toy.js").code).toContain("generated;");
  });

  test("names a file that was merged again before word came, since a host may hold both results", () => {
    const { merge, write, invalidate, paths } = start();
    merge("pets/Pet.js");
    write({ "pets/Pet.more.js": "export partial class Pet {}" });
    merge("pets/Pet.js");
    expect(invalidate("pets/Pet.more.js")).toEqual(paths("pets/Pet.js"));
  });

  test("names every file of a group whose options change", () => {
    const { merge, write, invalidate, paths } = start();
    for (const name of ["pets/Pet.more.js", "pets/Pet.js"]) merge(name);
    write({ "package.json": { partialClasses: { exclude: "**/*.more.js" } } });
    expect(invalidate("package.json")).toEqual(paths("pets/Pet.js", "pets/Pet.more.js"));
    expect(merge("pets/Pet.js").code).not.toContain("more");
  });

  test("knows that a new package.json parts a namespace", () => {
    const { merge, write, invalidate, paths } = start({
      "package.json": { partialClasses: { namespaces: [["a/pets/*", "pets/*"]] } },
      "a/pets/Pet.far.js": "export partial class Pet { far; }",
    });
    merge("a/pets/Pet.far.js");
    write({ "a/package.json": {} });
    expect(invalidate("a/package.json")).toEqual(paths("a/pets/Pet.far.js"));
  });
});

test.each(CHANGE_NAMES)("the key changes, and a watcher hears of it: %s", async (name) => {
  const project = createChangingProject({}, [name]);
  const folder = project.path(folderOf(name));
  const sources = () => filesIn(folder).flatMap((file) => (/^models.*\.ts$/.test(file) ? `${folder}/${file}` : []));
  const [merger, watched] = [createMerger(), createMerger()];
  const keys = () => sources().map((file) => merger.dependenciesOf(file).key);
  const before = keys();
  for (const file of sources()) watched.merge(file);

  let watch;
  const outdated = new Promise((resolve) => (watch = watched.watch(resolve)));
  project.change(name);
  expect(keys().filter((key) => !before.includes(key))).not.toEqual([]);
  expect(await outdated).not.toEqual([]);
  watch.close();
});

test("the Babel plugin leaves alone what the merger has made of an unmarked file", () => {
  const { merge, root, path } = start({
    "package.json": { partialClasses: { unmarked: "pets/Pet.js" } },
    "pets/Pet.js": "export class Pet { own = 1; }",
  });
  const { code } = require("@babel/core").transformSync(merge("pets/Pet.js").code, {
    cwd: root,
    filename: path("pets/Pet.js"),
    caller: { name: "babel-loader", partialClasses: "no parts" },
    plugins: ["partial-classes"],
  });
  expect(code.match(/own|more/g)).toEqual(["own", "more"]);
});

test("memory stays level over 500 edits", () => {
  const members = (name) =>
    Array.from({ length: 40 }, (_, index) => `${name}${index}() { return ${index}; }`).join("\n");
  const { root, path } = start({ "pets/Pet.js": `export partial class Pet {\n${members("own")}\n}` });
  fs.writeFileSync(
    path("edit.js"),
    `const merger = require("babel-plugin-partial-classes/merge").createMerger();
    const heaps = [];
    for (let edit = 0; edit <= 600; edit++) {
      const part = "pets/Pet." + edit + ".js";
      require("fs").renameSync(edit ? "pets/Pet." + (edit - 1) + ".js" : "pets/Pet.more.js", part);
      require("fs").writeFileSync(part, "export partial class Pet { edit" + edit + "; /*" + "-".repeat(20000) + "*/ }");
      merger.invalidate([part]);
      for (const file of ["pets/Pet.js", part]) merger.merge(file).map;
      if (edit === 100 || edit === 600) heaps.push((gc(), gc(), process.memoryUsage().heapUsed));
    }
    console.log(heaps[1] - heaps[0]);`,
  );
  // Keeping only the text of each edit would take 10 MB.
  expect(Number(execFileSync(process.execPath, ["--expose-gc", "edit.js"], { cwd: root }))).toBeLessThan(3e6);
});
