// One run of `check`: the language's diagnostics, then the compiler's, then the declarations.
import fs from "node:fs";
import path from "node:path";
import { withoutRepeats, type Diagnostic } from "../../diagnostics/diagnostic";
import { PartialClassesError } from "../../diagnostics/print";
import type { Merger } from "../../merger/merger";
import type { Project } from "../../project/project";
import { sourceFilesIn } from "../../project/scan";
import type { Compiler, Configuration, Problem, Program, Stage } from "./compiler";
import { languageDiagnostics } from "./language";
import { asWritten, positionIn } from "./problems";
import { Survey, type StandIns } from "./survey";

export interface Task {
  merger: Merger;
  /** The folder of the tsconfig, or with none, the one to look through. */
  root: string;
  types?: { compiler: Compiler; tsconfig: string; outDir?: string };
}

export interface Outcome {
  diagnostics: Diagnostic[];
  /** They fail nothing, and hold nothing back. */
  warnings: Diagnostic[];
  problems: Problem[];
  /** The files to write, by path. None if anything is wrong. */
  declarations: Map<string, string>;
  /** The files and folders that the outcome depends on. */
  inputs: string[];
  /** The tsconfigs that were checked in place of one that only refers to them. */
  members: string[];
}

export function check(task: Task): Outcome {
  const outcomes = [checkProject(task)];
  const members = new Set(outcomes[0]!.members);
  for (const tsconfig of members) {
    const outcome = checkProject({
      ...task,
      root: path.dirname(tsconfig),
      types: { compiler: task.types!.compiler, tsconfig },
    });
    outcomes.push(outcome);
    for (const member of outcome.members) members.add(member);
  }
  const problems = outcomes.flatMap((outcome) => outcome.problems);
  return {
    ...outcomes[0]!,
    // Projects may share files.
    diagnostics: withoutRepeats(outcomes.flatMap((outcome) => outcome.diagnostics)),
    warnings: withoutRepeats(outcomes.flatMap((outcome) => outcome.warnings)),
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
    inputs: outcomes.flatMap((outcome) => outcome.inputs),
  };
}

/** A tsconfig with no files of its own stands for those that it refers to. The compiler reports any that is missing. */
function membersOf({ roots, references }: Configuration): string[] {
  if (roots.length > 0) return [];
  return references
    .map((name) => (name.endsWith(".json") ? name : path.join(name, "tsconfig.json")))
    .filter((file) => fs.existsSync(file))
    .map((file) => path.join(fs.realpathSync(path.dirname(file)), path.basename(file)));
}

function checkProject({ merger, root, types }: Task): Outcome {
  const { project } = merger;
  merger.invalidate();
  const survey = new Survey(project);
  const config = types?.compiler(types.tsconfig);
  const outcome: Outcome = {
    diagnostics: [],
    warnings: [],
    problems: [],
    declarations: new Map(),
    inputs: config?.files ?? [],
    members: config ? membersOf(config) : [],
  };
  try {
    survey.add(config ? filesBeside(config.roots, root, project) : sourceFilesIn(project, root));
    if (config) checkWithCompiler(survey, config, types!.outDir, outcome);
    else ({ errors: outcome.diagnostics, warnings: outcome.warnings } = languageDiagnostics(survey));
  } catch (error) {
    if (!(error instanceof PartialClassesError)) throw error;
    outcome.diagnostics = error.diagnostics;
  } finally {
    config?.close();
  }
  const read = survey.plans.flatMap(({ group: { reads } }) => [...reads.files, ...reads.folders]);
  const broken = [...outcome.diagnostics, ...outcome.warnings].flatMap(({ places }) =>
    places.map(({ file }) => file.path),
  );
  return { ...outcome, inputs: [...outcome.inputs, ...survey.sources.keys(), ...read, ...broken] };
}

