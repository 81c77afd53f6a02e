const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { bin, version } = require("../package.json");
const { PACKAGE_ROOT, createWorkspace } = require("./support/workspace");

const MAIN = path.join(PACKAGE_ROOT, bin["partial-classes"]);
const FILES = {
  "src/Pet.generated.ts":
    "export partial class Pet {\n  partial onFed(grams: number): void;\n  static partial onLoaded(): void;\n}\nexport partial enum Size { Small }\n",
  "src/Pet.ts": "export partial class Pet {\n  partial onFed(grams: number): void {}\n}\n",
  "src/plain.ts": "export const plain  =  1;\n",
  "node_modules/other/index.js": "partial class Hidden {}",
};

function run(args, files = FILES) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    cwd: createWorkspace(files).root,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

test("--help and --version", () => {
  expect(run(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect(run(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage:[^]*list[^]*show/) });
  expect(run(["help"])).toEqual(run(["--help"]));
  expect(run(["help", "list"])).toEqual(run(["list", "-h"]));
  expect(run(["list", "-h"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--json") });
});

test.each([
  [[], "Name a command"],
  [["lsit"], "Did you mean 'list'"],
  [["list", "--xml"], "Unknown option '--xml'"],
  [["list", "nowhere"], "no file or folder 'nowhere'"],
  [["show"], "takes one file"],
  [["show", "nowhere.ts"], "no file 'nowhere.ts'"],
])("%j is wrong usage", (args, message) => {
  expect(run(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("list draws a tree, with no colour in a pipe", () => {
  expect(run(["list"]).stdout).toBe(`class Pet
├─ parts
│  ├─ src/Pet.generated.ts:1
│  └─ src/Pet.ts:1 (home)
└─ hooks
   ├─ onFed            implemented in src/Pet.ts:2
   └─ static onLoaded  free, declared in src/Pet.generated.ts:3

enum Size
└─ parts
   └─ src/Pet.generated.ts:5
`);
});

// `script` of util-linux gives the command a terminal.
(process.platform === "linux" ? test : test.skip)("list has colour on a terminal, unless NO_COLOR is set", () => {
  const cwd = createWorkspace(FILES).root;
  const onTerminal = (env) =>
    spawnSync("script", ["-qec", `"${process.execPath}" "${MAIN}" list`, "/dev/null"], {
      cwd,
      encoding: "utf8",
      env: { PATH: process.env.PATH, TERM: "xterm", ...env },
    }).stdout;
  expect(onTerminal({})).toContain("\u001b[33mfree");
  expect(onTerminal({ NO_COLOR: "1" })).toContain("  free, declared");
});

test("list --json", () => {
  const [pet, size] = JSON.parse(run(["list", "--json", "src"]).stdout);
  expect(pet).toMatchObject({
    name: "Pet",
    home: "src/Pet.ts",
    parts: [{ file: "src/Pet.generated.ts" }, { file: "src/Pet.ts" }],
  });
  expect(pet.hooks.map(({ name, implemented }) => [name, implemented])).toEqual([
    ["onFed", true],
    ["onLoaded", false],
  ]);
  expect(size.kind).toBe("enum");
});

test("show prints the merged source for any file of the group, and any other file as it is", () => {
  const merged = run(["show", "src/Pet.generated.ts"]);
  expect(merged).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("export class Pet {\n  onFed(grams: number): void {}\n}"),
  });
  expect(run(["show", "src/Pet.ts"])).toEqual(merged);
  expect(run(["show", "src/plain.ts"]).stdout).toBe(FILES["src/plain.ts"]);
});

test("show prints a cast from a .ts part so that the .tsx home can hold it", () => {
  const files = {
    "A.ts": "partial class A { size = (<string>text).length; }",
    "A.view.tsx": "partial class A { view = <b />; }",
  };
  expect(run(["show", "A.ts"], files).stdout).toBe(
    "class A {\n  size = (text as string).length;\n  view = <b />;\n}\n",
  );
});

test.each([[["list"]], [["show", "src/Pet.ts"]]])("%j reports the project's errors once, and exits with 1", (args) => {
  const { status, stderr } = run(args, { ...FILES, "src/Pet.more.ts": "partial class Pet { oops( }" });
  expect(status).toBe(1);
  expect(stderr.match(/\[syntax-error\].*\n {2}src\/Pet\.more\.ts:1:27/g)).toHaveLength(1);
});
