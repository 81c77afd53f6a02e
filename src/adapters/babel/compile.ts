// Turns the file that Babel is compiling into its group's home, or into a facade.
import type { BabelFile, types as t } from "@babel/core";
import { Concatenation } from "../../emit/concatenation";
import { emitFacade, emitNothing } from "../../emit/tree/facade";
import { emitHome, type Tree } from "../../emit/tree/home";
import type { Dependencies } from "../../merger/dependencies";
import { layoutOf } from "../../merger/errors";
import type { FileSummary } from "../../model/summary";
import type { Layout } from "../../plan/layout";
import { reportOf } from "../../plan/report";
import type { Group } from "../../project/group";
import { frameErrorsInParts } from "./code-frames";
import { leaveCoverageToHome, unmeasuredFiles } from "./coverage";
import { ownMapOf, takeMapOf } from "./incoming-maps";
import type { Input } from "./input";
import { noteJsxOfParts } from "./jsx-source";
import { offerCorrection } from "./printing";
import { showWarnings } from "./warnings";

/** Compiles a file. One with no group is one that the `exclude` option leaves out. */
export function compile(file: BabelFile, input: Input, { group, plan }: Dependencies): void {
  const { merger, path, text } = input;
  if (!group) {
    emitNothing(file.ast, input.parse().ast.program.body.some(isModuleSyntax));
    return leaveCoverageToHome(file);
  }

  file.code = text;
  if (!plan) return adopt(file, input.parse().ast);
  const layout = layoutOf(plan, merger.loadsSources);
  const report = reportOf(layout, plan.warnings);
  const warnings = showWarnings(layout, report.warnings, file.opts);
  Object.assign(file.metadata, { partialClasses: { ...report, warnings } });
  if (layout.linked.home.path === path) compileHome(file, input, layout);
  else compileFacade(file, input, layout);
}

function compileHome(file: BabelFile, input: Input, layout: Layout): void {
  const { parser } = input.merger.project.files.settings;
  const { home, files, group } = layout.linked;
  const others = files.filter((each) => each !== home);
  const concatenation = new Concatenation([home, ...others]);
  const trees = new Map<FileSummary, Tree>([
    [home, { ast: (input.parsed ?? parser.take(home) ?? input.parse()).ast, offset: 0 }],
  ]);
  for (const other of others) {
    const origin = concatenation.origins.get(other)!;
    trees.set(other, { ast: (parser.take(other, origin) ?? parser.parse(other, origin)).ast, offset: origin.index });
  }

  if (others.length > 0) traceToParts(file, group, concatenation, trees);
  if (others.some(({ hasJsx }) => hasJsx)) noteJsxOfParts(file, concatenation);

  adopt(file, emitHome(parser.babel, layout, trees));
}

/** Puts another tree in Babel's file. Babel's paths point at the `Program` node that it has, so that node stays. */
function adopt({ ast }: BabelFile, { program, ...rest }: t.File): void {
  Object.assign(ast.program, program);
  Object.assign(ast, rest);
}

/** Has Babel take the concatenation for the file's text. The first tree is the home's. */
function traceToParts(
  file: BabelFile,
  group: Group,
  concatenation: Concatenation<FileSummary>,
  trees: Map<FileSummary, Tree>,
): void {
  const { files } = group.view;
  const readsMaps = (file.opts.inputSourceMap as unknown) !== false;
  const incoming = new Map(
    Array.from(readsMaps ? trees : [], ([part, { ast }], index) => [
      part,
      index === 0 ? ownMapOf(file) : takeMapOf(part, ast, files.disk),
    ]),
  );
  const homeName = file.opts.generatorOpts!.sourceFileName!;
  const whole = concatenation.sourceMap(homeName, incoming);
  const unmeasured = unmeasuredFiles(file, group, trees);
  // istanbul reads `sourcemap`, and reports nothing that it cannot map. The generator calls `toObject`.
  const sourcemap = (unmeasured.size > 0 ? concatenation.sourceMap(homeName, incoming, unmeasured) : whole).encoded;
  Object.assign(file, { code: concatenation.text, inputMap: { sourcemap, toObject: () => whole.decoded } });
  if (![...incoming.values()].some(Boolean))
    offerCorrection(file, whole.decoded, (map) => concatenation.leadToFiles(map, whole.decoded));
  frameErrorsInParts(files.settings.parser.babel, file, concatenation);
}

function compileFacade(file: BabelFile, { merger, path }: Input, layout: Layout): void {
  const { files, definitions } = layout.linked;
  const own = definitions.fileAt(path)!;
  const facade = layout.facadeOf(own);
  // Files that neither import nor export are whatever the host takes them for.
  const isScript = file.ast.program.sourceType === "script" && !files.some(({ hasModuleSyntax }) => hasModuleSyntax);
  if (isScript) facade.commonJs ??= { lendsModule: false, names: [] };
  emitFacade(merger.project.files.settings.parser.babel, own, facade, layout, file.ast);
  leaveCoverageToHome(file);
}

function isModuleSyntax({ type }: t.Node): boolean {
  return /^(?:Import|Export)\w*Declaration$/.test(type);
}

/** Rebuilds Babel's scope, so that later plugins see the merged bindings. */
export function refreshScope({ ast: { program }, scope }: BabelFile): void {
  if (program.body.some(isModuleSyntax)) program.sourceType = "module";
  scope.crawl();
}
