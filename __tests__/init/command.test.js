// The command itself: consent, exit codes and wrong usage.
const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { PACKAGE_ROOT, createWorkspace } = require("../support/workspace");

const MAIN = `${PACKAGE_ROOT}/dist/cli/main.js`;
const run = (cwd, ...args) =>
  spawnSync(process.execPath, [MAIN, "init", ...args], { cwd, encoding: "utf8", input: "y\n" });

const FILES = {
  "package.json": { scripts: { start: "node src/main.js" } },
  "src/generated/Pet.js": "exports.Pet = class Pet {};",
};

test("only --yes changes anything without a terminal, and --check passes after it", () => {
  const { root, read } = createWorkspace(FILES);
  const before = read("package.json");
  expect(run(root)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^--- package.json[^]*^\+ +"start": "node --import[^]*Nothing was changed/m),
  });
  expect(run(root, "--check")).toMatchObject({ status: 1, stdout: expect.stringContaining("would skip parts") });
  expect(read("package.json")).toBe(before);

  expect(run(root, "--yes")).toMatchObject({ status: 0, stdout: expect.stringContaining("Changed package.json.") });
  expect(run(root, "--check")).toMatchObject({ status: 0, stdout: "Ready for parts: node.\n\n" });
});

// `script`, from util-linux, gives the command a terminal.
(process.platform === "linux" ? test : test.skip).each([
  [["n", "y"], true],
  [["y", ""], false],
])("a terminal is asked about generated folders, and then for consent: %j", async (answers, isChanged) => {
  const { root, read } = createWorkspace(FILES);
  const terminal = spawn("script", ["-qec", `'${process.execPath}' '${MAIN}' init`, "/dev/null"], { cwd: root });
  let shown = "";
  let answered = 0;
  terminal.stdout.on("data", (text) => {
    shown += text;
    if (answered < 2 && shown.includes(["extend it? [y/N]", "changes? [y/N]"][answered]))
      terminal.stdin.write(`${answers[answered++]}\n`);
  });
  expect(await once(terminal, "close")).toEqual([0, null]);
  expect(shown.includes('"unmarked"')).toBe(answers[0] === "y");
  expect(read("package.json").includes("--import")).toBe(isChanged);
  expect(read("package.json")).not.toContain("unmarked");
});

test("a broken package.json, a folder inside a package and wrong flags are refused", () => {
  const { root, path } = createWorkspace({ ...FILES, "package.json": '{\n"a" 1 }' });
  expect(run(root, "--yes")).toMatchObject({ status: 1, stderr: expect.stringContaining("line 2 of package.json") });
  expect(run(path("src/generated"), "-y")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Run 'init' there"),
  });
  expect(fs.readdirSync(path("src/generated"))).toEqual(["Pet.js"]);
  expect(run(root, "--yes", "--check").status).toBe(2);
});
