// Usage: generate.js FOLDER write|merge. Writes a project's outputs, or merges each hand-written part as a build does.
const fs = require("node:fs");
const path = require("node:path");
const { finish } = require("./side-by-side");

const [folder, work] = process.argv.slice(2);
process.chdir(folder);
const sources = () => fs.readdirSync("src/schemas").map((name) => path.resolve("src/schemas", name));

if (work === "merge") {
  const merger = require("../../dist/merger").createMerger();
  for (const file of sources())
    if (!merger.merge(file).code.includes("fromJSON")) throw new Error(`${file} is not merged`);
  finish();
} else {
  const { log } = console;
  console.log = () => {};
  const status = require("../../dist/cli/generate").command.run({ values: { write: true }, positionals: [] });
  console.log = log;
  if (status !== 0) throw new Error("generate failed");
  finish();
  // The next round has to write them all again.
  for (const file of sources()) if (file.endsWith(".generated.ts")) fs.rmSync(file);
  fs.rmSync("partial-classes.outputs.json");
}
