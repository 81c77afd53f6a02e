const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createStarter } = require("./starter");

const OPTIONS = "--no-observe --no-interactive --skip-skills --skip-install --skip-git --package-manager npm";

test("Nest's starter formats, tests, builds and serves a service that is split", async () => {
  const app = await createStarter(["nest", "new", "app", ...OPTIONS.split(" ")]);
  await app.setUp();
  app.replace("src/app.service.ts", "export class", "export partial class");
  app.replace("src/app.service.ts", "'Hello World!'", "this.#greeter.greet()");
  app.write({
    "src/app.service.greeter.ts": `import { Greeter } from "./Greeter.js";\npartial class AppService { #greeter = new Greeter(); }`,
  });
  for (const spec of ["src/app.controller.spec.ts", "test/app.e2e-spec.ts"])
    app.replace(spec, /Hello World!/g, "Hello from a part");

  await app.run("format");
  assert.match(app.read("src/app.service.greeter.ts"), /^partial class AppService \{\n {2}#greeter/m);
  assert.match(await app.run("test"), /1 passed/);

  // The server asks itself for its page, and ends.
  const ask =
    "await app.listen(0, '127.0.0.1');\nconsole.log(await (await fetch(await app.getUrl())).text());\nawait app.close();";
  app.replace("src/main.ts", /await app\.listen.*/, ask);
  await app.run("build");
  assert.match(await app.run("start:prod"), /^Hello from a part$/m);

  app.replace("src/Greeter.ts", "from a part", "again");
  assert.match(await app.run("start"), /^Hello again$/m);
});
