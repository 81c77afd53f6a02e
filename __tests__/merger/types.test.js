// The merger's TypeScript passes `tsc --strict` wherever the parts pass `check`, and has no syntax that Node cannot strip.
const ts = require("typescript");
const { emitText } = require("../../dist/emit/text/check/text");
const { createMerger } = require("../../dist/merger");
const { fixtureNames, readFixture } = require("../support/fixture");
const { createWorkspace } = require("../support/workspace");
const AWKWARD = require("./awkward-code");

const OPTIONS = {
  strict: true,
  noEmit: true,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  allowJs: true,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ["lib.es2022.d.ts", "lib.esnext.decorators.d.ts"],
  types: [],
};
const GLOBALS = `declare const console: any, print: (value: unknown) => void;
declare var require: any, module: any, exports: any;
interface ImportMeta { url: string; dirname: string }
declare module "*.json";
declare module "node:*";`;

/** What merged code is known to fail with, though `check` passes. docs/merger.md lists these. */
const KNOWN = {
  "a constructor that returns early, or is called twice": [2337, 2377],
  "replace/constructors": [2337, 2377, 17009],
  // `flag && undefined, next` has a left side with no effect once the hook is gone.
  "hooks/statement-positions": [2695],
};

const projects = [
  ...fixtureNames()
    .map(readFixture)
    .filter(({ error }) => !error),
  ...Object.entries(AWKWARD).map(([name, { files }]) => ({ name, files, sources: Object.keys(files) })),
].filter(({ sources }) => sources.some((file) => /\.[cm]?tsx?$/.test(file)));

const paths = new Map();
let merged, checked;

/** Returns a function that gives the errors of a file. One program holds all the projects. */
function compile(texts) {
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (file) => texts.get(file) ?? readFile(file);
  const program = ts.createProgram([...texts.keys()], OPTIONS, host);
  return (path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  };
}

beforeAll(() => {
  const globals = ["/globals.d.ts", GLOBALS];
  const [code, forChecker, groups] = [new Map([globals]), new Map([globals]), new Map()];
  for (const { name, files, sources } of projects) {
    const workspace = createWorkspace(files);
    const merger = createMerger({ importExtension: "compiled" });
    const own = sources.map((file) => [workspace.path(file), file]);
    paths.set(
      name,
      own.map(([path]) => ts.normalizePath(path)),
    );
    for (const [path, file] of own) {
      const key = ts.normalizePath(path);
      const { layout } = merger.dependenciesOf(path).plan ?? {};
      const text = layout && emitText(layout).texts.get(path);
      code.set(key, merger.merge(path)?.code ?? workspace.read(file));
      forChecker.set(key, text?.text ?? code.get(key));
      if (text) groups.set(key, (complaint) => emitText(layout).place(text, complaint));
    }
  }
  const inChecker = compile(forChecker);
  merged = compile(code);
  checked = (path) =>
    inChecker(path).filter(
      ({ code, start, length }) => !groups.has(path) || groups.get(path)({ code, start, end: start + length }),
    );
});

test.each(projects.map(({ name }) => name))("%s has no kind of error that its parts do not have", (name) => {
  const expected = new Set([
    ...paths
      .get(name)
      .flatMap(checked)
      .map(({ code }) => code),
    ...(KNOWN[name] ?? []),
  ]);
  const added = paths
    .get(name)
    .flatMap(merged)
    .filter(({ code }) => !expected.has(code));
  const describe = ({ code, file, start, messageText }) =>
    `${code} ${ts.flattenDiagnosticMessageText(messageText, " ")} at ${file.text.slice(start, start + 60)}`;
  expect(added.map(describe)).toEqual([]);
});
