// Turns the file that Babel is compiling into its group's home, or into a facade.
import type { BabelFile, types as t } from "@babel/core";
import { PartialClassesError } from "../../diagnostics/print";
import { Concatenation } from "../../emit/concatenation";
import { emitFacade, replaceProgram } from "../../emit/tree/facade";
import { emitHome, type Tree } from "../../emit/tree/home";
import type { FileSummary } from "../../model/summary";
import type { Layout } from "../../plan/layout";
import { planGroup } from "../../plan/plan";
import { reportOf } from "../../plan/report";
import { hasParts } from "../../project/group";
import { checkSymlinks } from "../../rules/symlinks";
import { extensionFor, loadsSources } from "./callers";
import type { Input } from "./input";

export function compile(file: BabelFile, input: Input, caller: string | undefined): void {
  const { project, path, text, parsed } = input;
  const { babel } = project.files.settings.parser;
  project.files.startRound();
  if (project.files.isExcluded(path)) {
    replaceProgram(babel, file.ast, file.ast.program.body.some(isModuleSyntax) ? "export {};" : "");
    return refreshScope(file);
  }

  const group = project.groupOf(path, text, parsed)!;
  file.code = text;
  if (!hasParts(group)) return;
  const { diagnostics, layout } = planGroup(group, extensionFor(caller));
  const errors = layout && loadsSources(caller) ? [...diagnostics, ...checkSymlinks(layout.linked)] : diagnostics;
  if (!layout || errors.length > 0) throw new PartialClassesError(errors, project.files.settings);

  Object.assign(file.metadata, { partialClasses: reportOf(layout) });
  if (layout.linked.home.path === path) compileHome(file, input, layout);
  else compileFacade(file, input, layout);
  refreshScope(file);
}

function compileHome(file: BabelFile, { project, parsed }: Input, layout: Layout): void {
  const { parser } = project.files.settings;
  const { home, files } = layout.linked;
  const others = files.filter((each) => each !== home);
  const concatenation = new Concatenation([home, ...others]);
  const trees = new Map<FileSummary, Tree>([[home, { ast: parsed.ast, offset: 0 }]]);
  for (const other of others) {
    const origin = concatenation.origins.get(other)!;
    trees.set(other, { ast: parser.parse(other, origin).ast, offset: origin.index });
  }

  const { program, comments } = emitHome(parser.babel, layout, trees);
  Object.assign(file.ast.program, program);
  file.ast.comments = comments;
  if (others.length === 0) return;

  const sourcemap = concatenation.sourceMap(file.opts.generatorOpts!.sourceFileName!);
  Object.assign(file, { code: concatenation.text, inputMap: { sourcemap, toObject: () => sourcemap } });
}

function compileFacade(file: BabelFile, { project, path }: Input, layout: Layout): void {
  const { files } = layout.linked;
  const facade = layout.facadeOf(files.find((each) => each.path === path)!);
  // Files that neither import nor export are whatever the host takes them for.
  const isScript = file.ast.program.sourceType === "script" && !files.some(({ hasModuleSyntax }) => hasModuleSyntax);
  if (isScript) facade.commonJs ??= { lendsModule: false, names: [] };
  emitFacade(project.files.settings.parser.babel, facade, layout, file.ast);
}

function isModuleSyntax({ type }: t.Node): boolean {
  return /^(?:Import|Export)\w*Declaration$/.test(type);
}

function refreshScope({ ast: { program }, scope }: BabelFile): void {
  if (program.body.some(isModuleSyntax)) program.sourceType = "module";
  scope.crawl();
}
