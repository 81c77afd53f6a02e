// How a config is edited, whatever its tool.
const fs = require("node:fs");
const { setUpAllTools } = require("../../dist/init/all-tools");
const { PACKAGE, expectAdded, expectLeftAlone, init } = require("./support");

const VITE = { scripts: { dev: "vite" } };
const IMPORT = `import partialClasses from "${PACKAGE}/vite"`;

test.each([
  ["an empty object", `⟦${IMPORT};\n\n⟧export default {⟦ plugins: [partialClasses()] ⟧};\n`],
  [
    "single quotes, no semicolons and tabs",
    `import a from 'a' // why\n⟦import partialClasses from '${PACKAGE}/vite'\n⟧export default {\n\tbase: '/',\n⟦\tplugins: [partialClasses()],\n⟧}\n`,
  ],
  [
    "comments at the end of a list",
    `⟦${IMPORT};\n\n⟧export default {\n    plugins: [\n        a()⟦,⟧ // one, two\n        // b(),\n⟦        partialClasses()\n⟧    ],\n};`,
  ],
  [
    "an object with only a comment",
    `⟦${IMPORT};\n\n⟧export default {\n  /* options */\n⟦  plugins: [partialClasses()],\n⟧};\n`,
  ],
  [
    "CRLF and a byte-order mark",
    `\uFEFFimport a from "a";\r\n⟦${IMPORT};\r\n⟧export default {\r\n  base: "é",\r\n⟦  plugins: [partialClasses()],\r\n⟧};\r\n`,
  ],
  [
    "CommonJS, with a directive, a pragma and a type comment",
    `"use strict";\n// @ts-check\n⟦const partialClasses = require("${PACKAGE}/vite");\n\n⟧/** @type {X} */\nmodule.exports = { plugins: [(a())⟦, partialClasses()⟧] };`,
  ],
  [
    "a function with two results and a shared list",
    `⟦${IMPORT};\n\n⟧const plugins = [a()⟦, partialClasses()⟧];\nexport default defineConfig(async ({ mode }) => {\n  const b = () => { return 1; };\n  if (mode) return { plugins };\n  return { b, plugins } satisfies UserConfig;\n});`,
  ],
  [
    "a name that is taken",
    `⟦import partialClasses_ from "${PACKAGE}/vite";\n\n⟧const partialClasses = 1;\nexport default { plugins: [⟦partialClasses_()⟧] };`,
  ],
  ["an import that is not used yet", `import parts from "${PACKAGE}/vite";\nexport default { plugins: [⟦parts()⟧] };`],
  [
    "a list in which the plugin is a comment",
    `${IMPORT};\nexport default { plugins: [a()⟦, partialClasses()⟧ /* partialClasses() */] };`,
  ],
  [
    "a spread before the key",
    `${IMPORT};\nexport default { ...base, plugins: [...base.plugins⟦, partialClasses()⟧] };`,
  ],
  [
    "lines that end with CR alone",
    `⟦${IMPORT};\r\r⟧export default {\r  // ours\r  base: "/",\r⟦  plugins: [partialClasses()],\r⟧};\r`,
  ],
  ["a line that ends with spaces", `${IMPORT};\nexport default {\n  a,  \n⟦  plugins: [partialClasses()],\n⟧};`],
  ["an export by name", `${IMPORT};\nconst c = {⟦ plugins: [partialClasses()] ⟧};\nexport { c as default };`],
  [
    "an import of types alone",
    `import type P from "${PACKAGE}/vite";\n⟦${IMPORT};\n⟧export default {⟦ plugins: [partialClasses()] ⟧};`,
  ],
  [
    "a list that is filtered",
    `${IMPORT};\nexport default { plugins: [a && b()⟦, partialClasses()⟧].filter(Boolean) };`,
  ],
  [
    "a spread of an object in the same file",
    `${IMPORT};\nconst base = { plugins: [⟦partialClasses()⟧] };\nexport default { ...base, mode };`,
  ],
  [
    "configs that a function of the file makes",
    `${IMPORT};\nconst make = (mode) => ({ mode⟦, plugins: [partialClasses()]⟧ });\nexport default [make(1), ...modes.map(make)];`,
  ],
  [
    "a config that has the plugin for workers alone",
    `${IMPORT};\nexport default { worker: { plugins: () => [partialClasses()] }⟦, plugins: [partialClasses()]⟧ };`,
  ],
  [
    "several configs, of which one has the plugin",
    `${IMPORT};\nexport default [{ plugins: [partialClasses()] }, { plugins: [⟦partialClasses()⟧] }];`,
  ],
])("only the new lines change in %s", (_name, marked) => {
  expectAdded(VITE, "vite.config.ts", marked);
});

