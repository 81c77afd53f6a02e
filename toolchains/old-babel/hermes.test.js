// Beside a plugin that overrides parsing, as React Native's preset has.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { describe, test } = require("node:test");
const babel = require("@babel/core");
const { createProject } = require("../support/project");

const HERMES = "babel-plugin-syntax-hermes-parser";
const PARTIAL = "babel-plugin-partial-classes";

const cartWith = (marker) => ({
  "Cart.generated.js": `// @flow\nexport ${marker} class Cart {\n  #items: number[] = [1, 2];\n}\n`,
  "Cart.js": `// @flow\nexport ${marker} class Cart {\n  size(): number { return this.#items.length; }\n}\n`,
  "main.js": `import { Cart } from "./Cart.generated.js";\nconsole.log(new Cart().size());\n`,
});

function build(sources, config) {
  const project = createProject({ "package.json": { type: "module" }, ...sources });
  const options = { cwd: project.root, configFile: false, presets: ["@babel/preset-flow"], ...config };
  for (const name of Object.keys(sources))
    project.write({ [`out/${name}`]: babel.transformFileSync(project.path(name), options).code });
  return project;
}

const run = (project) => execFileSync(process.execPath, [project.path("out/main.js")], { encoding: "utf8" });

const ORDERS = {
  "listed first": (hermes) => ({ plugins: [hermes, PARTIAL] }),
  "listed last": (hermes) => ({ plugins: [PARTIAL, hermes] }),
  "in a preset with a pass of its own": (hermes) => ({
    passPerPreset: true,
    plugins: [PARTIAL],
    presets: ["@babel/preset-flow", { plugins: [hermes] }],
  }),
};

for (const [order, configWith] of Object.entries(ORDERS)) {
  describe(`Hermes ${order}`, () => {
    test("the comment spelling works", () => {
      assert.equal(run(build(cartWith("/** @partial */"), configWith(HERMES))), "2\n");
    });

    test("the keyword's error names the plugin and the other spelling", () => {
      assert.throws(
        () => build(cartWith("partial"), configWith(HERMES)),
        ({ message }) =>
          ["'syntax-hermes-parser' overrides parsing", "Cart.generated.js:2:8", "/** @partial */"].every((text) =>
            message.includes(text),
          ),
      );
    });

    test("the keyword works in a file that Hermes leaves alone", () => {
      const sources = Object.entries(cartWith("partial")).map(([name, text]) => [name, text.replace("// @flow", "")]);
      const config = configWith([HERMES, { parseLangTypes: "flow" }]);
      assert.equal(run(build(Object.fromEntries(sources), config)), "2\n");
    });

    test("Hermes still parses a file with no part", () => {
      const project = build({ "main.js": "hook useTwo() { return 2; }\nconsole.log(useTwo());" }, configWith(HERMES));
      assert.equal(run(project), "2\n");
    });
  });
}
