import path from "node:path";
import { wholeFile, type Diagnostic } from "../diagnostics/diagnostic";
import { displayPath } from "../diagnostics/print";
import { homeTaken } from "../diagnostics/template-catalogue";
import { applyChanges } from "../generate/apply";
import { planChanges, type Change } from "../generate/changes";
import { pathKeyOf } from "../generate/destination";
import type { TemplateOutput } from "../generate/entry";
import { atPart } from "../model/places";
import type { Project } from "../project/project";
import { groupsOf } from "../project/scan";
import { currentMerger, ERRORS_FOUND, report, SUCCESS, UsageError, warn, type Command } from "./command";
import { emptyPartsFor } from "./empty-parts";

/** What is said of a file in each state, once it has been brought up to date. */
const DONE = { missing: "created", stale: "updated", leftover: "deleted" };

export const command: Command = {
  help: `Usage: partial-classes generate [--write] [--check]

Runs the templates of the nearest package.json. It writes the outputs that have no partial type,
and starts an empty hand-written part for each generated type that has none.

Options:
  --write  Also write the outputs with partial types, which a build otherwise makes in memory
  --check  Change nothing, and fail if a file is missing, stale or left over`,
  options: { write: { type: "boolean" }, check: { type: "boolean" } },

  run({ values, positionals }) {
    if (positionals.length > 0) throw new UsageError("'generate' takes no file. Run it inside the package.");
    const { project } = currentMerger();
    const { root } = project.files.packageOf(path.resolve("package.json"));
    const { changes, diagnostics } = plan(project, Boolean(values.write));
    const errors = diagnostics.length > 0 || values.check ? diagnostics : applyChanges(root, changes);
    if (errors.length > 0) return report(errors);

    for (const { state, path: file } of changes)
      console.log(`${(values.check ? state : DONE[state]).padEnd(9)}${displayPath(file, process.cwd())}`);
    if (changes.length === 0) console.log("Everything is up to date.");
    if (changes.length === 0 || !values.check) return SUCCESS;
    console.error(`Run 'partial-classes generate${values.write ? " --write" : ""}' to bring these up to date.`);
    return ERRORS_FOUND;
  },
};

/** Works out what has to change on the disk, or the errors that stand in the way. */
function plan(project: Project, writesParts: boolean): { changes: Change[]; diagnostics: Diagnostic[] } {
  const { files } = project;
  const manifest = path.resolve("package.json");
  const { root, diagnostics: invalid } = files.packageOf(manifest);
  const generation = files.generationOf(manifest);
  warn(generation?.outline.warnings ?? []);
  // The outputs that failed would be taken for leftovers.
  const failures = [...invalid, ...(generation?.outline.failures ?? [])];
  if (failures.length > 0) return { changes: [], diagnostics: failures };

  const outputs = generation?.outputs ?? [];
  const holdsPart = (output: TemplateOutput): boolean => generation!.source(output.path)?.hasPartialType ?? false;
  const written = planChanges(root, outputs, (output) => writesParts || !holdsPart(output));
  if (!generation && written.changes.length + written.diagnostics.length === 0)
    throw new UsageError('The nearest package.json has no templates under "partialClasses": { "generate": […] }.');
  if (written.diagnostics.length > 0) return written;

  const homes = planHomes(project, outputs.filter(holdsPart), outputs);
  return { changes: [...written.changes, ...homes.changes], diagnostics: homes.diagnostics };
}

/** Works out the empty hand-written parts that are missing. */
function planHomes(project: Project, withParts: TemplateOutput[], all: TemplateOutput[]): ReturnType<typeof plan> {
  const { files } = project;
  const groups = groupsOf(
    project,
    withParts.map((output) => output.path),
  );
  // A file that is broken, or lacks its `partial`, may be the very part that seems to be missing.
  const diagnostics = groups.flatMap((group) => [...group.failures, ...group.diagnostics]);
  if (diagnostics.length > 0) return { changes: [], diagnostics: diagnostics.map((each) => files.withOrigins(each)) };

  const changes: Change[] = [];
  const taken = new Set(all.map((output) => pathKeyOf(output.path)));
  for (const { path: file, text, of } of groups.flatMap(emptyPartsFor)) {
    if (taken.has(pathKeyOf(file)) || files.exists(file))
      diagnostics.push(files.withOrigins(homeTaken([atPart(of), wholeFile(file)], of.name, path.basename(file))));
    taken.add(pathKeyOf(file));
    changes.push({ path: file, state: "missing", text });
  }
  return { changes, diagnostics };
}
