const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const { TraceMap, eachMapping, originalPositionFor, sourceContentFor } = require("@jridgewell/trace-mapping");
const { splitIntoParts } = require("../support/split");
const { PACKAGE_ROOT, createWorkspace } = require("../support/workspace");
const { runNode } = require("./support/processes");

const HOME = 'import "../data/Person.data.js";\nexport partial class Person {\n  home() { return "at home"; }\n}\n';
const PART = 'import "../src/Person.js";\n\nexport partial class Person {\n  fail() { throw new Error("far"); }\n}\n';

const printer = { generatorOverride: (ast, options, code, generate) => generate(ast, options, code) };

function compile(workspace, file, options) {
  const settings = { cwd: workspace.root, configFile: false, sourceMaps: true, plugins: [PACKAGE_ROOT] };
  return babel.transformFileSync(workspace.path(file), { ...settings, ...options });
}

/** Where the first `text` in the output came from. */
function originOf({ code, map }, text) {
  const before = code.slice(0, code.indexOf(text)).split("\n");
  const traced = new TraceMap(map);
  const { source, line, column } = originalPositionFor(traced, { line: before.length, column: before.at(-1).length });
  return { source, line, column, content: sourceContentFor(traced, source) };
}

test("the home's map leads to each part, and holds its content", () => {
  const result = compile(createWorkspace({ "src/Person.js": HOME, "data/Person.data.js": PART }), "src/Person.js");
  expect(originOf(result, "throw")).toEqual({ source: "../data/Person.data.js", line: 4, column: 11, content: PART });
  expect(originOf(result, "return")).toEqual({ source: "Person.js", line: 3, column: 11, content: HOME });
});

test.each([
  ["this plugin", []],
  ["another", [printer]],
])("a file whose lines end in a bare CR moves no other part's lines, printed by %s", (_name, others) => {
  const workspace = createWorkspace({ "src/Person.js": HOME.replaceAll("\n", "\r"), "data/Person.data.js": PART });
  const result = compile(workspace, "src/Person.js", { plugins: [PACKAGE_ROOT, ...others] });
  expect(originOf(result, "throw")).toEqual({ source: "../data/Person.data.js", line: 4, column: 11, content: PART });
});

