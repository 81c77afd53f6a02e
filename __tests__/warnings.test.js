// What takes more than a fixture: levels, freshness, parameters' decorators, decorator metadata and the commands.
const { CLI, OPTIONS, createProject, run } = require("./check/project");
const { compileFile } = require("./support/fixture");
const { PACKAGE_ROOT, createWorkspace } = require("./support/workspace");

const namesIn = ({ metadata }) => metadata.partialClasses.warnings.map(({ name }) => name);
const withOptions = (partialClasses) => ({ "package.json": { type: "module", partialClasses } });
const GENERATED = { namespaces: [["generated/**", "models/**"]], unmarked: ["generated/**"] };

/** Compiles with this plugin alone, which leaves types and decorators in. */
const merge = (workspace, file, options = {}) =>
  compileFile(workspace, file, {
    plugins: [[PACKAGE_ROOT, options]],
    presets: [],
    parserOpts: { plugins: ["typescript", "decorators-legacy"] },
  });

// The plugin prints each warning too.
beforeAll(() => void jest.spyOn(console, "warn").mockImplementation(() => {}));

const UNJOINED = { "api.generated.ts": "export const Crate = 1;", "Crate.ts": "export partial class Crate {}" };
const CYCLE = {
  "api.generated.ts": "export const STATUS = 1;\nexport partial class Order {}",
  "Order.ts": 'import { labels } from "./labels.js";\nexport partial class Order { f() { return labels; } }',
  "labels.ts": 'import { STATUS } from "./api.generated.js";\nexport const labels = [STATUS];',
};

describe("the diagnostics option", () => {
  test("keeps, drops or raises a warning, and the output stays the same", () => {
    const workspace = createWorkspace(UNJOINED);
    const at = (level) => merge(workspace, "Crate.ts", { diagnostics: { "unjoined-part": level } });
    expect(at("warn").metadata.partialClasses.warnings).toEqual([
      { name: "unjoined-part", message: expect.stringMatching(/Crate\.ts:1:22\n[^]*api\.generated\.ts:1:14/) },
    ]);
    expect(namesIn(at("off"))).toEqual([]);
    expect(at("off").code).toBe(at("warn").code);
    expect(() => at("error")).toThrow("[unjoined-part]");
  });

  test("lowers import-cycle, which only then can be ignored", () => {
    const workspace = createWorkspace(CYCLE);
    const lowered = () => merge(workspace, "Order.ts", { diagnostics: { "import-cycle": "warn" } });
    expect(namesIn(lowered())).toEqual(["import-cycle"]);
    workspace.write({ "Order.ts": `// partial-classes-ignore import-cycle\n${CYCLE["Order.ts"]}` });
    expect(namesIn(lowered())).toEqual([]);
    expect(() => merge(workspace, "Order.ts")).toThrow("[import-cycle]");
  });

  test.each([
    [{ "unjoined-parts": "off" }, "Did you mean `unjoined-part`?"],
    [{ "duplicate-member": "off" }, "`duplicate-member` in `diagnostics` is not the name of a warning"],
    [{ "unjoined-part": "warning" }, 'Use "error", "warn" or "off"'],
    [["unjoined-part"], "`diagnostics` must be an object"],
  ])("refuses %j", (diagnostics, message) => {
    expect(() => merge(createWorkspace({ ...UNJOINED, ...withOptions({ diagnostics }) }), "Crate.ts")).toThrow(message);
  });
});

test.each([
  ["// partial-classes-ignore unjoined-part\n", []],
  ["// partial-classes-ignore unjoined-part\r\n// More about it.\r\n", []],
  ["/* partial-classes-ignore unjoined-part */\n", []],
  ["// partial-classes-ignore unjoined-parts\n", ["unjoined-part"]],
  ["// partial-classes-ignore metadata-cycle\n", ["unjoined-part"]],
  ["// partial-classes-ignore unjoined-part\n\n", ["unjoined-part"]],
  ["// partial-classes-ignore unjoined-part\n/** Another. */ let other;\n", ["unjoined-part"]],
  ['"partial-classes-ignore unjoined-part";\n', ["unjoined-part"]],
])("the comment %j leaves %j", (comment, names) => {
  const workspace = createWorkspace({ ...UNJOINED, "Crate.ts": comment + UNJOINED["Crate.ts"] });
  expect(namesIn(merge(workspace, "Crate.ts"))).toEqual(names);
});

test("unjoined-part follows the generator's files as they come, change and go", () => {
  const workspace = createWorkspace({ ...withOptions(GENERATED), "models/Crate.ts": "export partial class Crate {}" });
  const causeAfter = (files) => {
    workspace.write(files);
    return merge(workspace, "models/Crate.ts").metadata.partialClasses.warnings[0]?.message ?? "none";
  };
  expect(causeAfter({})).toBe("none");
  expect(causeAfter({ "far/away/Crate.g.ts": "export class Crate {}" })).toMatch("in another folder");
  workspace.remove("far");
  expect(causeAfter({ "generated/api.ts": "export const Other = 1;" })).toBe("none");
  expect(causeAfter({ "generated/api.ts": "export const { Other, Crate } = make();" })).toMatch("a constant");
  expect(causeAfter({ "generated/api.ts": "export class Crate {}", "generated/package.json": {} })).toMatch("packages");
  workspace.remove("generated/package.json");
  expect(causeAfter({})).toBe("none");
});

