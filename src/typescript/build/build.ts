// One run of `build`: checks and emits a project, after those that it refers to.
import path from "node:path";
import { displayPath } from "../../diagnostics/print";
import { isWithin } from "../../diagnostics/paths";
import type { Merger } from "../../merger/merger";
import type { Survey } from "../../merger/survey";
import { Compilation, withSurvey } from "../check/compilation";
import type { Compiler, Configuration, Problem } from "../check/compiler";
import { combine, hasErrors, writeEmitted, type Outcome } from "../check/outcome";
import { referencesOf } from "../check/references";
import { emitProject } from "./emit";
import { checkHomesAreEmitted } from "./stray-homes";

export interface BuildTask {
  merger: Merger;
  compiler: Compiler;
  tsconfig: string;
}

export interface BuildOutcome extends Outcome {
  /** The folder of each tsconfig that was read. */
  projectFolders: string[];
  /** The folders that hold output, and no source. */
  outputFolders: string[];
}

/** The codes that `tsc` has for the same faults. */
const [CANNOT_WRITE, UNSUPPORTED_OPTION, CIRCULAR_REFERENCES] = [5033, 5102, 6202];

/**
 * The compiler would hold back its output for errors that only the checker's texts have, so `noEmitOnError` is applied
 * here. No `.tsbuildinfo` is read or written: it knows a home by its own file alone.
 */
const OVERRIDES = { noEmitOnError: false };

/** Builds a project and writes its output. A project whose reference was left with no fresh output is skipped. */
export function build({ merger, compiler, tsconfig: top }: BuildTask): BuildOutcome {
  const outcomes: Outcome[] = [];
  const outputFolders: string[] = [];
  const isFresh = new Map<string, boolean>();

  function visit(tsconfig: string, trail: string[]): boolean {
    if (isFresh.has(tsconfig)) return isFresh.get(tsconfig)!;
    if (trail.includes(tsconfig)) {
      outcomes.push(withSurvey(merger, () => ({ problems: [circularReferences([...trail, tsconfig])] })));
      return false;
    }
    const config = compiler(tsconfig);
    try {
      const upstream = referencesOf(config).map((reference) => visit(reference, [...trail, tsconfig]));
      const canBuild = upstream.every(Boolean);
      const outcome = withSurvey(merger, (survey) => (canBuild ? buildProject(survey, tsconfig, config) : {}));
      outcomes.push({ ...outcome, inputs: [...config.files, ...outcome.inputs] });
      outputFolders.push(...outputFoldersOf(config));
      isFresh.set(tsconfig, canBuild && (outcome.emitted.length > 0 || !hasErrors(outcome)));
      return isFresh.get(tsconfig)!;
    } finally {
      config.close();
    }
  }

  visit(top, []);
  const projectFolders = Array.from(isFresh.keys(), (tsconfig) => path.dirname(tsconfig));
  return { ...combine(outcomes), projectFolders, outputFolders };
}

function buildProject(survey: Survey, tsconfig: string, config: Configuration): Partial<Outcome> {
  const { noEmit = false, noEmitOnError, emitDeclarationOnly, outFile } = config.options;
  if (outFile && !noEmit) {
    const message = "'partial-classes build' does not support the option 'outFile'. Use 'outDir', and a bundler.";
    return { problems: [{ code: UNSUPPORTED_OPTION, message }] };
  }

  const compilation = new Compilation(survey, tsconfig, config, OVERRIDES);
  const found = compilation.check({ checksDeclarations: noEmit });
  // A type error leaves the code right, and one of this language does not. A broken tsconfig may have lost its `outDir`,
  // and output that strays among the sources would clash with the parts.
  const isUnsafe = found.diagnostics.length > 0 || compilation.program.problems("config").length > 0;
  if (noEmit || isUnsafe || (noEmitOnError && hasErrors(found))) return found;

  const { files, problems } = emitProject(compilation);
  // An error in a home's declarations may be why it has no output.
  const strayHomes = problems.length > 0 && emitDeclarationOnly ? [] : checkHomesAreEmitted(files, compilation.texts);
  const outcome = { ...found, problems: [...found.problems, ...problems, ...strayHomes] };
  if (strayHomes.length > 0 || (noEmitOnError && hasErrors(outcome))) return outcome;
  try {
    writeEmitted(files);
    return { ...outcome, emitted: files };
  } catch (error) {
    const message = `Could not write the output: ${(error as Error).message}.`;
    return { ...outcome, problems: [...outcome.problems, { code: CANNOT_WRITE, message }] };
  }
}

function circularReferences(trail: string[]): Problem {
  const cycle = trail.slice(trail.indexOf(trail.at(-1)!)).map((tsconfig) => displayPath(tsconfig, process.cwd()));
  return { code: CIRCULAR_REFERENCES, message: `Project references form a cycle: ${cycle.join(" -> ")}. Remove one.` };
}

function outputFoldersOf({ options: { outDir, declarationDir }, roots }: Configuration): string[] {
  return [outDir, declarationDir]
    .flatMap((folder) => (folder ? path.resolve(folder) : []))
    .filter((folder) => !roots.some((root) => isWithin(folder, root)));
}
