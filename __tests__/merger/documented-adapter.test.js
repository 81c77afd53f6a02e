const fs = require("node:fs");
const { createChangingProject } = require("../adapters/support/changes");
const { jsonLines, runNode } = require("../adapters/support/processes");
const { PACKAGE_ROOT } = require("../support/workspace");

const [loader] = /^\/\/ parts-loader\.cjs\n[^]*?(?=^```)/m.exec(
  fs.readFileSync(`${PACKAGE_ROOT}/docs/merger.md`, "utf8"),
);

test("the manual's adapter sees every change, with webpack's cache warm", () => {
  const project = createChangingProject({
    "parts-loader.cjs": loader,
    "babel.config.json": { presets: ["@babel/preset-typescript"] },
    "build.js": `
      const compiler = require("webpack")({
        mode: "development",
        entry: "./src/main.ts",
        resolve: { extensions: [".ts"] },
        cache: { type: "filesystem", cacheDirectory: require("path").resolve(".cache") },
        module: { rules: [{ use: ["babel-loader", "./parts-loader.cjs"] }] },
      });
      compiler.run(() => compiler.close(() => require("./dist/main.js")));`,
  });
  const build = () => jsonLines(runNode(project.root, ["build.js"]).stdout)[0];
  expect(build()).toEqual(project.expected);
  project.change(...project.names);
  expect(build()).toEqual(project.expected);
});
