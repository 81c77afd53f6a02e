// Cold builds. Name some of the benchmarks on the command line to run only those.
const { execFileSync } = require("node:child_process");
const { splitIntoParts } = require("../__tests__/support/split");
const { createWorkspace } = require("../__tests__/support/workspace");
const { extendedClient, range, three } = require("./support/inputs");
const { printPair, sideBySide } = require("./support/side-by-side");

const build = (files, plugin, setup = "usual") => [
  require.resolve("./support/compile"),
  createWorkspace(files).root,
  plugin,
  setup,
];

const BENCHMARKS = {
  unsplit(setup) {
    const files = three();
    const bars = setup === "usual" ? { bar: 1.05, goal: 1.01 } : {};
    printPair(
      `three with no parts, plugin on against off (${setup})`,
      sideBySide([build(files, "on", setup), build(files, "off", setup)]),
      bars,
    );
  },

  split(setup) {
    const files = three();
    const split = build(splitIntoParts(files), "on", setup);
    const merged = build({}, "off", setup);
    execFileSync(process.execPath, [require.resolve("../__tests__/support/compile-folder"), split[1], merged[1]]);
    const [ours, floor, plain] = sideBySide([split, merged, build(files, "off", setup)]);
    const bars = setup === "usual" ? { bar: 1.6, goal: 1.25 } : {};
    printPair(`three with every class in three parts, against plain Babel unsplit (${setup})`, [ours, plain], bars);
    printPair("  of which Babel's own cost for the extra files: the merged output, with the plugin off", [
      floor,
      plain,
    ]);
  },

  client() {
    const { split, byHand } = extendedClient();
    const title = `900 classes in ${split["client.ts"].split("\n").length} lines, 50 extended, against merged by hand`;
    printPair(title, sideBySide([build(split, "on"), build(byHand, "off")]), { bar: 1.35, goal: 1.1, memoryBar: 1.5 });
  },

  folder() {
    for (const [shape, classOf] of [
      ["two to a class", (index) => index >> 1],
      ["all of one class", () => 0],
    ]) {
      const part = (index) => [
        `part${index}.js`,
        `export partial class Class${classOf(index)} {\n  method${index}() {\n    return ${index};\n  }\n}\n`,
      ];
      const pair = sideBySide(
        [5000, 500].map((count) => build(Object.fromEntries(range(count).map(part)), "on", "bare")),
      );
      printPair(`5,000 parts in one folder against 500, ${shape}`, pair, { bar: 12, goal: 10 });
    }
  },
};

const RUNS = ["unsplit usual", "unsplit bare", "split usual", "split bare", "client", "folder"];
const wanted = process.argv.slice(2);
for (const run of RUNS.filter((each) => wanted.length === 0 || wanted.some((name) => each.startsWith(name)))) {
  const [name, setup] = run.split(" ");
  BENCHMARKS[name](setup);
}
