// A project with a template, and the two ways in which users meet it: Babel and the command line.
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const babel = require("@babel/core");
const { createWorkspace, PACKAGE_ROOT } = require("../support/workspace");

const ENTRY = {
  template: "t/entity.vm",
  model: "model/*.yaml",
  each: "entities",
  as: "e",
  output: "src/${e.name}.made.js",
  helpers: "t/helpers.js",
};

const manifest = (entry = {}, options = {}) => ({ partialClasses: { generate: [{ ...ENTRY, ...entry }], ...options } });

function createShop(files = {}, entry = {}, options = {}) {
  const workspace = createWorkspace({
    "package.json": manifest(entry, options),
    "model/a.yaml": "entities: [{ name: Pet, field: legs }]",
    "t/entity.vm": "export partial class $e.name {\n  $e.field = $initial();\n}\n",
    "t/helpers.js": "exports.initial = () => 4;",
    "src/Pet.js": "export partial class Pet { own = true; }",
    ...files,
  });
  const compile = (name) =>
    babel.transformFileSync(workspace.path(name), {
      cwd: workspace.root,
      configFile: false,
      plugins: [PACKAGE_ROOT, "@babel/plugin-transform-modules-commonjs"],
    });
  function load(name) {
    const module = { exports: {} };
    const require = (specifier) => load(path.join(name, "..", specifier));
    new Function("module", "exports", "require", compile(name).code)(module, module.exports, require);
    return module.exports;
  }
  function cli(...args) {
    const main = path.join(PACKAGE_ROOT, "dist/cli/main.js");
    return spawnSync(process.execPath, [main, ...args], { cwd: workspace.root, encoding: "utf8" });
  }
  const fields = (type = "Pet") => JSON.stringify(new (load(`src/${type}.js`)[type])());
  return { ...workspace, compile, load, cli, fields };
}

module.exports = { createShop, manifest, ENTRY };
