// A real page in headless Chromium. `npm run test:browser` runs it, since `npm test` may not assume a browser.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { createServer } from "vite";
import partialClasses from "../../../dist/adapters/vite/index.js";
import { createWorkspace } from "../../support/workspace.js";
import { scenario } from "./scenario.js";

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    names.map((name) => path.join(folder, name)),
  );
  return (
    process.env.CHROMIUM ??
    onPath.find((file) => fs.existsSync(file)) ??
    assert.fail("Put chromium on PATH, or set CHROMIUM to its path.")
  );
}

const { files, steps } = scenario("pets");

async function openPage(context, more) {
  const workspace = createWorkspace({
    ...files,
    ...more,
    "index.html": '<output></output><script type="module" src="/app/page.js"></script>',
    "app/page.js": `
      import { pet } from "./main.js";
      document.querySelector("output").textContent = pet;
      import.meta.hot.accept();`,
  });
  const server = await createServer({
    root: workspace.root,
    configFile: false,
    logLevel: "silent",
    cacheDir: ".cache",
    plugins: [partialClasses()],
    server: { host: "127.0.0.1", port: 0 },
  });
  context.after(() => server.close());
  await server.listen();
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  context.after(() => browser.close());

  const page = await browser.newPage();
  const connected = page.waitForEvent("console", (message) => message.text() === "[vite] connected.");
  await page.goto(server.resolvedUrls.local[0]);
  await connected;
  return { page, workspace };
}

test("a page shows each change to the parts, with no restart and no reload", async (context) => {
  const { page, workspace } = await openPage(context);
  let reloads = 0;
  page.on("load", () => reloads++);

  for (const { name, edits, expected } of steps) {
    workspace.write(Object.fromEntries(Object.entries(edits).filter(([, content]) => content !== null)));
    for (const file of Object.keys(edits)) if (edits[file] === null) workspace.remove(file);
    const isError = expected.startsWith("[");
    const shown = isError
      ? page.locator("vite-error-overlay .message").getByText(expected)
      : page.getByText(expected, { exact: true });
    await shown.waitFor().catch((cause) => assert.fail(`${name}: ${cause.message}`));
    if (!isError) await page.locator("vite-error-overlay").waitFor({ state: "detached" });
    assert.equal(reloads, 0, `${name}: the page was reloaded`);
  }
});

test("a page that starts with an error in a part recovers when that is mended", async (context) => {
  const { page, workspace } = await openPage(context, { "pets/Pet.more.js": "partial class Pet { b = ; }" });
  await page.locator("vite-error-overlay .file").getByText("pets/Pet.more.js:1").waitFor();
  workspace.write({ "pets/Pet.more.js": files["pets/Pet.more.js"] });
  await page.getByText(steps[0].expected, { exact: true }).waitFor();
});
