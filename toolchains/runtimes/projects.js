// The shared project, with a `main` that also prints a stack trace, and variants that Node can load by itself.
const assert = require("node:assert/strict");
const { createBundledProject } = require("../support/bundled-project");
const { createProject } = require("../support/project");

const PLACE_OF_THROW = /blown\s+at \S*light \(\S*src\/lamp\/Lamp\.light\.ts:4:\d+\)/;

const MAIN = `
  import { Lamp } from "./lamp/Lamp.light";
  import report from "./report";
  try { new Lamp().light(); } catch (error: any) { console.log(error.stack); }
  console.log(JSON.stringify(report));`;

/** Makes a project of ES modules whose imports name their files in full, in later changes too. */
function createWithExtensions(files) {
  const complete = ([file, content]) => {
    if (file.endsWith("package.json")) return [file, { ...content, type: "module" }];
    return [file, file.endsWith(".ts") ? content.replace(/((?:from|import) "\.[^"]*)"/g, '$1.ts"') : content];
  };
  const project = createProject({ "package.json": { type: "module" } });
  const write = (more) => project.write(Object.fromEntries(Object.entries(more).map(complete)));
  write(files);
  return { ...project, write };
}

const createModuleProject = (files, names) =>
  createBundledProject({ "src/main.ts": MAIN, ...files }, names, createWithExtensions);

/** Its package.json has no `type`, so a compiler makes CommonJS of it. */
const createPlainProject = (files, names) => createBundledProject({ "src/main.ts": MAIN, ...files }, names);

function assertReports(output, { expected }) {
  assert.deepEqual(JSON.parse(output.match(/^\{".*\}$/gm)?.at(-1) ?? "null"), expected, output);
}

function assertTracesToPart(output) {
  assert.match(output, PLACE_OF_THROW);
}

module.exports = { assertReports, assertTracesToPart, createModuleProject, createPlainProject };
