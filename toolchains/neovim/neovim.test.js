// Debian's Neovim, with no configuration but the lines of docs/editor.md.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const PEOPLE = require("../../__tests__/editor/people");
const { createProject } = require("../support/project");

test("the documented lines give diagnostics, completion, definition, rename and formatting across parts", () => {
  const [, lines] = /^```lua\n([^]*?)^```/m.exec(fs.readFileSync(path.join(__dirname, "../../docs/editor.md"), "utf8"));
  const view = PEOPLE["Person.view.ts"].replace("this.age", "this.years");
  const project = createProject({
    ...PEOPLE,
    "Person.view.ts": view,
    "Person.ts": PEOPLE["Person.ts"].replace(
      "  partial onNameChanging(value: string)",
      "partial   onNameChanging(value:string)",
    ),
    "tsconfig.json": { compilerOptions: { strict: true, module: "preserve", types: [] } },
    ".config/nvim/init.lua": lines,
  });
  fs.symlinkSync(path.join(__dirname, "node_modules"), project.path("node_modules"));

  const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [
    `XDG_${kind}_HOME`,
    project.path(`.${kind.toLowerCase()}`),
  ]);
  execFileSync("nvim", ["--headless", "-n", "-S", path.join(__dirname, "session.lua")], {
    cwd: project.root,
    env: { ...process.env, ...Object.fromEntries(folders) },
    stdio: ["ignore", "inherit", "inherit"],
  });

  assert.deepEqual(JSON.parse(project.read("seen.json")), {
    errors: ["6: Property 'years' does not exist on type 'Person'."],
    members: ["#name", "age", "greet", "name", "onNameChanged?", "onNameChanging", "width"],
    definition: "Person.ts:10",
  });
  for (const name of ["Person.ts", "Person.view.ts", "main.ts"])
    assert.equal(project.read(name), PEOPLE[name].replace(/\bgreet\b/g, "hail"));
});
