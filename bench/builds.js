// Cold builds. Name some of the benchmarks on the command line to run only those.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { filesIn } = require("../__tests__/support/fixture");
const { splitIntoParts } = require("../__tests__/support/split");
const { PACKAGE_ROOT, createWorkspace } = require("../__tests__/support/workspace");
const { printPair, sideBySide } = require("./support/side-by-side");

const range = (count) => Array.from({ length: count }, (_, index) => index);
const build = (files, plugin, setup = "usual") => [
  require.resolve("./support/compile"),
  createWorkspace(files).root,
  plugin,
  setup,
];

function three() {
  const folder = path.join(PACKAGE_ROOT, "node_modules/three/src");
  const names = filesIn(folder).filter((name) => name.endsWith(".js"));
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

/** 100 lines, as an API client generator writes them. */
function generatedClass(index, extra) {
  const fields = range(14).map((field) => `field${field}`);
  const lines = [
    `export class Model${index} {`,
    ...fields.flatMap((name) => [`  /** The ${name} of this model. */`, `  ${name}?: string;`]),
    `  next?: Model${Math.max(0, index - 1)};`,
    "  init(data: Record<string, any>): this {",
    ...fields.flatMap((name) => [
      `    if (data["${name}"] !== undefined)`,
      `      this.${name} = String(data["${name}"]);`,
    ]),
    `    this.next = data.next && Model${Math.max(0, index - 1)}.fromJS(data.next);`,
    "    return this;\n  }",
    `  static fromJS(data: unknown): Model${index} {\n    return new Model${index}().init(data as never);\n  }`,
    "  toJSON(data: Record<string, unknown> = {}) {",
    ...fields.flatMap((name) => [`    if (this.${name})`, `      data["${name}"] = this.${name};`]),
    `    data.next = this.next?.toJSON();\n    return data;\n  }${extra}`,
    "}\n",
  ];
  return lines.join("\n");
}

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
    const bars = setup === "usual" ? { bar: 1.35, goal: 1.1 } : {};
    printPair(`three with every class in three parts, against plain Babel unsplit (${setup})`, [ours, plain], bars);
    printPair("  of which Babel's own cost for the extra files: the merged output, with the plugin off", [
      floor,
      plain,
    ]);
  },

  vite() {
    const bundle = (files, plugin) => [
      require.resolve("./support/vite-build.mjs"),
      createWorkspace(files).root,
      plugin,
    ];
    const files = three();
    const [whole, split, plain] = sideBySide([
      bundle(files, "on"),
      bundle(splitIntoParts(files), "on"),
      bundle(files, "off"),
    ]);
    printPair("vite build of three with no parts, plugin on against off", [whole, plain]);
    printPair("The same with every class in three parts, against Vite alone unsplit", [split, plain]);
  },

  client() {
    const isExtended = (index) => index % 18 === 0;
    const method = (index) => `\n  describe(): string {\n    return \`${index}: \${this.field0}\`;\n  }`;
    const client = (extend) =>
      range(900)
        .map((index) => generatedClass(index, extend(index)))
        .join("\n");
    const parts = range(900)
      .filter(isExtended)
      .map((index) => [`Model${index}.ts`, `export partial class Model${index} {${method(index)}\n}\n`]);
    const split = {
      "package.json": { partialClasses: { unmarked: ["client.ts"] } },
      "client.ts": client(() => ""),
      ...Object.fromEntries(parts),
    };
    const byHand = { "client.ts": client((index) => (isExtended(index) ? method(index) : "")) };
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

const RUNS = ["unsplit usual", "unsplit bare", "split usual", "split bare", "vite", "client", "folder"];
const wanted = process.argv.slice(2);
for (const run of RUNS.filter((each) => wanted.length === 0 || wanted.some((name) => each.startsWith(name)))) {
  const [name, setup] = run.split(" ");
  BENCHMARKS[name](setup);
}