test.each([
  ["export default { ...base };", "`plugins` may come from a spread"],
  ["export default { plugins: [], ...base };", "`plugins` may come from a spread"],
  ["export default { plugins: pluginsFor(mode) };", "`plugins` is not a plain list"],
  ["const c = { plugins: [] };\nc.plugins = other;\nexport default c;", "`plugins` is assigned to later"],
  ["let c = {};\nc = other;\nexport default c;", "the config is not a plain object"],
  ["const c = {};\nexport default (c) => c;", "the config is not a plain object"],
  ["const a = b, b = a;\nexport default a;", "the config is not a plain object"],
  ['export { default } from "shared";', "no `export default`"],
  ["export default {", "it does not parse"],
  [Buffer.from("\uFEFFexport default {};", "utf16le"), "is not saved as UTF-8"],
  [Buffer.from("export default {}; // é", "latin1"), "is not saved as UTF-8"],
])("the lines to add are printed for %s", (text, reason) => {
  expect(expectLeftAlone(VITE, "vite.config.js", text, reason).printed).toContain(IMPORT);
});

describe("a config that cannot be edited", () => {
  const SHARED = {
    "with.ts": `${IMPORT};\nexport const list = [partialClasses()];\nexport default { plugins: list };`,
    "with.cjs": `exports.list = [require("${PACKAGE}/vite")()];`,
    "without.ts": `${IMPORT};\nimport own from "./vite.config";\nexport const plugins = [partialClasses()];\nexport default { ...own };`,
  };

  test.each([
    "export default make([partialClasses()]);",
    "const ours = partialClasses();\nexport default { plugins: more().concat(ours) };",
    "const config = load();\nconfig.plugins.push(partialClasses());\nexport default config;",
    "const c = load();\nc.plugins = [partialClasses()];\nif (a) c.plugins = [...c.plugins, b()];\nexport default c;",
    "let c;\nif (a) c = make([partialClasses()]);\nelse c = { plugins: [partialClasses()] };\nexport default c;",
    "export default { plugins: [partialClasses()], ...(a && { base }) };",
    'import base from "./with.js";\nexport default mergeConfig(base, {});',
    'import { list } from "./with";\nexport default { plugins: [...list] };',
    'const { list } = require("./with.cjs");\nexport default make(list);',
  ])("passes if the plugin always reaches it: %s", (text) => {
    expectAdded(VITE, "vite.config.ts", `${IMPORT};\n${text}`, SHARED);
  });

  test.each([
    "export default make(/* partialClasses() */);",
    "const unused = [partialClasses()];\nexport default make();",
    "export default { plugins: [partialClasses] };",
    "export default { plugins: [isTest && partialClasses()] };",
    "export default { plugins: [partialClasses()], ...other };",
    "export default [make([partialClasses()]), make([])];",
    "export default () => (a ? make([partialClasses()]) : make([]));",
    "const config = load();\nif (a) config.plugins.push(partialClasses());\nexport default config;",
    "const c = { plugins: [partialClasses()] };\nif (a) c.plugins = [];\nexport default c;",
    "function f() {\n  const c = make([partialClasses()]);\n}\nconst c = load();\nexport default c;",
    'import base from "./without";\nexport default { ...base };',
  ])("fails if it may not: %s", (text) => {
    expectLeftAlone(VITE, "vite.config.ts", `${IMPORT};\n${text}`, "It was left alone", SHARED);
  });
});

test("JSON keeps its comments, trailing commas, line endings and byte-order mark", () => {
  const plugins = `"plugins": [{ "name": "${PACKAGE}" }]`;
  const marked = `\uFEFF{\r\n\t// é\r\n\t"compilerOptions": {\r\n\t\t"strict": true, // yes\r\n⟦\t\t${plugins},\r\n⟧\t},\r\n}`;
  expectAdded(VITE, "tsconfig.json", marked);
});

test("settings of the wrong type are no obstacle", () => {
  const project = init(
    { scripts: { build: "tsc -b" }, partialClasses: { unmarked: 5 } },
    {
      "tsconfig.json": { references: [{}, { path: "empty.json" }], compilerOptions: { outDir: 5 } },
      "empty.json": "",
      ".oxlintrc.json": { ignorePatterns: "a", files: null },
    },
  );
  expect(project.changed).toEqual(["package.json", "tsconfig.json", "empty.json"]);
});

test("a file keeps its permissions, and a link to it stays a link", () => {
  const { root, write, path, read } = init({ scripts: { dev: "partial-classes build" } });
  write({ "shared/vite.js": "export default {};" });
  fs.chmodSync(path("shared/vite.js"), 0o750);
  fs.symlinkSync(path("shared/vite.js"), path("vite.config.js"));
  setUpAllTools(root).files.save();
  expect(read("shared/vite.js")).toContain("partialClasses()");
  expect(fs.statSync(path("shared/vite.js")).mode & 0o777).toBe(0o750);
});

test("nothing is written if a file has changed since the changes were shown", () => {
  const { root, write, read } = init({ scripts: { dev: "partial-classes build" } });
  write({ "vite.config.js": "export default {};", ".prettierrc": "{}" });
  const { files } = setUpAllTools(root);
  write({ ".prettierrc": '{ "semi": false }' });
  expect(() => files.save()).toThrow(".prettierrc has changed in the meantime");
  expect(read("vite.config.js")).toBe("export default {};");
});
