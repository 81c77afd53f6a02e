// Runs tests on the same project in both servers. The second also has the other name of the plugin, and CRLF.
const path = require("node:path");
const { Editor, PREFERENCES } = require("./editor");
const PEOPLE = require("./people");
const { startServer } = require("./tsserver");

const SETUPS = [
  ["typescript", "babel-plugin-partial-classes", "\n"],
  ["typescript-5", "babel-plugin-partial-classes/typescript", "\r\n"],
];

function inEachServer(defineTests) {
  describe.each(SETUPS)("in the server of %s, as %s", (compiler, name, newLine) => {
    const files = Object.fromEntries(
      Object.entries(PEOPLE).map(([file, text]) => [file, text.replaceAll("\n", newLine)]),
    );
    const editor = new Editor(undefined, files, { plugins: [{ name }] });
    const lines = (...each) => each.join(newLine);

    beforeAll(() => {
      editor.server = startServer(compiler, path.dirname(editor.workspace.root));
      const formatOptions = { indentSize: 2, newLineCharacter: newLine };
      return editor.server.request("configure", { preferences: PREFERENCES, formatOptions });
    });
    afterEach(() => editor.revert());
    afterAll(() => editor.server.stop());

    defineTests({
      editor,
      files,
      newLine,
      lines,
      inWidth: (code) =>
        editor.replace("Person.view.ts", "    return label(", lines(`    ${code}`, "    return label(")),
      inPerson: (code) => editor.replace("Person.ts", "  greet(", lines(`  ${code}`, "  greet(")),
    });
  });
}

module.exports = { inEachServer, SOURCES: Object.keys(PEOPLE) };
