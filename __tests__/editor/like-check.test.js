// The editor has to mark what `check` reports.
const { withoutExpectations } = require("../check/project");
const { createWorkspace } = require("../support/workspace");
const { Editor } = require("./editor");
const { LANGUAGE_SERVER, startFor } = require("./servers");

const { files, expected } = withoutExpectations(require("../check/cases"));
const ONLY_IN_THE_EDITOR = [
  // What is wrong with a type as a whole is shown at each of its parts.
  "bases/scenes.generated.ts(5,22) 2515",
  "heritage/Box.ts(3,22) 2420",
  // A template's output cannot be opened, so its error is shown at the type.
  "template/Item.ts(1,22) 2322",
];

describe.each(["typescript", LANGUAGE_SERVER])("in the server of %s", (compiler) => {
  let server;
  beforeAll(() => void (server = startFor(compiler, createWorkspace())));
  afterAll(() => server.stop());

  test("each of the cases of `check` gets the same errors, in the same places", async () => {
    const { compilerOptions, ...rest } = files["tsconfig.json"];
    const plugins = [{ name: "babel-plugin-partial-classes" }];
    const tsconfig = { ...rest, compilerOptions: { ...compilerOptions, plugins } };
    const editor = new Editor(server, { ...files, "tsconfig.json": tsconfig });
    const found = [];
    for (const name of Object.keys(files).filter((each) => /\.[cm]?[jt]sx?$/.test(each))) {
      await editor.type(name, files[name].replace("\uFEFF", ""));
      for (const { start, code, text } of await editor.diagnostics(name))
        found.push(`${name}(${start.line},${start.offset}) ${/^\[([\w-]+)\]/.exec(text)?.[1] ?? code}`);
    }
    expect(found.sort()).toEqual([...expected, ...ONLY_IN_THE_EDITOR].sort());
  });
});
