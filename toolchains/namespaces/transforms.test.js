// Each tool compiles `namespace` in its own way, and only tsc looks across blocks. The merger's code has to run the
// same under all of them. The fixtures' own test covers Babel.
const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { createMerger } = require("babel-plugin-partial-classes/merge");
const esbuild = require("esbuild");
const ts = require("typescript");
const { fixtureNames, readFixture, runMain } = require("../../__tests__/support/fixture");
const { createProject } = require("../support/project");

const TRANSFORMS = {
  tsc(code, fileName) {
    const compilerOptions = { target: "es2022", module: "esnext" };
    return ts.transpileModule(code, { fileName, compilerOptions }).outputText;
  },
  esbuild: (code) => esbuild.transformSync(code, { loader: "ts", target: "es2022" }).code,
  async oxc(code, fileName) {
    const { transformSync } = await import("oxc-transform");
    const result = transformSync(fileName, code, { target: "es2022" });
    assert.deepEqual(result.errors, []);
    return result.code;
  },
};

const fixtures = fixtureNames()
  .filter((name) => name.startsWith("namespaces/"))
  .map(readFixture);
assert.ok(fixtures.length > 5);

for (const [tool, transform] of Object.entries(TRANSFORMS)) {
  describe(tool, () => {
    for (const { name, files, sources, stdout } of fixtures) {
      test(name, async () => {
        const project = createProject({ ...files, "module/package.json": { type: "module" } });
        const merger = createMerger({ importExtension: "compiled" });
        for (const file of sources) {
          const code = merger.merge(project.path(file))?.code ?? project.read(file);
          project.write({ [`module/${file.replace(/\.ts$/, ".js")}`]: await transform(code, file) });
        }
        assert.equal(runMain(project, sources), stdout);
      });
    }
  });
}