test("the map of real code is the same whoever prints it, and whichever file is compiled first", () => {
  const text = fs.readFileSync(path.join(PACKAGE_ROOT, "node_modules/lru-cache/dist/esm/index.js"), "utf8");
  const files = splitIntoParts({ "cache.js": text.replace(/\/\/# sourceMappingURL.*/, "") });
  const printedByAnother = compile(createWorkspace(files), "cache.js", { plugins: [PACKAGE_ROOT, printer] });

  // By then the trees that the group was found with are gone, and each part is parsed again.
  const workspace = createWorkspace({ ...files, "other.js": "export partial class Other {}" });
  for (const file of ["cache.part2.js", "other.js"]) compile(workspace, file);
  const { code, map } = compile(workspace, "cache.js", { plugins: [PACKAGE_ROOT, [PACKAGE_ROOT, {}, "twice"]] });

  expect(code).toBe(printedByAnother.code);
  expect(map).toEqual(printedByAnother.map);
  const named = [];
  // The last line is the exports that the home gains, which nobody wrote.
  const lastLine = code.split("\n").length;
  eachMapping(new TraceMap(map), (mapping) => mapping.name && mapping.generatedLine < lastLine && named.push(mapping));
  expect(new Set(named.map(({ source }) => source))).toEqual(new Set(Object.keys(files)));
  const isOnItsLine = ({ source, originalLine, name }) => files[source].split("\n")[originalLine - 1].includes(name);
  expect(named.filter((mapping) => !isOnItsLine(mapping))).toEqual([]);
});

describe("a stack trace names the part's own line", () => {
  const FILES = {
    "babel.config.json": { plugins: ["partial-classes", "@babel/transform-modules-commonjs"] },
    "src/Person.js": HOME,
    "data/Person.data.js": PART,
    "src/main.js": 'import { Person } from "../data/Person.data.js";\nnew Person().fail();',
  };

  test("in the output of @babel/cli", () => {
    const { root, path } = createWorkspace(FILES);
    runNode(root, [require.resolve("@babel/cli/bin/babel.js"), ".", "--out-dir", "lib", "--source-maps"]);
    const { stderr } = runNode(root, ["--enable-source-maps", "lib/src/main.js"], { status: 1 });
    expect(stderr).toContain(`(${path("data/Person.data.js")}:4:18)`);
  });

  test("under @babel/register", () => {
    const { root, path } = createWorkspace(FILES);
    const { stderr } = runNode(root, ["-r", "@babel/register", "src/main.js"], {
      status: 1,
      env: { BABEL_DISABLE_CACHE: "1" },
    });
    expect(stderr).toContain(`(${path("data/Person.data.js")}:4:18)`);
  });
});

describe("an incoming map", () => {
  const SCHEMA = '\n\n\n/** @partial */\nexport class Person {\n  made(): string { return "made"; }\n}\n';
  const OWN = "\n/** @partial */\nexport class Person {\n  own(): number { return 42; }\n}\n";
  const fromTypeScript = (code, sourceFileName) =>
    babel.transformSync(code, {
      configFile: false,
      filename: "x.ts",
      presets: ["@babel/preset-typescript"],
      sourceMaps: true,
      sourceFileName,
    });
  const inline = ({ code, map }) =>
    `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
  const made = fromTypeScript(SCHEMA, "../schema/Person.ts");
  const own = fromTypeScript(OWN, "own.ts");

  test.each([
    ["inline", { "src/Person.generated.js": inline(made), "src/Person.js": inline(own) }, {}],
    [
      "in a file, and in an option",
      {
        "src/Person.generated.js": `${made.code}\n//# sourceMappingURL=../maps/made.map`,
        "maps/made.map": made.map,
        "src/Person.js": own.code,
      },
      { inputSourceMap: own.map },
    ],
  ])("is followed for the home and for a part: %s", (_name, files, options) => {
    const result = compile(createWorkspace(files), "src/Person.js", options);
    expect(originOf(result, '"made"')).toEqual({ source: "../schema/Person.ts", line: 6, column: 26, content: SCHEMA });
    expect(originOf(result, "42")).toEqual({ source: "own.ts", line: 4, column: 25, content: OWN });
    expect(result.code).not.toContain("sourceMappingURL");
  });

  test.each([
    ["missing", `${made.code}\n//# sourceMappingURL=missing.map`, {}],
    ["broken", `${made.code}\n//# sourceMappingURL=data:application/json;base64,e3s=`, {}],
    ["turned off", inline(made), { inputSourceMap: false }],
  ])("that is %s leaves the part as the source", (_name, generated, options) => {
    const workspace = createWorkspace({ "src/Person.generated.js": generated, "src/Person.js": own.code });
    const result = compile(workspace, "src/Person.js", options);
    expect(originOf(result, '"made"')).toMatchObject({ source: "Person.generated.js", content: generated });
  });
});

test.each([
  ["its path", (path) => path.buildCodeFrameError("No throwing.")],
  ["the file", (path, file) => file.buildCodeFrameError(path.node, "No throwing.")],
])("another plugin's error, built from %s, shows the part's own line", (_name, build) => {
  const strict = () => ({
    visitor: {
      ThrowStatement(path, { file }) {
        throw build(path, file);
      },
    },
  });
  const workspace = createWorkspace({ "src/Person.js": HOME, "data/Person.data.js": PART });
  expect(() => compile(workspace, "src/Person.js", { plugins: [strict, PACKAGE_ROOT], highlightCode: false })).toThrow(
    /data\/Person\.data\.js:4:12: No throwing\.[^]*> 4 \| {3}fail\(\)/,
  );
});
