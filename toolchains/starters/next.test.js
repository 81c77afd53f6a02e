const assert = require("node:assert/strict");
const { once } = require("node:events");
const http = require("node:http");
const { test } = require("node:test");
const { createStarter } = require("./starter");

// The page of the full starter fetches its fonts from Google.
const OPTIONS = "--empty --ts --eslint --app --src-dir --no-tailwind --no-agents-md --no-agent-feedback";

test("Next's starter builds and lints a part", async (t) => {
  // The generator and Next ask the registry for their latest versions.
  const registry = http.createServer((_request, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
  t.after(() => registry.close().closeAllConnections());
  await once(registry, "listening");
  const url = `http://127.0.0.1:${registry.address().port}/`;
  const env = { CI: "1", NEXT_IGNORE_INCORRECT_LOCKFILE: "1", npm_config_registry: url, npm_registry: url };

  const generator = ["create-next-app", "app", ...OPTIONS.split(" "), "--skip-install", "--disable-git", "--use-npm"];
  const app = await createStarter(generator, env);
  await app.setUp();
  app.replace("src/app/page.tsx", /^/, `import { Greeter } from "@/Greeter";\n`);
  app.replace("src/app/page.tsx", "Hello world!", "{new Greeter().greet()}");

  await app.run("build");
  assert.match(app.read(".next/server/app/index.html"), /<div>Hello from a part<\/div>/);
  assert.doesNotMatch(await app.run("lint"), /Greeter/);
});
