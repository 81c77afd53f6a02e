const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { runTool } = require("../support/servers");
const { createStarter } = require("./starter");

for (const [template, main] of Object.entries({ "react-ts": "src/main.tsx", "vanilla-ts": "src/main.ts" })) {
  test(`Vite's ${template} starter builds a part, and its build still checks types`, async () => {
    const app = await createStarter([
      "create-vite",
      "app",
      "--template",
      template,
      "--no-interactive",
      "--no-immediate",
    ]);
    await app.setUp((printed) => {
      assert.match(printed, /npm install --save-dev typescript@7\.1\n/);
      fs.mkdirSync(path.join(app.root, "node_modules"));
      fs.symlinkSync(path.resolve("node_modules/typescript-7"), path.join(app.root, "node_modules/typescript"));
    });
    // With no page to draw on, the bundle ends once it has greeted.
    app.write({ "src/greet.ts": `import { Greeter } from "./Greeter.ts";\nthrow new Error(new Greeter().greet());\n` });
    app.replace(main, /^/, `import "./greet.ts";\n`);

    await app.run("build");
    const bundle = /assets\/.*?\.js/.exec(app.read("dist/index.html"))[0];
    const document = "data:text/javascript,globalThis.document={createElement:()=>({relList:{supports:()=>true}})}";
    assert.match(
      await runTool(app.root, ["--import", document, `dist/${bundle}`], { status: 1 }),
      /Error: Hello from a part/,
    );

    app.replace("src/Greeter.ts", '"from a part"', "1");
    assert.match(await app.run("build", 1), /src\/Greeter\.ts\(3,22\): error TS2345/);
  });
}
