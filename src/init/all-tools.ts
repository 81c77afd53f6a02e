// Looks at a project, and works out what each of its tools needs.
import { isNewProject, startProject } from "./new-project";
import { PACKAGE, REGISTER } from "./packages";
import { PACKAGE_JSON, Setup } from "./setup";
import { setUpAngular } from "./tools/angular";
import { setUpBabel } from "./tools/babel";
import { setUpBun } from "./tools/bun";
import { setUpEditor } from "./tools/editor";
import { setUpEsbuild } from "./tools/esbuild";
import { setUpEslint } from "./tools/eslint";
import { setUpMetro, setUpNext } from "./tools/frameworks";
import { setUpJest } from "./tools/jest";
import { setUpLibraryBundlers } from "./tools/libraries";
import { setUpMocha } from "./tools/mocha";
import { setUpNest } from "./tools/nest";
import { setUpNode } from "./tools/node";
import { noteOtherTools } from "./tools/others";
import { noteOwnParsers } from "./tools/own-parsers";
import { setUpPrettier } from "./tools/prettier";
import { setUpTsc } from "./tools/tsc";
import { setUpVite, setUpRollup } from "./tools/vite";
import { setUpWebpack } from "./tools/webpack";

/** The tools that compile or run the sources. */
const COMPILERS = [
  setUpBabel,
  setUpWebpack,
  setUpVite,
  setUpRollup,
  setUpLibraryBundlers,
  setUpEsbuild,
  setUpNext,
  setUpMetro,
  setUpTsc,
  setUpNest,
  setUpAngular,
  setUpNode,
  setUpBun,
  setUpJest,
  setUpMocha,
  noteOtherTools,
];
const READERS = [setUpEditor, setUpEslint, setUpPrettier, noteOwnParsers];

const NO_COMPILER = `No script builds or runs the sources. Run them with one of these, or add a script for your tool:
node --import ${REGISTER} FILE
partial-classes build`;

/** Works out a project's set-up. It changes nothing on the disk. Throws `CannotEdit` if package.json cannot be read. */
export function setUpAllTools(root: string): Setup {
  const setup = new Setup(root);
  if (!setup.files.has(PACKAGE_JSON)) setup.files.write(PACKAGE_JSON, '{\n  "private": true\n}\n');
  setup.install(PACKAGE);
  setup.install("@babel/core", "7");

  if (isNewProject(setup)) startProject(setup);
  for (const setUp of COMPILERS) setUp(setup);
  if ("workspaces" in setup.packageJson || setup.files.has("pnpm-workspace.yaml"))
    setup.notes.add("This is a workspace. Run `partial-classes init` in each package that will hold parts.");
  else if (setup.verdicts.length === 0) setup.leaveToUser({ tool: "node", harm: "skips", advice: NO_COMPILER });
  for (const setUp of READERS) setUp(setup);
  return setup;
}
