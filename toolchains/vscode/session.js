// Runs the tests of one file, in order, in one window of VS Code.
const fs = require("node:fs");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { startEditor } = require("./editor");
const { Window } = require("./window");
const { createShop } = require("./workspace");

const SCREENSHOTS = path.join(__dirname, ".work");

/** Returns the function that defines a test. Each builds on the ones before, so after a failure the rest are skipped. */
function inOneWindow(options) {
  const workspace = createShop();
  let editor;
  let hasFailed = false;
  before(async () => (editor = await startEditor(workspace.root, options)));
  after(() => editor?.stop());

  function screenshot(name, height = editor.page.viewportSize().height) {
    fs.mkdirSync(SCREENSHOTS, { recursive: true });
    return editor.page.screenshot({
      path: path.join(SCREENSHOTS, `${name}.png`),
      clip: { ...editor.page.viewportSize(), x: 0, y: 0, height },
    });
  }

  return (name, steps) =>
    test(name, async (context) => {
      if (hasFailed) return context.skip();
      try {
        await steps({ ...editor, window: new Window(editor.page), workspace, screenshot });
      } catch (error) {
        hasFailed = true;
        await screenshot(`failed-${path.basename(require.main.filename, ".test.js")}`);
        const lines = await editor.page.locator(".editor-instance .view-line").allTextContents();
        context.diagnostic(`The editors had these lines:\n${lines.join("\n")}`);
        throw error;
      }
    });
}

module.exports = { inOneWindow };
