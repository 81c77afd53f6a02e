const fs = require("node:fs");
const { createWorkspace } = require("../../support/workspace");
const { run, VITE_CONFIG } = require("./run");

const SOURCES = {
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions: { experimentalDecorators: true, jsx: "react", jsxFactory: "h" } },
  "src/Card.tsx": `
    const h = (tag: string, _: null, text: string) => tag + ":" + text;
    export partial class Card {
      view() { return <b>{this.#title}</b>; }
    }`,
  "src/Card.data.ts": `import { log, logged } from "./log";
    enum Size { Small = 7 }
    export partial class Card {
      #title: string = "size " + Size.Small;
      partial onFree(): void;
      @logged fail(@logged _reason?: string) {
        this.onFree();
        throw new Error(log.join());
      }
    }`,
  "src/log.ts": `
    export const log: string[] = [];
    export const logged = (_: object, name: string) => void log.push(name);`,
  "src/main.ts": `
    import { Card } from "./Card.data";
    import text from "./Card.data.ts?raw";
    console.log(new Card().view(), "onFree" in new Card(), text.includes("partial onFree"));
    try { new Card().fail(); } catch (error) { console.log(error.stack); }`,
};

const RIGHT_OUTPUT = /b:size 7 false true\nError: fail,fail\n.*src\/Card.data.ts:8:15/;

const withServer = (body) => `
  import { createServer } from "vite";
  const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false } });
  try { ${body} } finally { await server.close(); }`;

test("a build compiles types, JSX and decorators after the merge, and its map names the part", () => {
  const workspace = createWorkspace({ ...SOURCES, "vite.config.js": VITE_CONFIG() });
  expect(run(workspace, "vite", "build", "--ssr", "src/main.ts", "--sourcemap").status).toBe(0);
  expect(run(workspace, "dist/main.js").output).toMatch(RIGHT_OUTPUT);
  expect(JSON.parse(workspace.read("dist/main.js.map")).sourcesContent).toContain(SOURCES["src/Card.data.ts"]);
});

// The map of a large home is made after Vite's own, in the object that `getCombinedSourcemap` returns.
test.each([
  ["small", ""],
  ["large", `\nexport const padding: string = "${"-".repeat(100_000)}";`],
])("so does the dev server for a %s home, from a CommonJS config", (_size, padding) => {
  const workspace = createWorkspace({
    ...SOURCES,
    "src/Card.tsx": SOURCES["src/Card.tsx"] + padding,
    "vite.config.cjs":
      'module.exports = { plugins: [require("babel-plugin-partial-classes/vite")()], cacheDir: ".cache" };',
    "serve.js": withServer('await server.environments.ssr.runner.import("/src/main.ts");'),
  });
  expect(run(workspace, "serve.js").output).toMatch(RIGHT_OUTPUT);
});

test("the dev server reports an error at the part's place, and leaves a file with no part as it is", () => {
  const workspace = createWorkspace({
    "package.json": { type: "module" },
    "vite.config.js": VITE_CONFIG(),
    "A.js": "export partial class A {}",
    "A.more.js": "partial class A {\n  x = ;\n}",
    "plain.js": "export   class Plain { partial( ) {} } // no @partial here",
    "serve.js": withServer(`
      const { loc, message } = await server.transformRequest("/A.js").catch((error) => error);
      console.log(JSON.stringify({ loc, message, plain: (await server.transformRequest("/plain.js")).code }));`),
  });
  expect(JSON.parse(run(workspace, "serve.js").output)).toEqual({
    loc: { file: workspace.path("A.more.js"), line: 2, column: 6 },
    message: expect.stringMatching(/^\[syntax-error\][^]*A.more.js:2:7[^]*x = ;/),
    plain: workspace.read("plain.js"),
  });
});

test("the bundled dev server is refused", () => {
  const config = VITE_CONFIG("experimental: { bundledDev: true }");
  const workspace = createWorkspace({ "vite.config.mjs": config, "serve.mjs": withServer("") });
  expect(run(workspace, "serve.mjs")).toEqual({ status: 1, output: expect.stringContaining("would serve old code") });
});

