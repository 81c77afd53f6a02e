const fs = require("node:fs");
const path = require("node:path").posix;
const { filesIn } = require("./support/fixture");
const { PACKAGE_ROOT } = require("./support/workspace");

const LAYERS = [
  "diagnostics",
  "syntax",
  "model",
  "generate",
  "project",
  "link",
  "rules",
  "plan",
  "emit",
  "merger",
  "typescript",
  "adapters",
  "lint",
  "init",
  "cli",
  "index",
];
const layerOf = (module) => LAYERS.indexOf(module.split("/")[0]);

/** From each module to those that it names, for their types alone too. */
const imports = new Map(
  filesIn(`${PACKAGE_ROOT}/src`).map((file) => {
    const text = fs.readFileSync(`${PACKAGE_ROOT}/src/${file}`, "utf8");
    const specifiers = Array.from(
      text.matchAll(/(?:from |import\(|require\()"(\.[^"]*)"/g),
      ([, specifier]) => specifier,
    );
    const modules = specifiers.filter((specifier) => !specifier.endsWith(".json"));
    return [file.replace(/\.[cm]?ts$/, ""), modules.map((specifier) => path.join(path.dirname(file), specifier))];
  }),
);
const edges = [...imports].flatMap(([module, targets]) => targets.map((target) => [module, target]));

test("a folder imports only from those above it, types included", () => {
  const upward = edges.filter(([module, target]) => layerOf(module) < layerOf(target));
  expect(imports.size).toBeGreaterThan(100);
  expect(upward).toEqual([]);
});

// The Babel plugin is the exception: it is the one host of the tree emitter.
test("an adapter uses the merger, and nothing below it but the messages", () => {
  const ofAdapters = edges.filter(([module]) => /^adapters\/(?!babel\/)/.test(module));
  const below = ofAdapters.filter(([, target]) => layerOf(target) > 0 && layerOf(target) < layerOf("merger"));
  expect(ofAdapters.length).toBeGreaterThan(20);
  expect(below).toEqual([]);
});

test("no modules import each other in a cycle, types included", () => {
  const done = new Set();
  const cyclesFrom = (module, trail) => {
    if (trail.includes(module)) return [[...trail.slice(trail.indexOf(module)), module].join(" -> ")];
    if (done.has(module)) return [];
    done.add(module);
    return (imports.get(module) ?? []).flatMap((target) => cyclesFrom(target, [...trail, module]));
  };
  expect([...imports.keys()].flatMap((module) => cyclesFrom(module, []))).toEqual([]);
});
