// What each tool's config gets.
const { setUpAllTools } = require("../../dist/init/all-tools");
const { printFaults } = require("../../dist/init/report");
const { createWorkspace } = require("../support/workspace");
const { PACKAGE, expectAdded, expectLeftAlone, init } = require("./support");

const runs = (script, more) => ({ scripts: { go: script }, ...more });
const ANY = runs("partial-classes build");
const NAMED = { name: "partial-classes" };
const PLUGIN = expect.arrayContaining([expect.objectContaining(NAMED)]);
const imported = (entry, name = "partialClasses") => `import ${name} from "${PACKAGE}/${entry}";`;
const required = (entry, name = "partialClasses") => `const ${name} = require("${PACKAGE}/${entry}");`;

test.each([
  ["conf/b.json", runs("babel src --config-file ./conf/b.json"), `{⟦ "plugins": ["partial-classes"] ⟧}`],
  ["babel.config.json", runs("babel src"), `{ "plugins": [["other", {}]⟦, "partial-classes"⟧] }`],
  [".babelrc", runs("babel src"), `{ "plugins": ["${PACKAGE}"] }`],
  [
    ".babelrc",
    runs("babel src"),
    `{ "env": { "test": { "plugins": ["partial-classes"] } }⟦, "plugins": ["partial-classes"]⟧ }`,
  ],
  [
    "app/vite.config.js",
    runs("vite build app"),
    `⟦${imported("vite")}\n\n⟧export default {⟦ plugins: [partialClasses()] ⟧};`,
  ],
  [
    "next.config.js",
    runs("next build"),
    `${required("next", "wrap")}\nmodule.exports = wrap({});\nif (a) module.exports = ⟦wrap(⟧{}⟦)⟧;`,
  ],
  [
    "next.config.js",
    runs("next build"),
    `⟦${required("next", "withPartialClasses")}\n\n⟧module.exports = {};\nmodule.exports = ⟦withPartialClasses(⟧withOther(module.exports)⟦)⟧;`,
  ],
  [
    "next.config.js",
    runs("next build"),
    `${required("next", "wrap")}\nmodule.exports = [a, wrap].reduce((config, each) => each(config), {});`,
  ],
  [
    "eslint.config.js",
    ANY,
    `${imported("eslint")}\nconst unused = partialClasses;\nexport default [⟦partialClasses⟧];`,
  ],
  ["eslint.config.js", ANY, `${imported("eslint")}\nexport default preset({}).append(partialClasses);`],
  ["jest.config.js", runs("jest"), `module.exports = make({ transform: { ts: require.resolve("${PACKAGE}/jest") } });`],
  [
    "babel.config.js",
    runs("babel src"),
    `module.exports = function (api) { api.cache(true); return { presets: []⟦, plugins: ["partial-classes"]⟧ }; };`,
  ],
  ["babel.config.js", runs("expo start", { dependencies: { expo: "*" } }), `module.exports = { presets: [] };`],
  [
    "rollup.config.mjs",
    runs("rollup -c"),
    `⟦${imported("vite")}\n\n⟧export default [{ plugins: [⟦partialClasses()⟧] }];`,
  ],
  [
    "config/v.mts",
    runs("vitest --config ./config/v.mts"),
    `⟦${imported("vite")}\n\n⟧export default {⟦ plugins: [partialClasses()] ⟧};`,
  ],
  [
    "vitest.config.ts",
    runs("vitest"),
    `⟦${imported("vite")}\n\n⟧export default { test: { projects: [{ extends: true }, { plugins: [⟦partialClasses()⟧] }] }⟦, plugins: [partialClasses()]⟧ };`,
  ],
  [
    "tsdown.config.ts",
    runs("tsdown"),
    `⟦${imported("vite")}\n\n⟧export default { dts: false⟦, plugins: [partialClasses()]⟧ };`,
  ],
  [
    "tsup.config.ts",
    runs("tsup"),
    `⟦${imported("esbuild")}\n\n⟧export default { esbuildPlugins: [⟦partialClasses(), ⟧a()] };`,
  ],
  [
    "scripts/bundle.mjs",
    runs("node scripts/bundle.mjs"),
    `import * as esbuild from "esbuild";\n⟦${imported("esbuild")}\n⟧const options = {\n  plugins: [ // ours\n⟦    partialClasses(),\n⟧    a(),\n  ],\n};\nawait (watch ? esbuild.context(options) : esbuild.build(options));`,
  ],
  [
    "build.ts",
    runs("bun build.ts"),
    `⟦${imported("esbuild")}\n\n⟧await Bun.build({ outdir⟦, plugins: [partialClasses()]⟧ });`,
  ],
  [
    "next.config.js",
    runs("next build"),
    `⟦${required("next", "withPartialClasses")}\n\n⟧module.exports = ⟦withPartialClasses(⟧withMDX({})⟦)⟧;`,
  ],
  [
    "next.config.mjs",
    runs("next build"),
    `⟦${imported("next", "withPartialClasses").slice(0, -1)}\n\n⟧export default ⟦withPartialClasses(⟧function config() {}⟦);⟧`,
  ],
  [
    "metro.config.js",
    runs("expo start"),
    `const { get } = require("expo/metro-config");\n⟦${required("metro", "withPartialClasses")}\n⟧module.exports = ⟦withPartialClasses(⟧get(__dirname)⟦)⟧;`,
  ],
  [
    "webpack.config.js",
    runs("webpack"),
    `module.exports = { module: { rules: [{ loader: "babel-loader", options: { a: 1⟦, customize: require.resolve("${PACKAGE}/webpack")⟧ } }] } };`,
  ],
  [
    "eslint.config.js",
    ANY,
    `⟦${imported("eslint")}\n\n⟧export default tseslint.config(\n  a,\n  { rules: {} }⟦,\n  partialClasses⟧\n);`,
  ],
  ["eslint.config.cjs", ANY, `⟦${required("eslint")}\n\n⟧module.exports = [...a⟦, partialClasses⟧];`],
  [".prettierrc", ANY, `{ "plugins": ["sorter"⟦, "${PACKAGE}/prettier"⟧] }`],
  [".prettierrc", ANY, `# ours\r\nsemi: false⟦\r\nplugins:\r\n  - ${PACKAGE}/prettier\r\n⟧`],
  [".prettierrc", ANY, `⟦{ "plugins": ["${PACKAGE}/prettier"] }\n⟧`],
  [".prettierrc.yaml", ANY, `plugins:\n- sorter # first\n⟦- ${PACKAGE}/prettier\n⟧semi: false\n`],
  [".prettierrc.yml", ANY, `  semi: false\n⟦  plugins:\n    - ${PACKAGE}/prettier\n⟧`],
  [".prettierrc.yml", ANY, `plugins: [sorter⟦, "${PACKAGE}/prettier"⟧]\n`],
  ["prettier.config.js", ANY, `export default { semi: false⟦, plugins: ["${PACKAGE}/prettier"]⟧ };`],
  ["jest.config.json", runs("jest"), `{ "verbose": true⟦, "preset": "${PACKAGE}"⟧ }`],
  [
    "bunfig.toml",
    runs("bun test"),
    `⟦preload = ["${PACKAGE}/register"]\n⟧[install]\nexact = true\n⟦\n[test]\npreload = ["${PACKAGE}/register"]\n⟧`,
  ],
])("%s (%#)", (name, manifest, marked) => {
  expectAdded(manifest, name, marked);
});

