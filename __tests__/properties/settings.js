// `PROPERTY_RUNS=20 PROPERTY_SEED=7 npx jest properties` searches twenty times as long, somewhere else.
const fc = require("fast-check");
const { compileAll, mergeAll } = require("../support/fixture");
const { createWorkspace } = require("../support/workspace");

/** `property` is given `random`, through which fast-check chooses and shrinks. */
function holds(runs, property) {
  const settings = {
    numRuns: runs * Number(process.env.PROPERTY_RUNS ?? 1),
    seed: Number(process.env.PROPERTY_SEED ?? 1),
  };
  const withRandom = (generate) => {
    const below = (limit) => generate(fc.nat, { max: limit - 1 });
    const pick = (items) => items[below(items.length)];
    const some = (most, make) => Array.from({ length: below(most + 1) }, (_, index) => make(index));
    property({ below, pick, some });
  };
  fc.assert(fc.property(fc.noBias(fc.gen()), withRandom), {
    ...settings,
    endOnFailure: true,
    includeErrorInReport: true,
  });
}

/** Compiles the files, loads `entry`, and returns what they passed to `print`. Babel and the merger have to agree. */
function printedBy(files, entry) {
  const printed = printedThrough(compileAll, files, entry);
  if (Object.values(files).some((text) => /partial|@replace/.test(text)))
    expect({ files, printed: printedThrough(mergeAll, files, entry) }).toEqual({ files, printed });
  return printed;
}

function printedThrough(compile, files, entry) {
  const workspace = createWorkspace({ ...files });
  const printed = [];
  globalThis.print = (value) => printed.push(value);
  try {
    const sources = Object.keys(files).filter((file) => !file.endsWith(".json"));
    compile(workspace, sources, { format: "commonjs" });
    require(workspace.path(`commonjs/${entry.replace(/\.ts$/, ".js")}`));
  } catch (error) {
    throw new Error(
      `${error.message}\n\n${Object.entries(files)
        .map(([name, text]) => `// ${name}\n${text}`)
        .join("\n\n")}`,
      { cause: error },
    );
  }
  return printed;
}

module.exports = { holds, printedBy };
