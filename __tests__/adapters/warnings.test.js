// A warning reaches each host through its own channel, once in a build.
const babel = require("@babel/core");
const { createWorkspace } = require("../support/workspace");
const { JEST, runNode } = require("./support/processes");

const FILES = {
  "babel.config.json": {
    presets: [["@babel/preset-env", { targets: { node: "current" } }]],
    plugins: ["partial-classes"],
  },
  "src/Pet.generated.js": "export const Pet = {};\n",
  "src/Pet.js": "export partial class Pet {}\n",
  "src/Pet.more.js": "export partial class Pet { more() {} }\n",
  "main.js": 'import "./src/Pet.js";\nimport "./src/Pet.more.js";\n',
};
const WARNING = /\[unjoined-part\][^]*?src\/Pet\.js:1:22/g;

test("@babel/cli prints it", () => {
  const { stderr } = runNode(createWorkspace(FILES).root, [
    require.resolve("@babel/cli/bin/babel.js"),
    "src",
    "-d",
    "lib",
  ]);
  expect(stderr.match(WARNING)).toHaveLength(1);
});

test("Rollup, Vite's server and webpack have it among their warnings, also from a warm cache", () => {
  const script = `
    const plugins = require("babel-plugin-partial-classes/vite")();
    async function main() {
      const seen = [];
      const collect = () => { const list = []; seen.push(list); return (warning) => list.push(warning.message ?? warning); };
      const { cache } = await require("rollup").rollup({ input: "main.js", plugins, onwarn: collect() });
      await require("rollup").rollup({ input: "main.js", plugins, onwarn: collect(), cache });

      const { createServer, createLogger } = await import("vite");
      const customLogger = { ...createLogger("silent"), warn: collect() };
      const server = await createServer({ plugins, customLogger, server: { middlewareMode: true, ws: false } });
      await server.ssrLoadModule("/main.js");
      await server.transformRequest("/src/Pet.js");
      await server.close();

      const options = { customize: require.resolve("babel-plugin-partial-classes/webpack"), cacheDirectory: ".cache" };
      for (const _ of [1, 2]) {
        const config = { mode: "development", entry: "./main.js", module: { rules: [{ loader: "babel-loader", options }] } };
        const stats = await require("util").promisify(require("webpack"))(config);
        stats.compilation.warnings.forEach(collect());
      }
      console.log(JSON.stringify(seen));
    }
    main();`;
  const { stdout, stderr } = runNode(createWorkspace(FILES).root, ["-e", script]);
  expect(JSON.parse(stdout).map((warnings) => warnings.join().match(WARNING)?.length)).toEqual([1, 1, 1, 1, 1]);
  expect(stderr).not.toMatch(WARNING);
});

test("Jest prints it once for all its workers, also from a warm cache", () => {
  const test = 'require("./main.js"); test("loads", () => {});';
  const jest = { preset: "babel-plugin-partial-classes", cacheDirectory: ".cache" };
  const { root } = createWorkspace({ ...FILES, "package.json": { jest }, "a.test.js": test, "b.test.js": test });
  for (const workers of ["2", "1"]) expect(runNode(root, [JEST, "-w", workers]).stderr.match(WARNING)).toHaveLength(1);
});

describe("needs-adapter", () => {
  function warningsUnder(name, options = {}) {
    const workspace = createWorkspace({ "A.js": "export partial class A {}" });
    const settings = { cwd: workspace.root, caller: { name }, plugins: [["partial-classes", options]] };
    return babel.transformFileSync(workspace.path("A.js"), settings).metadata.partialClasses.warnings;
  }
  beforeEach(() => jest.spyOn(console, "warn").mockImplementation(() => {}));
  afterEach(() => jest.restoreAllMocks());

  test.each([
    ["metro", "/metro"],
    ["next-babel-turbo-loader", "/next"],
  ])("tells %s of its adapter", (caller, entry) => {
    const message = expect.stringMatching(new RegExp(`A\\.js:1:22[^]*babel-plugin-partial-classes${entry}`));
    expect(warningsUnder(caller)).toEqual([{ name: "needs-adapter", message }]);
  });

  test("follows the `diagnostics` option, and spares a host that is never stale", () => {
    expect(warningsUnder("metro", { diagnostics: { "needs-adapter": "off" } })).toEqual([]);
    expect(() => warningsUnder("metro", { diagnostics: { "needs-adapter": "error" } })).toThrow("[needs-adapter]");
    expect(warningsUnder("@rollup/plugin-babel")).toEqual([]);
  });
});