test.each([
  ["constructor(a: A, b: B) {}", "`@Inject` of parameter 1, `@Optional` of parameter 2."],
  ["constructor(@Self() a: A, b: B) { original(a, b); }", "`@Inject` of parameter 1."],
  ["constructor(...all: [A, B]) { original(...all); }", "`@Optional` of parameter 2."],
  ["constructor(b: B, a: A) { original(a, b); }", undefined],
  ["constructor(@Inject(OTHER) first: A, @Optional() second: B) {}", undefined],
  ["constructor(@Inject(TOKEN) a: A) {}", undefined],
])("replacing an injected constructor by %s drops %s", (replacement, dropped) => {
  const workspace = createWorkspace({
    "Api.generated.ts": "export partial class Api { constructor(@Inject(TOKEN) a: A, @Optional() private b: B) {} }",
    "Api.ts": `export partial class Api { /** @replace */ ${replacement} }`,
  });
  const { warnings } = merge(workspace, "Api.ts").metadata.partialClasses;
  expect(warnings.map(({ message }) => / drops (.*)/.exec(message)[1])).toEqual(dropped ? [dropped] : []);
});

describe("decorator metadata", () => {
  const ts = require("typescript");
  const METADATA = { ...OPTIONS, experimentalDecorators: true, emitDecoratorMetadata: true };
  const entity = (name, member, from) =>
    `${from ? `import { ${from} } from "./${from}.js";` : ""}\nfunction D(..._: unknown[]) {} type Relation<T> = T;\nexport class ${name} { ${member} }`;
  const entities = (files, compilerOptions) =>
    createWorkspace({
      ...withOptions(GENERATED),
      "tsconfig.json": { compilerOptions: { ...METADATA, ...compilerOptions } },
      "generated/Lock.ts": entity("Lock", "@D key!: Key;", "Key"),
      "models/all.ts": "export partial class Lock {}\nexport partial class Key {}",
      ...files,
    });

  /** Loads the merged module as TypeScript emits it, and says whether it read a class too early. */
  function crashes(code, compilerOptions) {
    const emitted = ts.transpileModule(code, {
      compilerOptions: { ...METADATA, ...compilerOptions, module: "commonjs" },
    });
    try {
      new Function("exports", emitted.outputText)({});
      return false;
    } catch (error) {
      if (error.name !== "ReferenceError") throw error;
      return true;
    }
  }

  test.each([
    ["@D lock!: Lock;", {}, true],
    ["@D open(lock: Lock) {}", {}, true],
    ["@D get lock(): Lock { return null!; }", {}, true],
    ["constructor(@D lock: Lock) {}", {}, true],
    ["@D lock!: Lock | null;", { strict: false }, true],
    ["@D lock!: Lock | null;", {}, false],
    ["@D locks!: Lock[];", {}, false],
    ["@D lock!: Promise<Lock>;", {}, false],
    ["@D lock!: Relation<Lock>;", {}, false],
    ["@D spare!: Key; lock!: Lock;", {}, false],
    ["@D lock!: Lock;", { emitDecoratorMetadata: false }, false],
  ])("warns just when the module crashes: %s with %j", (member, compilerOptions, isCycle) => {
    const workspace = entities({ "generated/Key.ts": entity("Key", member, "Lock") }, compilerOptions);
    const result = merge(workspace, "models/all.ts");
    expect(crashes(result.code, compilerOptions)).toBe(isCycle);
    expect(namesIn(result)).toEqual(isCycle ? ["metadata-cycle"] : []);
  });

  test("warns of classes that name each other in a namespace", () => {
    const block = (body) => `export namespace db { ${body} }`;
    const workspace = entities({
      "generated/Lock.ts": block("export class Lock { key = 1; }\nexport class Key { @D lock!: Lock; }"),
      "models/all.ts": block("export partial class Lock { @D spare!: Key; }\nexport partial class Key {}"),
    });
    expect(namesIn(merge(workspace, "models/all.ts"))).toEqual(["metadata-cycle"]);
  });

  test("warns of a class outside the group that merging puts in a cycle", () => {
    const workspace = entities({
      "generated/Lock.ts": entity("Lock", "@D ring!: Ring;", "Ring"),
      "generated/Ring.ts": entity("Ring", "@D key!: Key;", "Key"),
      "generated/Key.ts": entity("Key", ""),
    });
    const { warnings } = merge(workspace, "models/all.ts").metadata.partialClasses;
    // Which of the two reads fails depends on the module that is loaded first.
    expect(warnings.map(({ name, message }) => `${name} ${/\S+(?= - read while)/.exec(message)}`)).toEqual([
      "metadata-cycle generated/Ring.ts:3:30",
      "metadata-cycle generated/Lock.ts:3:31",
    ]);
    workspace.write({ "tsconfig.json": { compilerOptions: OPTIONS } });
    expect(namesIn(merge(workspace, "models/all.ts"))).toEqual([]);
  });
});

test("the commands print each warning once, and succeed", () => {
  const project = createProject({
    ...UNJOINED,
    ...CYCLE,
    ...withOptions({ diagnostics: { "import-cycle": "warn" } }),
    "Crate.gen.ts": UNJOINED["api.generated.ts"],
    "labels.ts": 'export { labels } from "./deeper.js";',
    "deeper.ts": CYCLE["labels.ts"],
  });
  const { status, stdout } = project.check();
  expect([status, stdout.match(/^\S+: \w+ TS\d+: \S+/gm)]).toEqual([
    0,
    ["Crate.ts(1,22): warning TS90000: [unjoined-part]", "deeper.ts(2,24): warning TS90000: [import-cycle]"],
  ]);
  for (const command of ["list", "show"]) {
    const result = run(project.root, CLI, command, "Crate.ts");
    expect([result.status, result.stderr.match(/^Warning: \S+/gm)]).toEqual([0, ["Warning: [unjoined-part]"]]);
  }
});
