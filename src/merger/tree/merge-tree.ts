// One run of the `merge` command: a folder's files, with their parts merged, go to another folder.
import path from "node:path";
import { pathsNamedBy, wholeFile, type Diagnostic } from "../../diagnostics/diagnostic";
import { partOutsideFolder } from "../../diagnostics/merge-catalogue";
import { isWithin } from "../../diagnostics/paths";
import { displayPath, PartialClassesError } from "../../diagnostics/print";
import { emitCode } from "../../emit/text/run/code";
import type { Layout } from "../../plan/layout";
import { sourceFilesIn } from "../../project/scan";
import type { Merger } from "../merger";
import { Survey } from "../survey";
import { languageDiagnostics } from "../survey-diagnostics";
import { readTree, type TreeEntry } from "./entries";
import { commonestImportStyle } from "./import-style";
import { updateOutput, type Update } from "./output-folder";

export interface TreeTask {
  merger: Merger;
  root: string;
  /** It must not overlap with `root`. */
  outDir: string;
}

export interface TreeOutcome extends Update {
  warnings: Diagnostic[];
  /** The files and folders that the outcome depends on. */
  inputs: string[];
}

/** Brings the output up to date. If a group has an error, or a file is in the way, it changes nothing. */
export function mergeTree(task: TreeTask): TreeOutcome {
  const { merger, root, outDir } = task;
  const { entries, folders, errors } = readTree(root, outDir);
  const warnings: Diagnostic[] = [];
  merger.invalidate([]);
  const survey = new Survey(merger.project, commonestImportStyle(entries));
  try {
    const files = [...entries].flatMap(([file, entry]) => ("content" in entry ? file : []));
    const outputs = sourceFilesIn(merger.project, root).filter((file) => merger.project.files.output(file));
    survey.add([...files, ...outputs]);
    const found = languageDiagnostics(survey);
    errors.push(...found.errors, ...survey.layouts.flatMap((layout) => checkAllInside(layout, root)));
    warnings.push(...found.warnings);
    if (errors.length === 0) mergeInPlace(entries, survey, merger);
  } catch (error) {
    if (!(error instanceof PartialClassesError)) throw error;
    errors.push(...error.diagnostics);
  }

  const wanted = new Map(Array.from(entries, ([file, entry]) => [path.join(outDir, path.relative(root, file)), entry]));
  const update = errors.length > 0 ? { written: [], removed: [], errors } : updateOutput(outDir, wanted);
  const blamed = pathsNamedBy([...update.errors, ...warnings]);
  return { ...update, warnings, inputs: [root, ...folders, ...entries.keys(), ...survey.inputs, ...blamed] };
}

function checkAllInside({ linked: { files, group } }: Layout, root: string): Diagnostic[] {
  const saved = files.filter((file) => !group.isInMemory(file)).map((file) => file.path);
  if (saved.every((file) => isWithin(root, file))) return [];
  const places = saved.map((file) => ({ ...wholeFile(file), label: isWithin(root, file) ? "inside" : "outside" }));
  return [partOutsideFolder(places, displayPath(root, process.cwd()))];
}

/** Puts the merged code in place of each part. A part that a template makes in memory gets no file. */
function mergeInPlace(entries: Map<string, TreeEntry>, { layouts, excluded }: Survey, merger: Merger): void {
  function replace(file: string, content: string | undefined): void {
    const entry = entries.get(file);
    if (entry && content !== undefined) entries.set(file, { content, mode: "mode" in entry ? entry.mode : 0o666 });
  }
  for (const layout of layouts) for (const file of layout.linked.files) replace(file.path, emitCode(layout, file).code);
  for (const file of excluded) replace(file, merger.merge(file)?.code);
}
