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
  "cli",
  "index",
];
const layerOf = (module) => LAYERS.indexOf(module.split("/")[0]);

/** From each module to those that it names. */
function importsIn(folder, extension, pattern) {
  const files = filesIn(`${PACKAGE_ROOT}/${folder}`).filter((file) => file.endsWith(extension));
  return new Map(
    files.map((file) => {
      const text = fs.readFileSync(`${PACKAGE_ROOT}/${folder}/${file}`, "utf8");
      return [
        file.slice(0, -extension.length),
        Array.from(text.matchAll(pattern), ([, specifier]) => path.join(path.dirname(file), specifier)),
      ];
    }),
  );
}

test("a folder imports only from those above it, types included", () => {
  const imports = importsIn("src", ".ts", /(?:from |import\()"(\.[^"]*)"/g);
  const upward = [...imports].flatMap(([module, targets]) =>
    targets.filter((target) => layerOf(module) < layerOf(target)).map((target) => `${module} -> ${target}`),
  );
  expect(imports.size).toBeGreaterThan(100);
  expect(upward).toEqual([]);
});

test("no modules load each other in a cycle", () => {
  const imports = importsIn("dist", ".js", /require\("(\.[^"]*)"\)/g);
  const done = new Set();
  const cyclesFrom = (module, trail) => {
    if (trail.includes(module)) return [[...trail.slice(trail.indexOf(module)), module].join(" -> ")];
    if (done.has(module)) return [];
    done.add(module);
    return (imports.get(module) ?? []).flatMap((target) => cyclesFrom(target, [...trail, module]));
  };
  expect([...imports.keys()].flatMap((module) => cyclesFrom(module, []))).toEqual([]);
});
