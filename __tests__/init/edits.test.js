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
  ["a config set up by hand", `${IMPORT};\nexport default make([partialClasses()]);`],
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
  ['export { default } from "shared";', "no single `export default`"],
  ["export default {", "it does not parse"],
  [Buffer.from("\uFEFFexport default {};", "utf16le"), "is not saved as UTF-8"],
  [Buffer.from("export default {}; // é", "latin1"), "is not saved as UTF-8"],
])("the lines to add are printed for %s", (text, reason) => {
  expect(expectLeftAlone(VITE, "vite.config.js", text, reason).printed).toContain(IMPORT);
});

test("JSON keeps its comments, trailing commas, line endings and byte-order mark", () => {
  const plugins = `"plugins": [{ "name": "${PACKAGE}" }]`;
  const marked = `\uFEFF{\r\n\t// é\r\n\t"compilerOptions": {\r\n\t\t"strict": true, // yes\r\n⟦\t\t${plugins},\r\n⟧\t},\r\n}`;
  expectAdded(VITE, "tsconfig.json", marked);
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
