// What has to hold on each of Next's bundlers.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const bundled = require("../support/bundled-project");
const { CONFIG, contentOf, createApp } = require("./project");

const { CORRECTED, DUPLICATE_MEMBER, PLACE_OF_ERROR, TYPE_ERROR, assertMapsToPart, assertWarnsOnce } = bundled;

/** The dev server gets every change. Some of the rest start from a project that `check` rejects. */
const CHANGES = ["part edited", "part added", "part deleted", "home added", "file listed as unmarked", "model edited"];
const ENTRY = '"babel-plugin-partial-classes/next"';
const BABEL = { "babel.config.json": { presets: ["next/babel"], plugins: ["partial-classes"] } };
const UNCHECKED = `{ ...${CONFIG}, typescript: { ignoreBuildErrors: true } }`;

const assertShows = (app, html) =>
  assert.deepEqual(contentOf(html), { report: app.expected, word: "hello", button: "linen" });
const assertBuilt = (app) => assertShows(app, app.read(".next/server/app/index.html"));

function assertBrowserMapsToPart(app) {
  const scripts = fs.readdirSync(app.path(".next/static"), { recursive: true }).filter((name) => name.endsWith(".js"));
  const script = `.next/static/${scripts.find((name) => app.read(`.next/static/${name}`).includes('"blown"'))}`;
  const [, map] = /sourceMappingURL=(\S+)\s*$/.exec(app.read(script));
  assertMapsToPart(app.read(script), app.read(script.replace(/[^/]+$/, map)));
}

function testNextOn(bundler) {
  test("a first build and one with a warm cache are right, warn once, and map to the part", async () => {
    const app = createApp(
      bundler,
      {
        "next.config.ts": `
        import type { NextConfig } from "next";
        import withPartialClasses from ${ENTRY};
        const config: NextConfig = ${CONFIG};
        export default withPartialClasses(config) satisfies NextConfig;`,
      },
      CHANGES,
    );
    for (const changes of [[], CHANGES]) {
      app.change(...changes);
      assertWarnsOnce(await app.build());
      assertBuilt(app);
      assertBrowserMapsToPart(app);
    }
  });

  test("the dev server follows each change, and recovers from an error", async (t) => {
    const app = createApp(bundler, {
      "next.config.mjs": `
        import withPartialClasses from ${ENTRY};
        export default withPartialClasses(async () => (${CONFIG}));`,
    });
    const server = await app.dev();
    t.after(server.stop);
    const [url] = await server.until(() => [.../http:\/\/127\.0\.0\.1:[1-9]\d*/.exec(server.output())]);
    const page = async () => (await fetch(url)).text();
    const untilRight = () => server.until(async () => assertShows(app, await page()));

    await untilRight();
    app.change(...app.names);
    await untilRight();
    app.write(DUPLICATE_MEMBER);
    await server.until(async () => assert.match((await page()) + server.output(), PLACE_OF_ERROR));
    app.write(CORRECTED);
    await untilRight();
  });
}

/** Both bundlers run Babel through one loader of Next's, so the quicker of them stands for both. */
function testBabelConfigOn(bundler) {
  test("the Babel plugin asks for the adapter, and with it may stay in the config", async () => {
    const app = createApp(bundler, { ...BABEL, "next.config.js": `module.exports = ${UNCHECKED};` }, CHANGES);
    assert.match(await app.build(), /\[needs-adapter\][^]*babel-plugin-partial-classes\/next/);
    assertBuilt(app);

    app.write({ "next.config.js": `module.exports = require(${ENTRY})(Promise.resolve(${UNCHECKED}));` });
    app.change(...CHANGES);
    // The config has `ignoreBuildErrors`.
    app.write(TYPE_ERROR);
    const output = await app.build();
    assertBuilt(app);
    assert.doesNotMatch(output, /needs-adapter/);
  });
}

module.exports = { testBabelConfigOn, testNextOn };
