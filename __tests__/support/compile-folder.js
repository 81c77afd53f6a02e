// Compiles every file of one folder into another, one at a time. Large builds run here, since Jest slows Babel down.
// A warning fails it.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const { PACKAGE_ROOT } = require("./workspace");

const [from, to] = process.argv.slice(2);
for (const name of fs.readdirSync(from, { recursive: true }).filter((file) => file.endsWith(".js"))) {
  const options = {
    cwd: from,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    plugins: [PACKAGE_ROOT],
  };
  const { code, metadata } = babel.transformFileSync(path.join(from, name), options);
  assert.deepEqual(metadata.partialClasses?.warnings ?? [], []);
  fs.mkdirSync(path.dirname(path.join(to, name)), { recursive: true });
  fs.writeFileSync(path.join(to, name), code);
}