test.each([
  [
    "vite.config.js",
    runs("vite", { devDependencies: { vite: "^5.4.0" } }),
    "export default {};",
    "needs vite 7.0 or later",
  ],
  ["vitest.config.js", runs("vitest"), "export default { test: { projects: load() } };", "one of its `projects`"],
  ["tsdown.config.ts", runs("tsdown", { exports: { types: "./a.d.ts" } }), "export default {};", "check --declaration"],
  ["jest.config.js", runs("jest"), `module.exports = make({ setupFiles: ["${PACKAGE}"] });`, "not a plain object"],
  ["jest.config.js", runs("jest"), `module.exports = require("next/jest")()({ preset: "${PACKAGE}" });`, "next/babel"],
  [
    ".prettierrc",
    ANY,
    `{ "plugins": ["${PACKAGE}/prettier", "prettier-plugin-organize-imports"] }`,
    "has to come after",
  ],
  [".prettierrc", ANY, `"@acme/prettier-config"`, "a shared config"],
  ["bunfig.toml", runs("bun test"), `preload = ["${PACKAGE}/register"]`, "has `preload`"],
  ["tsup.config.ts", runs("tsup"), "export default { dts: true };", "check --declaration"],
  ["tsdown.config.ts", runs("tsdown", { types: "a.d.ts" }), "export default {};", "check --declaration"],
  ["build.js", runs("node build.js"), `require("esbuild").buildSync({});`, "`buildSync` takes no plugins"],
  ["next.config.js", ANY, "export default function a() {}\na.b = 1;", "uses the function that it exports"],
  ["jest.config.js", runs("jest"), `module.exports = { preset: "jest-expo" };`, "not a known one"],
  ["jest.config.js", runs("jest"), `module.exports = { transform: { "\\\\.ts$": "other" } };`, "not a known one"],
  ["node_modules/a/vite.js", runs("vite -c node_modules/a/vite.js"), "export default {};", "outside this package"],
  ["bunfig.toml", runs("bun test"), `preload = ["a.ts"]`, "has `preload`"],
  [".eslintrc.json", ANY, "{}", "takes a flat config"],
  ["eslint.config.js", ANY, "export default antfu({});", "not a plain list"],
  [".babelrc", runs("babel src"), "{ plugins: [] }", "line 1 of .babelrc is not valid JSON"],
])("%s is left to the user (%#)", (name, manifest, text, reason) => {
  expectLeftAlone(manifest, name, text, reason);
});

