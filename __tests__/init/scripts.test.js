// What becomes of the scripts in package.json.
const { PACKAGE, expectLeftAlone, init } = require("./support");

const REGISTER = `${PACKAGE}/register`;
const BUILD = "partial-classes build -p tsconfig.json";
const FILES = {
  "tsconfig.json": { compilerOptions: { outDir: "lib" } },
  "all.json": { files: [], references: [{ path: "./types.json" }] },
  "types.json": { compilerOptions: { noEmit: true } },
  "scripts/seed.js": `import "../src/main.ts";`,
};

test.each([
  ["tsc", "partial-classes build"],
  ["tsc --noEmit && tsc -w", "partial-classes check && partial-classes build --watch"],
  ["tsc -b all.json && echo done", "partial-classes check -p all.json && echo done"],
  ["cross-env A='b c' npx tsc --project 'my app'", `cross-env A='b c' npx partial-classes build -p "my app"`],
  ["tsc -d --emitDeclarationOnly --outDir types", "partial-classes check --declaration --outDir types"],
  [
    `concurrently "tsc -w" 'node a.js'`,
    `concurrently "partial-classes build --watch" 'node --import ${REGISTER} a.js'`,
  ],
  ["node --watch src/main.ts -p 80", `node --import ${REGISTER} --watch src/main.ts -p 80`],
  ["node --test", `node --import ${REGISTER} --test`],
  ["dotenv -e .env -- node .", `dotenv -e .env -- node --import ${REGISTER} .`],
  ["tsx watch src/main.ts", `tsx watch --include src --require ${REGISTER} src/main.ts`],
  ["tsx --no-cache src/main.ts --port 80", `tsx --no-cache --require ${REGISTER} src/main.ts --port 80`],
  ["node scripts/seed.js", `node --import ${REGISTER} scripts/seed.js`],
  ["(cd web && ls) && if true; then tsc; fi", "(cd web && ls) && if true; then partial-classes build; fi"],
  [`sh -c "node a.js"`, `sh -c "node --import ${REGISTER} a.js"`],
  ["nodemon", `nodemon --require ${REGISTER}`],
  [`nodemon --exec "tsx a.ts"`, `nodemon --exec "tsx --require ${REGISTER} a.ts"`],
  ["nodemon -w src a.js", `nodemon --require ${REGISTER} -w src a.js`],
  ["npm exec -- tsc > log.txt 2>&1", "npm exec -- partial-classes build > log.txt 2>&1"],
  ["env-cmd -f .env c8 -r text node a.js", `env-cmd -f .env c8 -r text node --import ${REGISTER} a.js`],
  ["nest build", BUILD],
  ["nest start", `${BUILD} && node --enable-source-maps lib/main.js`],
  [
    "nest start --debug --watch",
    `${BUILD} && concurrently --kill-others "${BUILD} --watch" "node --watch --inspect --enable-source-maps lib/main.js"`,
  ],
])("%s", (script, expected) => {
  const project = init({ scripts: { go: script }, devDependencies: { concurrently: "*" } }, FILES);
  expect(project.json().scripts.go).toBe(expected);
  expect(project.faultsBefore).toContain('in the script "go", would');
  expect(project.faults).toBe("");
});

test.each([
  "echo tsc && echo 'a; tsc'",
  "tsc --init",
  "cd web && tsc",
  "pnpm -r exec tsc",
  "node dist/main.js",
  "node -r dotenv/config lib/main",
  "node --test lib",
  "node scripts/release.js",
  "node node_modules/other/bin.js",
  "node -e 'run()'",
  `NODE_OPTIONS='--import ${REGISTER}' node src/main.ts`,
])("%s stays", (script) => {
  expect(init({ scripts: { go: script } }, FILES).json().scripts.go).toBe(script);
});

