// One project in the compiler's hands, with the checker's texts in place of its parts.
import path from "node:path";
import { pathsNamedBy, type Diagnostic } from "../../diagnostics/diagnostic";
import { PartialClassesError } from "../../diagnostics/print";
import type { Merger } from "../../merger/merger";
import { Survey } from "../../merger/survey";
import { languageDiagnostics } from "../../merger/survey-diagnostics";
import type { Project } from "../../project/project";
import { checkerTextsOf, type CheckerTexts } from "./checker-texts";
import type { Configuration, Overrides, Problem, Program, Stage } from "./compiler";
import type { Outcome } from "./outcome";
import { asWritten, positionIn } from "./problems";

/** Gives `work` a new survey, and completes its outcome. Invalid options are thrown, and become the outcome's errors. */
export function withSurvey(merger: Merger, work: (survey: Survey) => Partial<Outcome>): Outcome {
  merger.invalidate();
  const survey = new Survey(merger.project);
  const outcome: Outcome = { diagnostics: [], warnings: [], problems: [], emitted: [], inputs: [] };
  try {
    Object.assign(outcome, work(survey));
  } catch (error) {
    if (!(error instanceof PartialClassesError)) throw error;
    outcome.diagnostics = error.diagnostics;
  }
  const blamed = pathsNamedBy([...outcome.diagnostics, ...outcome.warnings]);
  return { ...outcome, inputs: [...outcome.inputs, ...survey.inputs, ...blamed] };
}

export class Compilation {
  readonly texts: CheckerTexts;
  readonly program: Program;

  constructor(
    readonly survey: Survey,
    readonly tsconfig: string,
    readonly config: Configuration,
    private readonly overrides: Overrides,
  ) {
    survey.add(filesBeside(config.roots, path.dirname(tsconfig), survey.project));
    // An import can lead to parts that the tsconfig does not list.
    do {
      this.texts = checkerTextsOf(survey);
      this.program = this.programOf(this.texts.texts);
    } while (survey.add(this.program.paths));
  }

  /** Makes a program of the same project with other texts. It shares the parsed files that are the same. */
  programOf(texts: ReadonlyMap<string, string>, overrides: Overrides = {}, moreRoots: string[] = []): Program {
    const listed = new Set(this.config.roots);
    const homes = this.survey.layouts
      .filter(({ linked }) => linked.files.some((file) => listed.has(file.path)))
      .map(({ linked }) => linked.home.path);
    const roots = [...new Set([...listed, ...homes, ...moreRoots])];
    return this.config.createProgram({ roots, texts, overrides: { ...this.overrides, ...overrides } });
  }

  /** Finds the language's errors and warnings, and the compiler's errors. Those of declarations are optional. */
  check({ checksDeclarations }: { checksDeclarations: boolean }): Omit<Outcome, "emitted"> {
    const { survey, config, program, texts } = this;
    const { errors, warnings } = languageDiagnostics(survey, config.resolve);
    const found = { diagnostics: errors, warnings, problems: [], inputs: program.paths };
    // As in `tsc`, a file that does not parse holds back the errors that may only follow from that.
    if (survey.plans.some(({ layout }) => !layout)) return found;

    const stages: Stage[] = ["syntax", "options", "types"];
    if (checksDeclarations && this.hasDeclarations) stages.push("declarations");
    const problems = [...program.problems("config"), ...this.firstProblems(program, stages, texts)];
    return { ...found, problems: withoutThoseAt(errors, problems) };
  }

  /** Whether the tsconfig asks for `.d.ts` files. */
  get hasDeclarations(): boolean {
    return Boolean(this.config.options.declaration || this.config.options.composite);
  }

  /** Returns the problems of the first stage that has any. No fault of syntax is suppressed. */
  firstProblems(program: Program, stages: Stage[], texts: CheckerTexts): Problem[] {
    for (const stage of stages) {
      const how = { checkJs: this.config.options.checkJs, keepsAll: stage === "syntax" };
      const problems = asWritten(program.problems(stage), texts, how);
      if (problems.length > 0) return problems;
    }
    return [];
  }
}

/** Adds what a tsconfig does not list: the parts that templates give, and JavaScript that it does not check. */
function filesBeside(roots: string[], root: string, { files }: Project): string[] {
  const folders = new Set(roots.map((file) => path.dirname(file)));
  const scripts = [...folders].flatMap((folder) =>
    [...(files.disk.folder(folder)?.files ?? [])]
      .filter((name) => /\.[cm]?jsx?$/.test(name))
      .map((name) => path.join(folder, name)),
  );
  const outputs = files.generationOver(root)?.outputs ?? [];
  return [...roots, ...scripts, ...outputs.map((output) => output.path).filter((file) => files.output(file))];
}

/** Drops the compiler's problems at the places of the language's errors, so that one fault gets one message. */
function withoutThoseAt(diagnostics: Diagnostic[], problems: Problem[]): Problem[] {
  const places = diagnostics.flatMap(({ places }) => places.map(({ file, start }) => positionIn(file, start)));
  const taken = new Set(places.map((at) => JSON.stringify(at)));
  return problems.filter(({ at }) => !taken.has(JSON.stringify(at)));
}