test.each([
  [runs("vite"), "vite.config.mjs", "plugins: [partialClasses()]"],
  [runs("vitest run"), "vitest.config.mjs", "plugins: [partialClasses()]"],
  [runs("next dev"), "next.config.mjs", "withPartialClasses({})"],
  [runs("expo", { dependencies: { expo: "*" } }), "metro.config.js", "withPartialClasses(getDefaultConfig(__dirname))"],
  [runs("webpack"), "webpack.config.mjs", `loader: "${PACKAGE}/loader"`],
  [runs("babel src"), "babel.config.json", `"plugins": ["partial-classes"]`],
])("a tool with no config gets one (%#)", (manifest, name, text) => {
  const project = init(manifest);
  expect(project.changed).toEqual([name]);
  expect(project.read(name)).toContain(text);
});

test.each([
  [
    "rollup -c",
    "rollup.config.cjs",
    "[{ input: 'a' }].map(({ input }) => ({ input }))",
    [{ input: "a", plugins: [PLUGIN] }],
  ],
  ["rolldown -c", "rolldown.config.cjs", "{ plugins: [{ name: 'a' }] }", { plugins: [{ name: "a" }, PLUGIN] }],
  ["tsdown", "tsdown.config.cjs", "{ entry: 'a' }", { entry: "a", plugins: [PLUGIN] }],
  ["tsup", "tsup.config.cjs", "{ esbuildPlugins: [{ name: 'a' }] }", { esbuildPlugins: [NAMED, { name: "a" }] }],
  ["eslint", "eslint.config.cjs", "[{ name: 'a' }]", [{ name: "a" }, { processor: expect.anything() }]],
])("the config of %s loads, with its own settings and the adapter", (script, name, value, expected) => {
  const project = init(runs(script), { [name]: `module.exports = ${value};` });
  expect(require(project.path(name))).toMatchObject(expected);
});

test("a script that uses the default config gets one, whatever others there are", () => {
  const project = init(runs("vitest && vitest -c vitest.e2e.config.ts"), {
    "vitest.e2e.config.ts": "export default {};",
  });
  expect(project.changed).toEqual(["vitest.e2e.config.ts", "vitest.config.mjs"]);
});

test.each([
  [
    "vitest",
    "vitest.config.js",
    `export default { test: { projects: ["apps/*", "!apps/old"] } };`,
    "vitest.config.mjs",
  ],
  ["jest", "jest.config.json", { projects: ["<rootDir>/apps/a*"] }, "jest.config.json"],
])("the projects that %s names by a glob are set up too, unless they are packages", (tool, name, config, created) => {
  const files = { [name]: config, "apps/a/a.ts": "", "apps/another/package.json": {}, "apps/old/a.ts": "" };
  const project = init(runs(tool), files);
  expect(project.changed.filter((file) => file !== name)).toEqual([`apps/a/${created}`]);
  expect(project.faults).toBe("");
});

test("Prettier's settings in a package.json further up are not hidden by a new config", () => {
  const { path } = createWorkspace({
    "package.json": { prettier: { semi: false } },
    "app/package.json": runs("partial-classes build", { devDependencies: { prettier: "*" } }),
  });
  const setup = setUpAllTools(path("app"));
  expect(setup.files.changes).toEqual([]);
  expect(printFaults(setup)).toEqual([expect.stringContaining("../package.json is outside this package")]);
});

