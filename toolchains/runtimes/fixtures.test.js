// The merged TypeScript of each fixture goes through the compilers that take Babel's place, and is run.
const assert = require("node:assert/strict");
const { text } = require("node:stream/consumers");
const { once } = require("node:events");
const { describe, test } = require("node:test");
const { Worker } = require("node:worker_threads");
const swc = require("@swc/core");
const stripper = require("@swc/wasm-typescript");
const { createMerger } = require("babel-plugin-partial-classes/merge");
const esbuild = require("esbuild");
const { fixtureNames, readFixture } = require("../../__tests__/support/fixture");
const { createProject } = require("../support/project");

const NEEDS_MORE_THAN_STRIPPING =
  /\b(?:enum|namespace) [\w.]+ \{|constructor\([^)]*\b(?:private|protected|public|readonly) /;

/** `differs` lists the fixtures that the compiler would get wrong if they were merged by hand, with the reason. */
const COMPILERS = {
  esbuild: {
    async compile(code, file) {
      const options = { loader: file.endsWith("x") ? "tsx" : "ts", target: "node20.20" };
      return (await esbuild.transform(code, options)).code;
    },
    differs: {
      "merging/enums": "It does not count on from a member whose value is a constant's.",
      "replace/initializer-unchanged": "It loses the name of an arrow function in a decorated class.",
    },
  },
  swc: {
    compile(code, file) {
      const parser = { syntax: "typescript", tsx: file.endsWith("x"), decorators: true };
      const transform = { decoratorVersion: "2022-03" };
      const jsc = { parser, transform, target: "es2022", experimental: { keepImportAttributes: true } };
      return swc.transformSync(code, { swcrc: false, jsc }).code;
    },
    differs: {
      "exports/decorated-default": "It gives a decorated default class no name.",
      "replace/initializer-unchanged": "It applies decorators in the order of an older proposal.",
    },
  },
  "Node's stripper": {
    compile: (code) => stripper.transformSync(code, { mode: "strip-only" }).code,
    accepts: ({ sources, files }) =>
      sources.every((file) => !file.endsWith("x") && !NEEDS_MORE_THAN_STRIPPING.test(files[file])),
    differs: {
      "exports/decorated-default": "Node has no decorators.",
      "replace/initializer-unchanged": "Node has no decorators.",
      "exports/type-export-of-an-import": "It keeps an import that is only used as a type.",
    },
  },
};

const fixtures = fixtureNames()
  .map(readFixture)
  .filter(({ stdout, sources }) => stdout !== undefined && sources.some((file) => /\.[cm]?tsx?$/.test(file)));

async function run(main) {
  const worker = new Worker(main, { stdout: true, execArgv: [] });
  return (await Promise.all([text(worker.stdout), once(worker, "exit")]))[0];
}

const merger = createMerger({ importExtension: "compiled" });
const outputOf = (file) => `out/${file.replace(/\.([cm]?)[jt]sx?$/, ".$1js")}`;

async function compileAndRun({ files, sources }, compile) {
  const project = createProject({ ...files, "out/package.json": { type: "module" } });
  for (const file of sources) {
    const code = merger.merge(project.path(file))?.code ?? project.read(file);
    project.write({ [outputOf(file)]: /\.[cm]?js$/.test(file) ? code : await compile(code, file) });
  }
  return run(project.path(outputOf(sources.find((file) => /^main\.\w+$/.test(file)))));
}

for (const [compiler, { compile, accepts = () => true, differs }] of Object.entries(COMPILERS)) {
  describe(compiler, () => {
    for (const fixture of fixtures.filter((each) => accepts(each) && !differs[each.name]))
      test(fixture.name, async () => assert.equal(await compileAndRun(fixture, compile), fixture.stdout));
  });
}
