const assert = require("node:assert/strict");
const { test } = require("node:test");
const { CONFIG, createApp } = require("./project");
const { testNextOn } = require("./suite");

testNextOn("webpack");

test("the keyword in a route file whose settings Next would drop is an error", async () => {
  const files = {
    "next.config.js": `module.exports = require("babel-plugin-partial-classes/next")(${CONFIG});`,
    "src/app/ping/route.ts": `
      partial class Pong {}
      export const maxDuration = 7;
      export const GET = () => Response.json(new Pong());`,
  };
  assert.match(await createApp("webpack", files, []).build(1), /ping\/route\.ts\s+Next.js cannot read `maxDuration`/);
});
