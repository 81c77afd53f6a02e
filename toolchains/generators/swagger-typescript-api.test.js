const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createGeneratedProject, recipe, serveShop, shopApi } = require("./support");

const main = (property) => `
import { Api } from "./generated/Api.js";

const api = new Api({ baseUrl: process.argv[2] });
api.crates.getCrate("7").then(async ({ data }) => {
  // @ts-expect-error The added call has a type.
  const label: number = await api.crates.labelOf("8");
  console.log(data.${property}, label);
});`;

test("an arrow function is wrapped and an object of calls is added to, across a regeneration", async (context) => {
  const url = await serveShop(context);
  const project = createGeneratedProject({
    files: { ...recipe("src/shop.ts"), "src/main.ts": main("id") },
    generate({ write, run }, properties) {
      write({ "shop.json": shopApi(properties) });
      return run("swagger-typescript-api", "generate", "--path", "shop.json", "--output", "src/generated", "--silent");
    },
  });
  const label = { type: "string" };
  assert.deepEqual(await project.generateAndRun({ label }, url), ["7 north"]);

  project.write({ "src/main.ts": main("weight") });
  assert.deepEqual(await project.generateAndRun({ label, weight: { type: "integer" } }, url), ["3 north"]);
});
