// Usage: rebuild.js ROOT FILE on|off. Edits FILE again and again under webpack's watch, and times the rebuilds.
const fs = require("node:fs");
const path = require("node:path");
const webpack = require("webpack");
const { finish, median } = require("./side-by-side");

const EDITS = 9;
const [root, edited, plugin] = process.argv.slice(2);
const file = path.join(root, edited);
const customize = plugin === "on" ? require.resolve("babel-plugin-partial-classes/webpack") : undefined;

const compiler = webpack({
  mode: "development",
  devtool: false,
  context: root,
  entry: "./index.js",
  output: { path: path.join(root, "dist") },
  module: {
    rules: [
      {
        test: /\.js$/,
        loader: require.resolve("babel-loader"),
        options: { configFile: false, ...(customize && { customize }) },
      },
    ],
  },
});

const times = [];
let expected, timer;
const watching = compiler.watch({ aggregateTimeout: 5 }, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
  if (expected && fs.readFileSync(path.join(root, "dist/main.js"), "utf8").includes(expected)) {
    times.push(stats.endTime - stats.startTime);
    expected = undefined;
  }
  if (expected) return;
  clearTimeout(timer);
  if (times.length === EDITS) return watching.close(() => finish({ ms: median(times) }));
  // A pause, so that a build that the watcher starts by itself is over before the edit.
  timer = setTimeout(() => {
    expected = `"EDIT ${process.pid} ${times.length}"`;
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/"EDIT[^"]*"/, expected));
  }, 400);
});
