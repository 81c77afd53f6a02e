// A workspace that is not trusted at first, with TypeScript 7 enabled and no other extension to serve it.
const assert = require("node:assert/strict");
const { inOneWindow } = require("./session");

const test = inOneWindow({
  isTrusted: false,
  settings: { "js/ts.experimental.useTsgo": true },
  without: ["vscode.typescript-language-features"],
});

test("the extension is off until the workspace is trusted", async ({ window, page }) => {
  await window.open("shop/Product.ts");
  await window.run("Extensions: Show Extensions Unsupported By Workspace");
  const disabled = page.locator(".pane", { hasText: "Disabled in Restricted Mode" });
  await disabled.locator(".extension-list-item", { hasText: "Partial Classes" }).waitFor();
  assert.equal(await window.lens("Product.ts", "").count(), 0);

  await window.run("Workspaces: Manage Workspace Trust");
  await page
    .locator(".workspace-trust-editor")
    .getByRole("button", { name: "Trust", exact: true })
    .dispatchEvent("click");
  await page.locator(".statusbar").getByText("Restricted Mode").waitFor({ state: "detached" });
  await window.keyboard.press("Escape");
  await window.lens("Product.ts", "Also in Product.generated.ts").waitFor();
});

test("the project's language server finds errors and renames across parts", async ({ window }) => {
  await window.openProblems();
  await window.addLine("Product.ts", "Too cheap", "const label: string = this.#price;");
  await window.showsProblems(["Type 'number' is not assignable to type 'string'."]);

  await window.moveTo("Product.ts", "onPriceChanging", "partial o".length);
  await window.rename("onRepricing");
  await window.showsLine("Product.ts", "  partial onRepricing(value: number): void {");
  await window.lens("Product.ts", "Also in Product.generated.ts").click();
  await window.showsLine("Product.generated.ts", "    this.onRepricing(value);");
});
