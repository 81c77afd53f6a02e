// A folder with no code in it yet becomes a TypeScript project that needs no other tool.
import { printJsonFile } from "./config/style";
import { PACKAGE, REGISTER } from "./packages";
import type { Setup } from "./setup";
import { ownSourcesOf } from "./own-code";
import { TSCONFIG } from "./tsconfigs";

const SCRIPTS = {
  build: "partial-classes build",
  start: `node --import ${REGISTER} src/main.ts`,
  test: `node --import ${REGISTER} --test src/*.test.ts`,
};

/** Node runs the same files that TypeScript compiles, so an import names its source, as `./Person.ts`. */
const COMPILER_OPTIONS = {
  target: "es2023",
  module: "nodenext",
  types: ["node"],
  rootDir: "src",
  outDir: "dist",
  sourceMap: true,
  strict: true,
  skipLibCheck: true,
  verbatimModuleSyntax: true,
  rewriteRelativeImportExtensions: true,
  plugins: [{ name: PACKAGE }],
};

/** Whether the project is new. The one script of `npm init` runs nothing. */
export function isNewProject(setup: Setup): boolean {
  const hasScripts = setup.allCommands().some(({ program }) => program !== "echo" && program !== "exit");
  return !hasScripts && !setup.files.has(TSCONFIG) && ownSourcesOf(setup).length === 0;
}

export function startProject(setup: Setup): void {
  const advice = Object.entries(SCRIPTS)
    .map(([name, script]) => `"${name}": "${script}"`)
    .join("\n");
  const note = "Write the program in src/main.ts, and its tests in src/*.test.ts.";
  setup.need({ tool: "A new project", harm: "skips", advice, note }, () => {
    setup.setInPackageJson(["type"], "module");
    if (!setup.packageJson.scripts) setup.setInPackageJson(["scripts"], SCRIPTS);
    for (const [name, script] of Object.entries(SCRIPTS)) setup.setInPackageJson(["scripts", name], script);
    setup.files.write(TSCONFIG, printJsonFile({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }));
    setup.install("@types/node");
  });
}
