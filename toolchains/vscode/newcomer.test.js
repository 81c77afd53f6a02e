// The README's example in VS Code as a newcomer has it: the bundled TypeScript, and no line in tsconfig.json.
const assert = require("node:assert/strict");
const { inOneWindow } = require("./session");

const test = inOneWindow({
  // With this, tsserver also finds the plugin where a tsconfig.json names it, as the project's own TypeScript would.
  settings: { "js/ts.tsserver.pluginPaths": [__dirname] },
  // TypeScript 7's extension is only in the gallery. VS Code and this extension go by its name alone.
  extensions: [
    { publisher: "TypeScriptTeam", name: "native-preview", version: "1.0.0", engines: { vscode: "^1.0.0" } },
  ],
});

const NOT_A_STRING = "Type 'number' is not assignable to type 'string'.";

test("the only error is a real one, which takes both parts to find", async ({ window }) => {
  await window.open("shop/Product.ts");
  await window.openProblems();
  await window.addLine("Product.ts", "Too cheap", "const label: string = this.#price;");
  await window.showsProblems([NOT_A_STRING]);
  await window.keyboard.press("Control+Shift+K");
  await window.showsProblems([]);
});

test("the keyword is coloured as a modifier, and the class as usual", async ({ window }) => {
  // VS Code leaves a line plain if colouring it takes too long, until the line is edited.
  await window.retry(async () => {
    for (const line of ["class Product", "onPriceChanging"]) {
      await window.moveTo("Product.ts", line, 0);
      await window.keyboard.press("Space");
      await window.keyboard.press("Control+Z");
    }
    const colourOf = (line, word) => window.colourOf("Product.ts", line, word);
    const [ofType, ofHook] = [await colourOf("class Product", "partial"), await colourOf("onPriceChanging", "partial")];
    assert.equal(ofHook, ofType);
    assert.notEqual(ofHook, await colourOf("onPriceChanging", "onPriceChanging"));
    assert.notEqual(ofType, await colourOf("class Product", "export"));
    assert.notEqual(await colourOf("Too cheap", "throw"), await colourOf("Too cheap", "cheap"));
  });
});

