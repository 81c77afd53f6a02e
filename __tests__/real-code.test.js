// Real packages, with every class dealt into parts, have to be indistinguishable from the packages themselves.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { filesIn } = require("./support/fixture");
const { splitIntoParts } = require("./support/split");
const { PACKAGE_ROOT, createWorkspace } = require("./support/workspace");

const script = (name) => path.join(__dirname, "support", name);
const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });

function compare(folder, entry, calls) {
  const original = path.join(PACKAGE_ROOT, "node_modules", folder);
  const names = filesIn(original).filter((name) => /(?<!\.min)\.js$/.test(name));
  const files = Object.fromEntries(
    names.map((name) => [`src/${name}`, fs.readFileSync(path.join(original, name), "utf8")]),
  );
  const split = splitIntoParts(files);
  const workspace = createWorkspace({ ...split, "package.json": { type: "module" } });
  node(script("compile-folder.js"), workspace.path("src"), workspace.path("out"));

  const observe = (root) =>
    JSON.parse(node(script("observe-package.mjs"), pathToFileURL(path.join(root, entry)).href, calls));
  const expected = observe(original);
  expect(observe(workspace.path("out"))).toEqual(expected);
  return { partFiles: Object.keys(split).length - names.length, ...expected };
}

test("three", () => {
  const { partFiles, exports, results } = compare("three/src", "Three.WebGPU.js", "three");
  expect(partFiles).toBeGreaterThan(900);
  expect(Object.keys(exports).length).toBeGreaterThan(500);
  expect(results.hits).toHaveLength(2);
});

test("lru-cache", () => {
  const { partFiles, results } = compare("lru-cache/dist/esm", "index.js", "lru-cache");
  expect(partFiles).toBeGreaterThanOrEqual(2);
  expect(results.keys).toEqual(["e", "b", "d"]);
});
