const assert = require("node:assert/strict");
const { test } = require("node:test");
const { runTool } = require("../support/servers");
const { createStarter } = require("./starter");

test("an empty folder becomes a project that runs, tests and builds a part", async () => {
  const app = await createStarter();
  await app.setUp();
  const imports = `import { Greeter } from "./Greeter.ts";\n`;
  app.write({
    "src/main.ts": `${imports}console.log(new Greeter().greet());`,
    "src/Greeter.test.ts": `${imports}import assert from "node:assert";\nassert.equal(new Greeter().greet(), "Hello from a part");`,
  });

  assert.match(await app.run("start"), /^Hello from a part$/m);
  assert.match(await app.run("test"), /pass 1/);
  await app.run("build");
  assert.equal(await runTool(app.root, ["dist/main.js"]), "Hello from a part\n");
});
