// What the tests of the generators share: a project whose generated folder is `unmarked`, and a small web API.
const { execFile } = require("node:child_process");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { promisify } = require("node:util");
const { PACKAGE_ROOT } = require("../../__tests__/support/workspace");
const { createProject } = require("../support/project");

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: ["node"],
  skipLibCheck: true,
  rootDir: "src",
  outDir: "out",
};

/** Returns the file that the manual gives under this path, so that the recipes there are the ones that are tested. */
function recipe(file) {
  const manual = fs.readFileSync(path.join(PACKAGE_ROOT, "docs/generated-code.md"), "utf8");
  const samples = Array.from(manual.matchAll(/^```typescript\n([^]*?)^```/gm), ([, code]) => code);
  const sample = samples.find((code) => code.startsWith(`// ${file}\n`));
  if (!sample) throw new Error(`docs/generated-code.md has no recipe for ${file}.`);
  return { [file]: sample };
}

/** `generate` writes `src/generated` afresh. It is given the project, and the schema to use. */
function createGeneratedProject({ files, generate, compilerOptions }) {
  const project = createProject({
    "package.json": { partialClasses: { namespaces: ["src/**"], unmarked: ["src/generated/**"] } },
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, include: ["src"] },
    ...files,
  });

  /** Returns what a command prints. If it fails, that is in the error. */
  async function run(command, ...args) {
    try {
      return (await promisify(execFile)(command, args, { cwd: project.root })).stdout;
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
    }
  }

  /** Generates, type-checks and builds, and returns the lines that `src/main.ts` prints. */
  async function generateAndRun(schema, ...args) {
    await generate({ ...project, run }, schema);
    await run("partial-classes", "build");
    return (await run("node", "out/main.js", ...args)).trimEnd().split("\n");
  }

  return { ...project, generateAndRun };
}

/** Returns an OpenAPI document for a shop, in which a crate has these properties besides its `id`. */
function shopApi(properties) {
  const json = (schema) => ({ description: "", content: { "application/json": { schema } } });
  const crate = json({ $ref: "#/components/schemas/Crate" });
  const id = { name: "id", in: "path", required: true, schema: { type: "string" } };
  const all = { id: { type: "string" }, ...properties };
  return {
    openapi: "3.0.3",
    info: { title: "Shop", version: "1" },
    paths: { "/crates/{id}": { get: { operationId: "getCrate", parameters: [id], responses: { 200: crate } } } },
    components: { schemas: { Crate: { type: "object", required: Object.keys(all), properties: all } } },
  };
}

/** Serves the shop until the test ends, and returns its URL. A crate's `label` is the request's `x-tenant` header. */
async function serveShop(context) {
  const server = http.createServer(({ url, headers }, response) => {
    const crate = { id: decodeURIComponent(url.split("/").at(-1)), label: headers["x-tenant"] ?? "none", weight: 3 };
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(crate));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  context.after(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

module.exports = { createGeneratedProject, recipe, serveShop, shopApi };