test("the scanner finds a package that only a part imports", () => {
  const workspace = createWorkspace({
    "package.json": { type: "module" },
    "vite.config.js": VITE_CONFIG(),
    "index.html": '<script type="module" src="/A.ts"></script>',
    "A.ts": "export partial class A {}",
    "A.more.ts": 'import { size } from "sizes";\npartial class A { size: number = size; }',
    "node_modules/sizes/index.js": "exports.size = 1;",
    "node_modules/sizes/package.json": { name: "sizes" },
    "serve.js": withServer(`
      const { depsOptimizer } = server.environments.client;
      await depsOptimizer.scanProcessing;
      console.log(Object.keys({ ...depsOptimizer.metadata.discovered, ...depsOptimizer.metadata.optimized }).join());`),
  });
  expect(run(workspace, "serve.js").output).toBe("sizes\n");
});

test("the dev server follows a model and a part that are outside its root", () => {
  const workspace = createWorkspace({
    "package.json": {
      type: "module",
      partialClasses: { generate: [{ template: "t.vm", model: "m.json", output: "lib/A.g.js" }] },
    },
    "vite.config.js": VITE_CONFIG('root: "app"'),
    "t.vm": "partial class A { static $name = 1; }",
    "m.json": { name: "first" },
    "lib/A.js": "export partial class A {}",
    "app/main.js": 'export { A } from "../lib/A.js";',
    "serve.js": withServer(`
      const { writeFileSync } = await import("node:fs");
      const keys = async () => Object.keys((await server.ssrLoadModule("/main.js")).A).join();
      console.log(await keys());
      for (const [file, text] of [["m.json", '{ "name": "second" }'], ["lib/A.new.js", "partial class A { static third; }"]]) {
        const before = await keys();
        for (let tries = 0; tries < 100 && (await keys()) === before; tries++) {
          writeFileSync(file, text);
          await new Promise((resolve) => setTimeout(resolve, 200));
        }
        console.log(await keys());
      }`),
  });
  expect(run(workspace, "serve.js").output).toBe("first\nsecond\nsecond,third\n");
});

test("a build merges the parts in a worker, and drops the merged classes that nobody uses", () => {
  const workspace = createWorkspace({
    "package.json": { type: "module" },
    "vite.config.js": VITE_CONFIG("build: { minify: false }"),
    "index.html": '<script type="module" src="/main.js"></script>',
    "main.js":
      'import { kept } from "./A.js"; import "./B.js"; console.log(kept); new Worker(new URL("./W.js", import.meta.url));',
    "A.js":
      'export const kept = "KEPT";\nexport partial class A { /** @replace */ m() { return original() + "UNUSED"; } }',
    "A.g.js": 'export partial class A { m() { return "UNUSED"; } }',
    "B.js": 'export partial class B { a = "UNUSED"; }',
    "B.more.js": 'export partial class B { b = "UNUSED"; }',
    "W.js": "partial class W {}\npostMessage(new W());",
    "W.more.js": 'partial class W { text = "WORKER"; }',
  });
  expect(run(workspace, "vite", "build").status).toBe(0);
  const code = fs.readdirSync(workspace.path("dist/assets")).map((name) => workspace.read(`dist/assets/${name}`));
  expect(
    code
      .join()
      .match(/KEPT|UNUSED|WORKER/g)
      .sort(),
  ).toEqual(["KEPT", "WORKER"]);
});

test("its types fit the configs of Vite and Rollup, in both module formats", () => {
  const workspace = createWorkspace({
    "tsconfig.json": {
      compilerOptions: { module: "node16", strict: true, noEmit: true, skipLibCheck: true, types: [] },
    },
    "vite.config.mts": `
      import partialClasses from "babel-plugin-partial-classes/vite";
      import { defineConfig } from "vite";
      // @ts-expect-error
      partialClasses({ exclud: [] });
      export default defineConfig({ plugins: [partialClasses({ exclude: "**/*.debug.ts" })] });`,
    "rollup.config.cts": `
      import partialClasses = require("babel-plugin-partial-classes/vite");
      import { defineConfig } from "rollup";
      const options: partialClasses.Options = {};
      export = defineConfig({ plugins: [partialClasses(options)] });`,
  });
  expect(run(workspace, "tsc")).toEqual({ status: 0, output: "" });
});
