// Makes mergers. Those that follow one Babel configuration share what they have read and planned.
import { PartialClassesError } from "../diagnostics/print";
import { checkOptions, type Options } from "../project/options";
import { Project } from "../project/project";
import { Parser } from "../project/source";
import { installedBabel, lightBabel, type Babel } from "../syntax/babel";
import { STANDARD_DIALECT, type Dialect } from "../syntax/dialect";
import { Merger } from "./merger";

export type { Options };

/** How a Babel configuration has files read. */
export interface BabelSettings {
  babel: Babel;
  dialect: Dialect;
  cwd: string;
  options: Options;
}

/** A build needs a few: one for each combination of parser plugins. */
const MOST_PROJECTS = 8;

const projects = new WeakMap<Babel, Map<string, Project>>();

/** Throws if the options that a user gave to a plugin or an adapter are invalid. */
export function assertOptions(options: Options): void {
  const invalid = checkOptions(options, () => []);
  if (invalid.length > 0) throw new PartialClassesError(invalid);
}

/** Makes a merger for a tool that has no Babel configuration. Babel's parser is loaded with the first part. */
export function standaloneMerger(options: Options = {}, { loadsSources = true, cwd = process.cwd() } = {}): Merger {
  assertOptions(options);
  const parser = new Parser(lightBabel(), STANDARD_DIALECT);
  return new Merger(new Project({ parser, cwd, overrides: options }), loadsSources);
}

/** Makes a merger for an editor or a linter, which counts positions in the text as it is saved, CRLF included. */
export function editorMerger(cwd: string, unsavedText?: (file: string) => string | undefined): Merger {
  const parser = new Parser(installedBabel(), STANDARD_DIALECT, { keepsCrlf: true });
  return new Merger(new Project({ parser, cwd, overrides: {}, unsavedText }), false);
}

/** The mergers of one host that runs Babel, one for each configuration. */
export class MergerPool {
  private readonly mergers = new WeakMap<Project, Merger>();

  constructor(private readonly loadsSources = true) {}

  for(settings: BabelSettings): Merger {
    const project = sharedProject(settings);
    if (!this.mergers.has(project)) this.mergers.set(project, new Merger(project, this.loadsSources));
    return this.mergers.get(project)!;
  }
}

export function sharedProject({ babel, dialect, cwd, options }: BabelSettings): Project {
  if (!projects.has(babel)) projects.set(babel, new Map());
  const known = projects.get(babel)!;
  const key = JSON.stringify([dialect, cwd, options]);
  const project =
    known.get(key) ??
    new Project({ parser: new Parser(babel, dialect, { keepsTrees: true }), cwd, overrides: options });
  // Setting it anew keeps the map in order of last use.
  known.delete(key);
  known.set(key, project);
  if (known.size > MOST_PROJECTS) known.delete(known.keys().next().value!);
  return project;
}
