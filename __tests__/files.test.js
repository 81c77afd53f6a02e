// Files as people really save them, and as they change.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { compileAll, compileAndRun, compileFile } = require("./support/fixture");
const { PACKAGE_ROOT, createWorkspace } = require("./support/workspace");

const CLEAN = {
  "Menu.generated.ts":
    "#!/usr/bin/env node\n/**\n * Café ☕\n */\nexport partial class Menu {\n  text = `crème\nbrûlée`;\n  partial onRead(): void;\n}\n",
  "Menu.ts": "/** @partial */\nexport class Menu {\n  read() {\n    this.onRead();\n    return this.text;\n  }\n}\n",
};
const SOURCES = Object.keys(CLEAN);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const inFolder = (folder) => Object.fromEntries(SOURCES.map((name) => [`${folder}/${name}`, CLEAN[name]]));
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const cleanOutputs = () => compileAll(createWorkspace(CLEAN), SOURCES);

describe("gives the result of a clean file", () => {
  test.each([
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["UTF-16 LE with CRLF", (text) => utf16(text.replaceAll("\n", "\r\n"))],
    ["UTF-16 BE", (text) => utf16(text).swap16()],
  ])("%s", (_, save) => {
    expect(compileAll(createWorkspace(mapValues(CLEAN, save)), SOURCES)).toEqual(cleanOutputs());
  });

  test("an unmarked generator's output in UTF-16", () => {
    const files = {
      "package.json": { partialClasses: { unmarked: ["client.js", "alone.js"] } },
      "client.js": utf16('export class Pet { name = "Zoë"; }'),
      "alone.js": utf16("export class Alone {}"),
      "Pet.js": "partial class Pet { speak() { return this.name; } }",
      "main.js":
        'import { Pet } from "./client.js";\nimport { Alone } from "./alone.js";\nconsole.log(new Pet().speak(), Alone.name);',
    };
    expect(compileAndRun(files)).toBe("Zoë Alone\n");
  });

  test.each(["données é", "[id]", "(group) {a,b}", "100% $&"])("a folder called %s", (folder) => {
    const workspace = createWorkspace({
      ...inFolder(folder),
      "package.json": { partialClasses: { namespaces: ["**"] } },
    });
    expect(SOURCES.map((name) => compileFile(workspace, `${folder}/${name}`).code)).toEqual(
      Object.values(cleanOutputs()),
    );
  });

  test("a symlinked folder, a workspace, a link to a part, and a loop of links", () => {
    const workspace = createWorkspace({
      ...inFolder("packages/menu/src"),
      "packages/menu/package.json": { partialClasses: { namespaces: ["**"] } },
    });
    fs.mkdirSync(workspace.path("node_modules"));
    fs.symlinkSync("../packages/menu", workspace.path("node_modules/menu"));
    fs.symlinkSync("packages/menu/src", workspace.path("linked"));
    fs.symlinkSync("..", workspace.path("packages/menu/src/loop"));
    fs.symlinkSync("Menu.generated.ts", workspace.path("packages/menu/src/alias.ts"));
    for (const folder of ["packages/menu/src", "node_modules/menu/src", "linked"]) {
      expect(SOURCES.map((name) => compileFile(workspace, `${folder}/${name}`).code)).toEqual(
        Object.values(cleanOutputs()),
      );
    }
  });
});

test("a part behind a symbolic link joins, unless the host would compile it somewhere else", () => {
  const workspace = createWorkspace({
    "package.json": { partialClasses: { namespaces: ["src/**"] } },
    "src/Menu.ts": CLEAN["Menu.ts"],
    "vendor/Menu.generated.ts": CLEAN["Menu.generated.ts"],
  });
  fs.symlinkSync("../vendor", workspace.path("src/generated"));
  expect(compileFile(workspace, "src/Menu.ts").code).toBe(cleanOutputs()["Menu.ts"]);
  expect(() => compileFile(workspace, "src/Menu.ts", { caller: { name: "babel-loader" } })).toThrow(
    /\[symlinked-part\]/,
  );
});

