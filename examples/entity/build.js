// Compiles src/ to dist/ one file at a time, prints the merged class, and runs it.
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const babel = require("@babel/core");

const source = path.join(__dirname, "src");
const output = path.join(__dirname, "dist");
fs.mkdirSync(output, { recursive: true });
fs.writeFileSync(path.join(output, "package.json"), '{ "type": "module" }\n');

for (const name of fs.readdirSync(source)) {
  const { code, metadata } = babel.transformFileSync(path.join(source, name), { cwd: __dirname, rootMode: "upward" });
  const compiled = name.replace(/\.ts$/, ".js");
  fs.writeFileSync(path.join(output, compiled), code);
  if (metadata.partialClasses) console.log(`--- dist/${compiled} ---\n${code}\n`);
}

console.log("--- node dist/main.js ---");
void import(pathToFileURL(path.join(output, "main.js")).href);
