// The project that each bundler builds: every change that can make an output stale, a warning, and a method to trace.
const assert = require("node:assert/strict");
const { stripVTControlCharacters } = require("node:util");
const { AnyMap, eachMapping, sourceContentFor } = require("@jridgewell/trace-mapping");
const { CHANGE_NAMES, createChangingProject } = require("../../__tests__/adapters/support/changes");
const { createProject } = require("./project");

const LAMP = "src/lamp/Lamp.ts";
const PART = "src/lamp/Lamp.light.ts";

/** `light` is on line 4, and the warning is about line 7. */
const partWith = (light) =>
  `// The switch.\n\nexport partial class Lamp {\n  ${light}\n}\n/** @replace */\nexport const watts = 40;\n`;
const PART_TEXT = partWith('light(): string { throw new Error("blown"); }');

/** Changes that break the part on its line 4. */
const DUPLICATE_MEMBER = { [PART]: partWith('shade(): string { return "again"; }') };
const TYPE_ERROR = { [PART]: partWith("light(): string { return 40; }") };
const CORRECTED = { [PART]: PART_TEXT };

const PLACE_OF_ERROR = /\[duplicate-member\][^]*src\/lamp\/Lamp\.light\.ts:4:3/;
const PLACE_OF_WARNING = /\[nothing-to-replace\].*\W+\S*src\/lamp\/Lamp\.light\.ts:7:14/g;

/** `src/main.ts` prints what `src/report.ts` exports, which has to equal the project's `expected`. */
function createBundledProject(files, names = CHANGE_NAMES, create = createProject) {
  const lamp = {
    [LAMP]: 'export partial class Lamp {\n  shade(): string { return "linen"; }\n}\n',
    [PART]: PART_TEXT,
    "src/main.ts": `
      import { Lamp } from "./lamp/Lamp.light";
      import report from "./report";
      Object.assign(globalThis, { Lamp });
      console.log(JSON.stringify(report));`,
  };
  const project = createChangingProject({ ...lamp, ...files }, names, create);
  if (!files["babel.config.json"]) project.remove("babel.config.json");
  return project;
}

/** Asserts that the string "blown" in a bundle leads to its line in the part, and to the part's own text. */
function assertMapsToPart(code, json) {
  const lines = code.slice(0, code.search(/["']blown["']/)).split("\n");
  const map = new AnyMap(json);
  let found;
  eachMapping(map, (mapping) => {
    if (mapping.generatedLine === lines.length && mapping.generatedColumn <= lines.at(-1).length) found = mapping;
  });
  assert.match(`${found?.source}:${found?.originalLine}`, /src\/lamp\/Lamp\.light\.ts:4$/);
  assert.equal(sourceContentFor(map, found.source), PART_TEXT);
}

function assertWarnsOnce(output) {
  assert.equal(stripVTControlCharacters(output).match(PLACE_OF_WARNING)?.length, 1, output);
}

module.exports = {
  CORRECTED,
  DUPLICATE_MEMBER,
  PART,
  PLACE_OF_ERROR,
  TYPE_ERROR,
  assertMapsToPart,
  assertWarnsOnce,
  createBundledProject,
};
