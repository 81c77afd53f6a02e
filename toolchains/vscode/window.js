// What a user does and sees in VS Code's window. Each step waits for the page to show its result.
/* global document, requestAnimationFrame -- some functions run in the page */
const assert = require("node:assert/strict");
const { PATIENCE } = require("./editor");

/** In milliseconds: how long one try of a step that is tried again may take. */
const ONE_TRY = 3000;
const ACTIVE = ".editor-group-container.active";
const exactly = (text) => new RegExp(`^${RegExp.escape(text)}$`);

class Window {
  constructor(page) {
    this.page = page;
    this.keyboard = page.keyboard;
  }

  explorerRow(name) {
    const label = this.page.locator(".label-name", { hasText: exactly(name) });
    return this.page.locator(".explorer-folders-view .monaco-list-row", { has: label });
  }

  /** Expands a folder, or a file that has others nested under it. */
  async expand(name) {
    const row = this.explorerRow(name).and(this.page.locator("[aria-expanded]"));
    if ((await row.getAttribute("aria-expanded")) === "false") await row.locator(".monaco-tl-twistie").click();
  }

  /** Opens a file by its path in the Explorer, in which each name has to be the only one of its kind. */
  async open(file) {
    const names = file.split("/");
    const name = names.pop();
    for (const parent of names) await this.expand(parent);
    await this.explorerRow(name).locator(".label-name").dblclick();
    await this.editorOf(name).locator(".view-line").first().click();
  }

  editorOf(name) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri*="/${name}"]`);
  }

  async run(command) {
    const row = this.page.locator(".quick-input-list .label-name", { hasText: exactly(command) });
    // The palette lists the commands that exist as it opens, and some are registered well after the window shows.
    await this.retry(async () => {
      if (await this.page.locator(".quick-input-widget").isVisible()) await this.keyboard.press("Escape");
      await this.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${command}`, { timeout: ONE_TRY });
      await row.waitFor({ timeout: ONE_TRY });
    });
    await row.click();
  }

  async openProblems() {
    await this.run("Problems: Focus on Problems View");
    await this.page.locator(".part.panel:focus-within").waitFor();
  }

  /** Returns the colour of a word, in the line that has `text`. */
  colourOf(name, text, word) {
    const token = this.line(name, text).locator("span span", { hasText: word }).first();
    return token.evaluate((element) => element.className.match(/mtk\d+/)[0]);
  }

  line(name, text) {
    return this.editorOf(name).locator(".view-line", { hasText: text });
  }

  /** Puts the cursor in the line that has `text`, by keys: a click can miss, since a lens moves the lines as it appears. */
  async enterLine(name, text) {
    await this.line(name, text).click();
    await this.keyboard.press("Control+Home");
    await this.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    // VS Code replaces the element of a line whenever it draws it, so all is read in one step.
    const linesAbove = await this.editorOf(name).evaluate((editor, text) => {
      const lines = Array.from(editor.querySelectorAll(".view-line")).sort((a, b) => a.offsetTop - b.offsetTop);
      return lines.findIndex((line) => line.textContent.replaceAll("\u00a0", " ").includes(text));
    }, text);
    for (let moves = 0; moves < linesAbove; moves++) await this.keyboard.press("ArrowDown");
  }

  /** Starts a new line below the one that has `text`, and puts code there with none of the editor's help. */
  async addLine(name, text, code) {
    await this.enterLine(name, text);
    await this.keyboard.press("Control+Enter");
    await this.keyboard.insertText(code);
  }

  /** Moves the cursor to a column, counted from 0, of the line that has `text`, not counting its indentation. */
  async moveTo(name, text, column) {
    await this.enterLine(name, text);
    await this.keyboard.press("End");
    await this.keyboard.press("Home");
    for (let moves = 0; moves < column; moves++) await this.keyboard.press("ArrowRight");
  }

  async rename(newName) {
    await this.keyboard.press("F2");
    await this.page.locator(".rename-input:focus").fill(newName);
    await this.keyboard.press("Enter");
  }

  lens(name, title) {
    return this.editorOf(name).locator(".codelens-decoration a", { hasText: title });
  }

  /** Waits until an editor has a line that is exactly this, indentation included. */
  async showsLine(name, text) {
    const hasText = new RegExp(`^${RegExp.escape(text).replaceAll("\\x20", "\\s")}$`);
    await this.editorOf(name).locator(".view-line", { hasText }).first().waitFor();
  }

  /** Waits until a step passes, for what VS Code gives up on when the machine is slow, and does not try again by itself. */
  async retry(step) {
    for (const deadline = Date.now() + PATIENCE; ;) {
      try {
        return await step();
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  async showsCursorAt(line, column) {
    await this.page.locator(".statusbar").getByText(`Ln ${line}, Col ${column}`).waitFor();
  }

  async showsActive(name) {
    await this.page.locator(`${ACTIVE} .tab.active`, { hasText: name }).waitFor();
  }

  /** Waits until the Problems panel lists exactly these messages. */
  async showsProblems(expected) {
    const selector = ".markers-panel .marker-message";
    const areListed = ([selector, expected]) =>
      JSON.stringify(Array.from(document.querySelectorAll(selector), (each) => each.textContent).sort()) === expected;
    await this.page.waitForFunction(areListed, [selector, JSON.stringify(expected.toSorted())]).catch(async (error) => {
      assert.deepEqual(await this.page.locator(selector).allTextContents(), expected);
      throw error;
    });
  }
}

module.exports = { Window };
