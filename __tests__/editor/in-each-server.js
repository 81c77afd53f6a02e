// Runs tests on the same project in each server. The second has the other name of the plugin, and the last two have CRLF.
const { Editor, PREFERENCES } = require("./editor");
const PEOPLE = require("./people");
const { LANGUAGE_SERVER, startFor } = require("./servers");

const SETUPS = [
  ["typescript", "babel-plugin-partial-classes", "\n"],
  ["typescript-5", "babel-plugin-partial-classes/typescript", "\r\n"],
  [LANGUAGE_SERVER, undefined, "\r\n"],
];

function inEachServer(defineTests) {
  describe.each(SETUPS)("in the server of %s", (compiler, name, newLine) => {
    const files = Object.fromEntries(
      Object.entries(PEOPLE).map(([file, text]) => [file, text.replaceAll("\n", newLine)]),
    );
    const editor = new Editor(undefined, files, { plugins: name && [{ name }] });
    const lines = (...each) => each.join(newLine);

    beforeAll(() => {
      editor.server = startFor(compiler, editor.workspace);
      const formatOptions = { indentSize: 2, newLineCharacter: newLine };
      return editor.server.request("configure", { preferences: PREFERENCES, formatOptions });
    });
    afterEach(() => editor.revert());
    afterAll(() => editor.server.stop());

    defineTests({
      editor,
      isTsserver: compiler !== LANGUAGE_SERVER,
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