/** A tsconfig lists neither the parts that templates give, nor JavaScript that it does not check. */
function filesBeside(roots: string[], root: string, { files }: Project): string[] {
  const folders = new Set(roots.map((file) => path.dirname(file)));
  const scripts = [...folders].flatMap((folder) =>
    [...(files.disk.folder(folder)?.files ?? [])]
      .filter((name) => /\.[cm]?jsx?$/.test(name))
      .map((name) => path.join(folder, name)),
  );
  const outputs = files.generationOf(path.join(root, "package.json"))?.outputs ?? [];
  return [...roots, ...scripts, ...outputs.map((output) => output.path).filter((file) => files.output(file))];
}

function checkWithCompiler(survey: Survey, config: Configuration, outDir: string | undefined, outcome: Outcome): void {
  // With `outDir` not in the tsconfig, that may list what an earlier run wrote.
  const wasWritten = (file: string): boolean =>
    outDir !== undefined && file.startsWith(path.join(outDir, path.sep)) && survey.project.files.exists(`${file}.map`);
  const roots = config.roots.filter((file) => !wasWritten(file));
  const isIncluded = new Set(roots);
  const compile = (standIns: StandIns, overrides: Record<string, string | boolean | undefined>): Program => {
    const homes = survey.layouts
      .filter(({ linked }) => linked.files.some((file) => isIncluded.has(file.path)))
      .map(({ linked }) => linked.home.path);
    return config.createProgram({ roots: [...new Set([...roots, ...homes])], texts: standIns.texts, overrides });
  };

  // An import can lead to parts that the tsconfig does not list.
  let standIns: StandIns;
  let program: Program;
  do program = compile((standIns = survey.standIns()), { noEmit: true });
  while (survey.add(program.paths));

  outcome.inputs = [...outcome.inputs, ...program.paths];
  ({ errors: outcome.diagnostics, warnings: outcome.warnings } = languageDiagnostics(survey, config.resolve));
  // As in `tsc`, a file that does not parse holds back the errors that may only follow from that.
  if (survey.plans.some(({ layout }) => !layout)) return;
  const { declaration, composite } = config.options;
  const stages: Stage[] = ["syntax", "options", "types"];
  if (!outDir && (declaration || composite)) stages.push("declarations");
  const problems = [...program.problems("config"), ...firstProblems(program, stages, standIns, config)];
  outcome.problems = withoutEchoesOf(outcome.diagnostics, problems);
  if (!outDir || outcome.diagnostics.length + problems.length > 0) return;

  standIns = survey.standIns({ forDeclarations: true });
  program = compile(standIns, { ...DECLARATIONS_ONLY, outDir });
  outcome.problems = firstProblems(program, ["options", "declarations"], standIns, config);
  if (outcome.problems.length > 0) return;
  const { finishDeclarations } = require("./declarations") as typeof import("./declarations");
  outcome.declarations = finishDeclarations(program.emit(), standIns);
}

/** The types have been checked by then, on a text that is better suited to that. */
const DECLARATIONS_ONLY = {
  declaration: true,
  declarationMap: true,
  emitDeclarationOnly: true,
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  declarationDir: undefined,
  outFile: undefined,
  sourceRoot: undefined,
  mapRoot: undefined,
};

/** Those of the first stage that has any. */
function firstProblems(program: Program, stages: Stage[], standIns: StandIns, { options }: Configuration): Problem[] {
  for (const stage of stages) {
    const how = { checkJs: options.checkJs, areSyntactic: stage === "syntax" };
    const problems = asWritten(program.problems(stage), standIns, how);
    if (problems.length > 0) return problems;
  }
  return [];
}

/** One fault gets one message. */
function withoutEchoesOf(diagnostics: Diagnostic[], problems: Problem[]): Problem[] {
  const places = diagnostics.flatMap(({ places }) => places.map(({ file, start }) => positionIn(file, start)));
  const taken = new Set(places.map((at) => JSON.stringify(at)));
  return problems.filter(({ at }) => !taken.has(JSON.stringify(at)));
}