test("completion lists the other part's members", async ({ window, page }) => {
  await window.addLine("Product.ts", "Too cheap", "this.#pri");
  await window.showsLine("Product.ts", "    this.#pri");
  await window.keyboard.press("Control+Space");
  const chosen = page.locator(".suggest-widget .monaco-list-row.focused:has(.codicon-symbol-field)");
  await chosen.filter({ hasText: /^#price/ }).waitFor();
  await window.keyboard.press("Enter");
  await window.showsLine("Product.ts", "    this.#price");
  await window.keyboard.press("Control+Shift+K");
});

test("formatting keeps the keywords, and the outline has no false member", async ({ window, page }) => {
  await window.addLine("Product.ts", "class Product", "static   partial   onLoaded( id:string ):void;");
  await window.run("Format Document");
  await window.showsLine("Product.ts", "  static partial onLoaded(id: string): void;");
  await window.showsLine("Product.ts", "export partial class Product {");

  await window.keyboard.press("Control+Shift+O");
  const symbols = page.locator(".quick-input-list .label-name");
  await symbols.getByText("onLoaded").waitFor();
  assert.deepEqual(
    (await symbols.allTextContents()).map((name) => name.trim()),
    ["Product", "onLoaded", "onPriceChanging"],
  );
  await window.keyboard.press("Escape");
  await window.enterLine("Product.ts", "onLoaded");
  await window.keyboard.press("Control+Shift+K");
});

test("the generated file is nested under the hand-written one", async ({ window }) => {
  await window.expand("Product.ts");
  await window.explorerRow("Product.generated.ts").waitFor();
  await window.explorerRow("Product.ts").locator(".monaco-tl-twistie").click();
  await window.explorerRow("Product.generated.ts").waitFor({ state: "detached" });
});

test("lenses lead to the other part and to a hook's implementation", async ({ window }) => {
  // VS Code puts off asking for lenses while an editor that was edited has lost the focus.
  await window.line("Product.ts", "Too cheap").click();
  await window.lens("Product.ts", "Also in Product.generated.ts").click();
  await window.lens("Product.generated.ts", "Implemented in Product.ts").click();
  await window.showsActive("Product.ts");
});

test("a lens writes a free hook, and the merged class follows the unsaved text", async ({ window, screenshot }) => {
  await window.run("View: Toggle Panel Visibility");
  await window.open("shop/Product.ts/Product.generated.ts");
  await window.lens("Product.generated.ts", "Show merged").click();
  await window.showsLine("Product.merged.ts", "    this.onPriceChanging(value);");
  await window.lens("Product.generated.ts", "Implement in Product.ts").waitFor();
  assert.equal(await window.line("Product.merged.ts", "onPriceChanged").count(), 0);
  await screenshot("vscode", 380);

  await window.lens("Product.generated.ts", "Implement in Product.ts").click();
  await window.showsLine("Product.ts", "  partial onPriceChanged(): void {");
  await window.showsCursorAt(7, 5);
  await window.showsLine("Product.merged.ts", "    this.onPriceChanged();");
});

test("a hook is renamed in both parts", async ({ window, page }) => {
  await window.moveTo("Product.ts", "onPriceChanging", "partial o".length);
  await window.rename("onRepricing");
  await window.showsLine("Product.ts", "  partial onRepricing(value: number): void {");
  await window.showsLine("Product.merged.ts", "    this.onRepricing(value);");
  await window.open("shop/Product.ts/Product.generated.ts");
  await window.showsLine("Product.generated.ts", "  partial onRepricing(value: number): void;");
  await window.run("File: Save All Files");
  await page.locator(".tab.dirty").first().waitFor({ state: "detached" });
});

test("what a template generates is shown read-only, and follows the template and the model", async ({
  window,
  page,
  workspace,
}) => {
  await window.run("View: Close All Editors");
  await window.open("shop/order.vm");
  await window.run("Partial Classes: Show What a Template Generates");
  await window.showsLine("Order.generated.ts", "  lines = 1;");
  await window.addLine("order.vm", "lines =", "total = $lines;");
  await window.showsLine("Order.generated.ts", "  total = 1;");
  workspace.write({ "shop/order.yaml": "name: Order\nlines: 2\n" });
  await window.showsLine("Order.generated.ts", "  total = 2;");

  await window.lens("Order.generated.ts", "Implement in Order.ts").waitFor();
  await window.line("Order.generated.ts", "total").click();
  await window.keyboard.press("x");
  await page.getByText("Cannot edit in read-only editor").first().waitFor();
});

const OF_OTHER_PROJECTS = [
  "Type 'number' is not assignable to type 'boolean'.",
  "Property 'wheels' does not exist on type 'Car'.",
];

test("an older copy serves its project, which names the plugin too; a project with no copy is left alone", async ({
  window,
}) => {
  await window.openProblems();
  await window.open("older/Pet.ts");
  await window.open("plain/Car.ts");
  await window.showsProblems(OF_OTHER_PROJECTS);
});

test("with TypeScript 7's extension enabled, it says once what to do, and can do it", async ({
  window,
  page,
  workspace,
}) => {
  const button = page.getByRole("button", { name: "Use TypeScript 6 Here" });
  async function enable() {
    workspace.write({ ".vscode/settings.json": { "js/ts.experimental.useTsgo": true } });
    await window.showsProblems([]);
    await window.run("Notifications: Show Notifications");
    await page.locator(".notifications-center.visible").waitFor();
  }

  await enable();
  await button.click();
  await window.showsProblems(OF_OTHER_PROJECTS);
  assert.deepEqual(JSON.parse(workspace.read(".vscode/settings.json")), { "js/ts.experimental.useTsgo": false });
  await enable();
  assert.equal(await button.count(), 0);
});
