// Where the tools are. `node_modules/.bin/node` is one of the newer versions, so nothing is started by name.
const path = require("node:path");

const installed = (file) => path.join(__dirname, "node_modules", file);

module.exports = {
  NODE_20: process.execPath,
  NODE_22: installed("node-22/bin/node"),
  NODE_24: installed("node-24/bin/node"),
  BUN: installed("@oven/bun-linux-x64/bin/bun"),
  JEST: installed("jest/bin/jest.js"),
  MOCHA: installed("mocha/bin/mocha.js"),
  TSDOWN: installed("tsdown/dist/run.mjs"),
  TSUP: installed("tsup/dist/cli-default.js"),
  TSX: installed("tsx/dist/cli.mjs"),
};
