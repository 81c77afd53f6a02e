// One run of `check`: the language's diagnostics, then the compiler's, then the declarations.
import { isWithin } from "../../diagnostics/paths";
import type { Merger } from "../../merger/merger";
import type { Survey } from "../../merger/survey";
import { languageDiagnostics } from "../../merger/survey-diagnostics";
import { sourceFilesIn } from "../../project/scan";
import { checkerTextsOf } from "./checker-texts";
import { Compilation, withSurvey } from "./compilation";
import type { Compiler, Configuration } from "./compiler";
import { combine, hasErrors, type Outcome } from "./outcome";
import { asWritten } from "./problems";
import { referencesOf } from "./references";

interface TypesTask {
  compiler: Compiler;
  tsconfig: string;
  /** Where declarations are to go. None is emitted if anything is wrong. */
  outDir?: string;
}

export interface Task {
  merger: Merger;
  /** The folder of the tsconfig, or with none, the one to look through. */
  root: string;
  types?: TypesTask;
}

export interface CheckOutcome extends Outcome {
  /** The tsconfigs that were checked in place of one that only refers to them. */
  members: string[];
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

/** Checks a project. With no `types`, it checks the language's rules alone. It writes nothing. */
export function check({ merger, root, types }: Task): CheckOutcome {
  if (!types) return { ...withSurvey(merger, (survey) => checkLanguage(survey, root)), members: [] };

  const first = checkProject(merger, types);
  const outcomes = [first];
  const members = new Set(first.members);
  for (const tsconfig of members) {
    const outcome = checkProject(merger, { compiler: types.compiler, tsconfig });
    outcomes.push(outcome);
    for (const member of outcome.members) members.add(member);
  }
  return { ...combine(outcomes), members: first.members };
}

function checkLanguage(survey: Survey, root: string): Partial<Outcome> {
  survey.add(sourceFilesIn(survey.project, root));
  const { errors, warnings } = languageDiagnostics(survey);
  return { diagnostics: errors, warnings };
}

function checkProject(merger: Merger, types: TypesTask): CheckOutcome {
  const config = types.compiler(types.tsconfig);
  try {
    const outcome = withSurvey(merger, (survey) => checkTypes(survey, config, types));
    // A tsconfig with no files of its own stands for those that it refers to.
    const members = config.roots.length > 0 ? [] : referencesOf(config);
    return { ...outcome, inputs: [...config.files, ...outcome.inputs], members };
  } finally {
    config.close();
  }
}

function checkTypes(survey: Survey, config: Configuration, { tsconfig, outDir }: TypesTask): Partial<Outcome> {
  // With `outDir` not in the tsconfig, that may list what an earlier run wrote.
  const wasWritten = (file: string): boolean =>
    outDir !== undefined && isWithin(outDir, file) && survey.project.files.exists(`${file}.map`);
  const roots = config.roots.filter((file) => !wasWritten(file));
  const compilation = new Compilation(survey, tsconfig, { ...config, roots }, { noEmit: true });
  const found = compilation.check({ checksDeclarations: !outDir });
  if (!outDir || hasErrors(found)) return found;
  return { ...found, ...emitDeclarations(compilation, outDir) };
}

function emitDeclarations(compilation: Compilation, outDir: string): Partial<Outcome> {
  const texts = checkerTextsOf(compilation.survey, { forDeclarations: true });
  const program = compilation.programOf(texts.texts, { ...DECLARATIONS_ONLY, outDir });
  const invalid = compilation.firstProblems(program, ["options"], texts);
  if (invalid.length > 0) return { problems: invalid };

  const { files, problems } = program.emit(program.paths, "declarations");
  if (problems.length > 0) return { problems: asWritten(problems, texts, { keepsAll: true }) };
  const { finishDeclarations } = require("./declarations") as typeof import("./declarations");
  return { emitted: files.map((file) => finishDeclarations(file, texts)) };
}
