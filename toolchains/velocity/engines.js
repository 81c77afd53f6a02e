// Renders templates with Apache Velocity and with this package, from one model. A result is `{ text }` or `{ error }`.
const { execFileSync } = require("node:child_process");
const path = require("node:path");

const PACKAGE_ROOT = path.dirname(require.resolve("babel-plugin-partial-classes/package.json"));
const { generate } = require(path.join(PACKAGE_ROOT, "dist/generate/generate"));

const JARS = ["velocity", "commons-collections3", "commons-lang"].map((name) => `/usr/share/java/${name}.jar`);

/** It is written so that it is both JSON and a map literal of VTL. */
const MODEL = `{
  "pkg": "com.example.shop", "id": "unitPriceNet", "snake": "order_line_item", "padded": "  a b  ", "csv": "a,b,,c,,",
  "accented": "Straße É", "empty": "", "yes": true, "no": false, "zero": 0, "seven": 7, "minus": -7, "half": 0.5,
  "whole": 2.0, "long": 9007199254740993, "list": ["a", "b", "c"], "numbers": [3, 1, 2], "none": [],
  "map": { "x": 1, "y": 2 }, "codes": { "404": "gone", "200": "fine", "default": "other" },
  "fields": [{ "name": "id", "type": "int", "key": true }, { "name": "title", "type": "text" }]
}`;

/** One JVM renders them all. */
function renderWithVelocity(templates) {
  const setModel = Object.keys(JSON.parse(MODEL)).map((name) => `#set($${name} = $model.${name})`);
  const input = [`#set($model = ${MODEL})${setModel.join("")}`, ...templates].join("\0");
  const args = ["-cp", JARS.join(path.delimiter), "-XX:TieredStopAtLevel=1", path.join(__dirname, "Render.java")];
  const results = execFileSync("java", args, { input, encoding: "utf8", maxBuffer: Infinity }).split("\0");
  return results.map((result) => (result.startsWith("+") ? { text: result.slice(1) } : { error: result.slice(1) }));
}

/** A result with text also says whether `semantics-differ` came with it. */
function renderWithPackage(template, options = { semantics: "java" }) {
  const files = { "t.vm": template, "m.json": MODEL };
  const inputs = {
    glob: () => [],
    read: (file) => (path.basename(file) in files ? Buffer.from(files[path.basename(file)]) : undefined),
  };
  const entry = { template: "t.vm", model: "m.json", output: "out.txt", ...options };
  const { outputs, diagnostics, warnings } = generate(__dirname, [entry], inputs);
  const [fault] = diagnostics;
  if (fault) return { error: fault.message, file: path.basename(fault.places[0].file.path) };
  return { text: outputs[0].text, differs: warnings.some(({ name }) => name === "semantics-differ") };
}

module.exports = { renderWithPackage, renderWithVelocity };