test.each([
  ["tsc --outDir out", "`--outDir` has no counterpart", {}],
  ["tsc src/main.ts", "`src/main.ts` has no counterpart", {}],
  ["nest build", "has `assets`", { "nest-cli.json": { compilerOptions: { assets: ["*.sql"] } } }],
  ["nest build", "has `paths`", { "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } } }],
  ["PORT=80 nest start", "would not reach Node", {}],
  ["esbuild src/main.ts --bundle", "takes no plugins", {}],
  ["ts-node src/main.ts", "Use tsx in its place", {}],
  ["node -r ts-node/register src/main.ts", "Use tsx in its place", {}],
  ["mocha -r ts-node/register", "Use tsx in its place", {}],
  ["nodemon --exec tsx src/main.ts", "In the command that it runs", {}],
  ["nodemon", "In the command that it runs", { "nodemon.json": { exec: "tsx src/main.ts" } }],
  ["bun --hot src/main.ts", "could keep old output", {}],
  ["rollup src/main.ts", "Run it with --config", { "rollup.config.mjs": "export default {};" }],
  ["cd src && node main.ts", "does not follow", {}],
  ["node --stack-size=4000 node_modules/typescript/bin/tsc", "Node runs it by its path", {}],
  ["jasmine", "NODE_OPTIONS", {}],
  ["parcel build && partial-classes merge src --outDir merged", "a merged copy", {}],
  ["partial-classes merge src --outDir merged && parcel build src/index.html", "a merged copy", {}],
  ["astro build", "Under the `vite` key", { "astro.config.mjs": `import "${PACKAGE}/vite";\nexport default {};` }],
  ["other-tool", "No script builds or runs the sources", {}],
])("%s is left to the user", (script, reason, files) => {
  expectLeftAlone({}, "package.json", { scripts: { go: script } }, reason, { ...FILES, ...files });
});

test.each([
  ["partial-classes merge src --outDir merged && parcel build merged/index.html", {}],
  [`NODE_OPTIONS="--import ${REGISTER}" jasmine`, {}],
  ["nodemon", { "nodemon.json": { exec: `tsx --require ${REGISTER} src/main.ts` } }],
  [
    "astro build",
    { "astro.config.mjs": `import a from "${PACKAGE}/vite";\nexport default { vite: { plugins: [a()] } };` },
  ],
])("%s passes once the advice is followed", (script, files) => {
  expect(init({ scripts: { go: script } }, files)).toMatchObject({ changed: [], faults: "" });
});

test("a script that runs on install stays, and so does the call of a script that is named like a tool", () => {
  const scripts = { postinstall: "node setup.js", tsc: "tsc -p all.json", go: "yarn tsc -w" };
  expect(init({ scripts }, FILES).json().scripts).toEqual({ ...scripts, tsc: "partial-classes check -p all.json" });
});

describe("Angular", () => {
  const options = { browser: "src/main.ts", tsConfig: "tsconfig.app.json", styles: ["src/styles.css"] };
  const workspace = { projects: { app: { sourceRoot: "src", architect: { build: { options }, test: {} } } } };
  const scripts = { build: "ng build", start: "ng serve", test: "ng test" };
  const tsconfig = { include: ["src/**/*.ts"], exclude: ["src/**/*.spec.ts"] };
  const MERGE = "partial-classes merge src --outDir merged";

  test("compiles a merged copy, and its tests are left to the user", () => {
    const project = init(
      { scripts },
      { "angular.json": workspace, "tsconfig.app.json": tsconfig, ".gitignore": "dist" },
    );
    expect(project.json("angular.json").projects.app.architect.build.options).toEqual({
      ...options,
      browser: "merged/main.ts",
      tsConfig: "tsconfig.merged.json",
    });
    expect(project.json("tsconfig.merged.json")).toEqual({
      extends: "./tsconfig.app.json",
      files: [],
      include: ["merged/**/*.ts"],
      exclude: ["merged/**/*.spec.ts"],
    });
    expect(project.json().scripts).toEqual({
      build: `${MERGE} && ng build`,
      start: `${MERGE} && concurrently --kill-others "${MERGE} --watch" "ng serve"`,
      test: "ng test",
    });
    expect(project.read(".gitignore")).toBe("dist\n/merged/\n");
    expect(project.faults).toContain('Angular, in the script "test", would skip parts');
  });

  test("is stale if it serves a copy that is merged only once", () => {
    const merged = { projects: { app: { architect: { build: { options: { browser: "merged/main.ts" } } } } } };
    const project = init({ scripts: { start: `${MERGE} && ng serve` } }, { "angular.json": merged });
    expect(project.faults).toContain("no script runs `merge --watch`");
  });

  test("is left whole if an alias would lead past the copy", () => {
    const aliased = { ...tsconfig, compilerOptions: { paths: { "@/*": ["./src/*"] } } };
    const project = expectLeftAlone({ scripts }, "angular.json", workspace, "has `paths`", {
      "tsconfig.app.json": aliased,
    });
    expect(project.changed).toEqual([]);
  });
});

test.each([
  [{}, { "pnpm-lock.yaml": "" }, "pnpm add --save-dev"],
  [{}, { "bun.lock": "" }, "bun add --dev"],
  [{ packageManager: "yarn@4.5.0" }, { "package-lock.json": "" }, "yarn add --dev"],
])("the install command is the project's own (%#)", (more, files, command) => {
  expect(init({ scripts: { go: "nest start -w" }, ...more }, files).printed).toContain(`${command} concurrently`);
});
