// Usage: compile.js FOLDER on|off usual|bare. Compiles every file below FOLDER, one at a time, as a host does.
const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const { finish } = require("./side-by-side");

const [folder, plugin, setup] = process.argv.slice(2);
const isUsual = setup === "usual";
const options = {
  cwd: folder,
  configFile: false,
  babelrc: false,
  compact: false,
  sourceMaps: isUsual,
  presets: isUsual
    ? [require.resolve("@babel/preset-typescript"), [require.resolve("@babel/preset-env"), { targets: { node: "20" } }]]
    : [],
  plugins: plugin === "on" ? [require.resolve("../..")] : [],
};

let bytes = 0;
for (const name of fs.readdirSync(folder, { recursive: true }).sort()) {
  if (!/\.[jt]s$/.test(name)) continue;
  const { code, map } = babel.transformFileSync(path.join(folder, name), options);
  bytes += code.length + (map?.mappings.length ?? 0);
}
finish({ bytes });