test("a config that one tool's script names gets no other tool's lines", () => {
  const project = init(runs("vitest --config e2e.ts && next build"), { "e2e.ts": "export default {};" });
  expect(project.read("e2e.ts")).not.toContain("/next");
});

describe("webpack and Rspack", () => {
  const rulesOf = (project, name) => require(project.path(name)).module.rules;
  const RULE = { test: /\.[cm]?[jt]sx?$/, exclude: /node_modules/, enforce: "pre", loader: `${PACKAGE}/loader` };

  test.each([
    ["webpack", `use: "ts-loader"`, { use: { loader: "ts-loader", options: { transpileOnly: true } } }],
    ["webpack", `loader: "swc-loader"`, { loader: "swc-loader" }],
    ["rspack", `loader: "builtin:swc-loader"`, { loader: "builtin:swc-loader" }],
  ])("%s with %s gets the loader", (tool, use, expected) => {
    const name = `${tool}.config.js`;
    const project = init(runs(tool), { [name]: `module.exports = { module: { rules: [{ ${use} }] } };` });
    expect(rulesOf(project, name)).toEqual([expected, RULE]);
  });

  test("rules in a file of their own are found through imports, and a config with no compiler gets the loader too", () => {
    const project = init(runs("webpack -c config/app.js && webpack -c config/worker.js"), {
      "config/app.js": `module.exports = { module: { rules: require("./rules") } };`,
      "config/rules.js": `module.exports = [{ test: /ts/, loader: "ts-loader" }];`,
      "config/worker.js": `const unused = "${PACKAGE}/loader";\nmodule.exports = {};`,
    });
    const own = { test: /ts/, loader: "ts-loader", options: { transpileOnly: true } };
    expect(rulesOf(project, "config/app.js")).toEqual([own, RULE]);
    expect(rulesOf(project, "config/worker.js")).toEqual([RULE]);
  });

  test("each babel-loader gets the adapter", () => {
    const customize = `customize: require.resolve("${PACKAGE}/webpack")`;
    const rules = `{ loader: "babel-loader", options: { ${customize} } }, { use: require.resolve("babel-loader") }`;
    const project = init(runs("webpack"), {
      "webpack.config.js": `module.exports = { module: { rules: [${rules}] } };`,
    });
    const [first, second] = rulesOf(project, "webpack.config.js");
    expect(second.use).toEqual({ loader: require.resolve("babel-loader"), options: first.options });
  });

  test("of configs that are merged, the one with the rule changes, and an ES module resolves the adapter", () => {
    const project = init(runs("webpack -c webpack.dev.mjs"), {
      "webpack.common.mjs": `export default { module: { rules: [{ use: ["babel-loader"] }] } };`,
      "webpack.dev.mjs": `import { merge } from "webpack-merge";\nimport common from "./webpack.common.mjs";\nexport default merge(common, {});`,
    });
    expect(project.changed).toEqual(["webpack.common.mjs"]);
    expect(project.read("webpack.common.mjs")).toMatch(/^import { fileURLToPath }[^]*customize: fileURLToPath\(import/);
  });
});

describe("Jest", () => {
  const TRANSFORMER = `${PACKAGE}/jest`;

  test.each([
    [undefined, { preset: PACKAGE }],
    [{ transform: { js: ["babel-jest", { a: 1 }] } }, { transform: { js: [TRANSFORMER, { a: 1 }] }, preset: PACKAGE }],
    [
      { transform: { ts: ["@swc/jest", { a: 1 }], css: "other" } },
      { transform: { ts: [TRANSFORMER, { transformer: ["@swc/jest", { a: 1 }] }], css: "other" }, preset: PACKAGE },
    ],
    [
      { preset: PACKAGE, transform: { ts: "@swc/jest" } },
      { preset: PACKAGE, transform: { ts: [TRANSFORMER, { transformer: "@swc/jest" }] } },
    ],
    [
      { preset: "ts-jest" },
      { preset: "ts-jest", transform: { "\\.tsx?$": [TRANSFORMER, { transformer: "ts-jest" }] } },
    ],
    [
      { preset: "ts-jest", transform: { js: "babel-jest" } },
      { preset: "ts-jest", transform: { "\\.tsx?$": [TRANSFORMER, { transformer: "ts-jest" }], js: TRANSFORMER } },
    ],
    [{ projects: [{ preset: PACKAGE }, {}] }, { projects: [{ preset: PACKAGE }, { preset: PACKAGE }] }],
  ])("%j in package.json", (jest, expected) => {
    const project = init(runs("jest", { jest }), { "tsconfig.json": {} });
    expect(project.json().jest).toEqual(expected);
    expect(project.json("tsconfig.json").compilerOptions.isolatedModules).toBe(jest?.preset === "ts-jest" || undefined);
    expect(project.faults).toBe("");
  });

  test("the tsconfig that ts-jest is given is the one to change", () => {
    const jest = { transform: { ts: ["ts-jest", { tsconfig: "<rootDir>/spec.json" }] } };
    expect(init(runs("jest", { jest }), { "spec.json": {} }).json("spec.json").compilerOptions.isolatedModules).toBe(
      true,
    );
  });

  test("the config that ts-jest writes gets an entry before its own", () => {
    const config = `const createDefaultPreset = () => ({ ts: "ts-jest" });\nconst own = createDefaultPreset();\nmodule.exports = { transform: { ...own } };`;
    const project = init(runs("jest"), { "jest.config.js": config, "tsconfig.json": {} });
    expect(Object.values(require(project.path("jest.config.js")).transform)).toEqual([
      [TRANSFORMER, { transformer: "ts-jest" }],
      "ts-jest",
    ]);
  });
});

test.each([
  [{}, {}, { require: [`${PACKAGE}/register`] }],
  [{ mocha: { require: "tsx" } }, {}, { require: [`${PACKAGE}/register`, "tsx"] }],
  [{}, { ".mocharc.yml": "require: '@babel/register'" }, undefined],
])("mocha (%#)", (more, files, expected) => {
  expect(init(runs("mocha", more), files).json().mocha).toEqual(expected);
});

describe("the editor", () => {
  test("each referenced project gets the plugin, beside those that it inherits", () => {
    const project = init(ANY, {
      "tsconfig.json": { files: [], references: [{ path: "./app" }] },
      "base.json": { compilerOptions: { plugins: [{ name: "other" }] } },
      "app/tsconfig.json": { extends: "../base.json" },
    });
    expect(project.changed).toEqual(["app/tsconfig.json"]);
    expect(project.json("app/tsconfig.json").compilerOptions.plugins).toEqual([{ name: "other" }, { name: PACKAGE }]);
    expect(project.faultsBefore).toBe("");
  });

  test("TypeScript 7.0 needs the language server, and 7.1", () => {
    const project = init(runs("tsc", { devDependencies: { typescript: "~7.0.2" } }), { "tsconfig.json": {} });
    expect(project.changed).toEqual(["package.json"]);
    expect(project.printed).toMatch(/lsp --stdio[^]* typescript@7\.1$/);
  });
});

test.each([
  ["/** @partial */\nclass A {} // a partial class of things", {}, /^$/],
  ["export partial class A {}", {}, /^Oxlint, in src\/A.ts, would fail/],
  ["export partial class A {}", { ignorePatterns: ["A.ts"] }, /^$/],
])("Oxlint is a fault only if it meets the keyword (%#)", (source, config, faults) => {
  const project = init(ANY, { ".oxlintrc.json": config, "src/A.ts": source });
  expect(project.faults).toMatch(faults);
  expect(project.printed).toContain("Write `/** @partial */`");
});

describe("generated folders", () => {
  const GENERATED = "/* This file was auto-generated. */\nexport class Pet {}";

  test("are found by their names or their headers", () => {
    const project = init(ANY, {
      "generated/a/Pet.ts": "export class Pet {}",
      "src/api/models/Pet.ts": GENERATED,
      "src/api/index.ts": "",
      "src/mixed/Pet.ts": GENERATED,
      "src/mixed/Own.ts": "",
      "src/gen/Own.ts": "// @generated by partial-classes from a and b.",
      "dist/generated/Pet.js": GENERATED,
    });
    expect(project.json().partialClasses).toEqual({
      namespaces: [["src/**", "generated/**"]],
      unmarked: ["generated/**", "src/api/**"],
    });
    expect(project.faultsBefore).toBe("");
  });

  test("get no namespace that would join parts which are apart", () => {
    const part = "export partial class Row {}";
    const project = init(ANY, { "src/api/Pet.ts": GENERATED, "src/a/Row.ts": part, "src/b/Row.ts": part });
    expect(project.changed).toEqual([]);
    expect(project.printed).toMatch(/the parts called `Row`[^]*"unmarked": \["src\/api\/\*\*"\]/);
  });
});
