const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createGeneratedProject, recipe, serveShop, shopApi } = require("./support");

const main = (property) => `
import { getCrate } from "./generated/index.js";

getCrate({ baseUrl: process.argv[2], path: { id: "7" }, throwOnError: true }).then(({ data }) => {
  // @ts-expect-error The response still has its type.
  const label: number = data.label;
  console.log(data.${property}, label, getCrate.name);
});`;

test("a function of the SDK is replaced for all who import it, across a regeneration", async (context) => {
  const url = await serveShop(context);
  const project = createGeneratedProject({
    files: { ...recipe("src/sdk.ts"), "src/main.ts": main("id") },
    generate({ write, run }, properties) {
      write({ "shop.json": shopApi(properties) });
      return run("openapi-ts", "--input", "./shop.json", "--output", "src/generated", "--no-log-file");
    },
  });
  const label = { type: "string" };
  assert.deepEqual(await project.generateAndRun({ label }, url), ["7 north getCrate"]);

  project.write({ "src/main.ts": main("weight") });
  assert.deepEqual(await project.generateAndRun({ label, weight: { type: "integer" } }, url), ["3 north getCrate"]);
});
