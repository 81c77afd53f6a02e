const assert = require("node:assert/strict");
const { test } = require("node:test");
const { TYPE_ERROR } = require("../support/bundled-project");
const { CONFIG, createApp } = require("./project");
const { testBabelConfigOn, testNextOn } = require("./suite");

const configWith = (settings) =>
  `module.exports = require("babel-plugin-partial-classes/next")({ ...${CONFIG}, ...${JSON.stringify(settings)} });`;

testNextOn("turbopack");
testBabelConfigOn("turbopack");

test("a type error fails the build, by the tsconfig that the config names", async () => {
  const files = {
    ...TYPE_ERROR,
    "next.config.js": configWith({ typescript: { tsconfigPath: "tsconfig.app.json" } }),
    "tsconfig.json": { files: ["src/app/word.d.ts"] },
    "tsconfig.app.json": {},
  };
  assert.match(await createApp("turbopack", files, []).build(1), /src\/lamp\/Lamp\.light\.ts\(4,21\): error TS2322/);
});

test("the plugin's options in the Babel config are an error, since the adapter would not see them", async () => {
  const files = {
    "next.config.js": configWith({}),
    "babel.config.json": { presets: ["next/babel"], plugins: [["partial-classes", { exclude: "**/*.debug.ts" }]] },
  };
  assert.match(
    await createApp("turbopack", files, []).build(1),
    /\[invalid-option\] `exclude` is set in the Babel config/,
  );
});