describe("is never skipped in silence", () => {
  test.each([
    ["UTF-16 with no mark", (text) => Buffer.from(text, "utf16le"), /Menu\.generated\.ts/, /no byte-order mark/],
    ["a legacy code page", (text) => Buffer.from(text, "latin1"), /Menu\.generated\.ts:3:7/, /not valid UTF-8/],
  ])("%s", (_, save, file, cause) => {
    const workspace = createWorkspace({ ...CLEAN, "Menu.generated.ts": save(CLEAN["Menu.generated.ts"]) });
    for (const name of SOURCES) {
      expect(() => compileFile(workspace, name)).toThrow(file);
      expect(() => compileFile(workspace, name)).toThrow(cause);
    }
  });

  test("a file that cannot be opened", () => {
    const workspace = createWorkspace(CLEAN);
    fs.symlinkSync("loop.ts", workspace.path("loop.ts"));
    expect(() => compileFile(workspace, "Menu.ts")).toThrow(/\[unreadable-file\].*ELOOP.*\n {2}loop\.ts/);
  });

  test("a file beyond the size limit", () => {
    const workspace = createWorkspace({ ...CLEAN, "huge.js": "" });
    fs.truncateSync(workspace.path("huge.js"), 65 * 2 ** 20);
    expect(() => compileFile(workspace, "Menu.ts")).toThrow(/\[limit-exceeded\].*64 MB.*\n {2}huge\.js/);
  });

  test("a part that nests too deeply", () => {
    const workspace = createWorkspace({
      ...CLEAN,
      "Menu.deep.ts": `partial class Menu { deep = ${"[".repeat(50_000)}${"]".repeat(50_000)}; }`,
    });
    expect(() => compileFile(workspace, "Menu.ts")).toThrow(/\[limit-exceeded\].*\n {2}Menu\.deep\.ts/);
  });
});

test("what holds no part of the group breaks nothing", () => {
  const workspace = createWorkspace({
    ...CLEAN,
    "broken.ts": "export partial class Other { // not the class Menu\n",
    "legacy.js": Buffer.from("// caf\xe9", "latin1"),
    "Menu.js": "export class Menu {}",
    "folder.ts/file.txt": "",
  });
  fs.symlinkSync("gone", workspace.path(".#Menu.ts"));
  expect(compileAll(workspace, SOURCES)).toEqual(cleanOutputs());
});

test("files that come and go during a build cause no crash", () => {
  const workspace = createWorkspace({
    ...CLEAN,
    "churn.cjs": `const { Worker } = require("node:worker_threads");
      const fs = require("node:fs");
      const babel = require("@babel/core");
      const churn = \`const fs = require("node:fs");
        for (let i = 0; ; i++) {
          fs.writeFileSync("next", "partial " + "class Menu { extra" + (i % 5) + "() {} }");
          fs.renameSync("next", "Menu.extra" + (i % 5) + ".ts");
          fs.rmSync("Menu.extra" + ((i + 3) % 5) + ".ts", { force: true });
        }\`;
      const worker = new Worker(churn, { eval: true }).on("online", () => {
        const outputs = new Set();
        const options = { plugins: [${JSON.stringify(PACKAGE_ROOT)}], parserOpts: { plugins: ["typescript"] } };
        for (let i = 0; i < 200 || outputs.size < 3; i++) outputs.add(babel.transformFileSync("Menu.ts", options).code);
        worker.terminate();
      });`,
  });
  expect(
    spawnSync(process.execPath, ["churn.cjs"], { cwd: workspace.root, encoding: "utf8", timeout: 100_000 }),
  ).toMatchObject({ stderr: "", status: 0 });
});

describe.each([
  ["a small folder", 0],
  ["a large folder", 300],
])("in %s, the very next compilation sees", (_, others) => {
  let workspace;
  const home = () => compileFile(workspace, "A.js").code;
  beforeEach(() => {
    const filler = Object.fromEntries(Array.from({ length: others }, (_, index) => [`other${index}.js`, ""]));
    workspace = createWorkspace({
      ...filler,
      "A.js": "export partial class A {}",
      "A.more.js": "partial class A { one() {} }",
      "plain.js": "",
    });
    expect(home()).toContain("one");
  });

  test("an edit that keeps the size and the modification time", () => {
    const { mtime } = fs.statSync(workspace.path("A.more.js"));
    workspace.write({ "A.more.js": "partial class A { two() {} }" });
    fs.utimesSync(workspace.path("A.more.js"), mtime, mtime);
    expect(home()).toContain("two");
  });

  test("a part that is added, gained by an edit, or deleted", () => {
    workspace.write({ "A.new.js": "partial class A { added() {} }" });
    expect(home()).toContain("added");
    workspace.write({ "plain.js": "partial class A { gained() {} }" });
    expect(home()).toContain("gained");
    workspace.remove("A.more.js");
    expect(home()).not.toContain("one");
  });

  test("a new home, and new options", () => {
    workspace.write({ "big.js": "partial class A {}\nclass B {}" });
    expect(home()).toContain('from "./big.js"');
    workspace.write({ "package.json": { partialClasses: { exclude: ["big.js", "*.more.js"] } } });
    expect(home()).toBe("export class A {}");
  });
});
