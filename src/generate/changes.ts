// Compares the outputs with the disk, and plans what has to be written or removed.
import fs from "node:fs";
import path from "node:path";
import { type Diagnostic, type FileText, wholeFile } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { cannotWrite, editedLeftover, invalidOutput, notGenerated } from "../diagnostics/template-catalogue";
import { decode } from "../syntax/decode";
import { MANIFEST, destinationProblem } from "./destination";
import { Fault, attempt, causeOf } from "./fault";
import type { TemplateOutput } from "./entry";
import { placeAt, withLineFeeds } from "./inputs";
import { draftIn, unfinishedJournals } from "./journal";
import { type Manifest, hashOf, parseManifest, printManifest } from "./manifest";
import { isStamped, stamp } from "./stamp";

/** A way in which the disk differs from what the templates give. */
export type Change = { path: string } & (
  | {
      state: "missing" | "stale";
      text: string;
      /** An output has one. The manifest and a new hand-written part do not. */
      hash?: string;
    }
  | { state: "leftover" }
);

/**
 * Plans the changes that would bring the disk up to date, and makes none. `outputs` are all of the package's outputs.
 * One for which `mustExist` is false stays in memory, unless a copy of it was written before.
 */
export function planChanges(
  root: string,
  outputs: TemplateOutput[],
  mustExist: (output: TemplateOutput) => boolean,
): { changes: Change[]; diagnostics: Diagnostic[] } {
  const changes: Change[] = [];
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const manifestPath = path.join(root, MANIFEST);
  const manifestFile = attempt(() => readExisting(manifestPath), report);
  const before: Manifest = (manifestFile && attempt(() => parseManifest(manifestFile), report)) ?? new Map();
  if (diagnostics.length > 0) return { changes, diagnostics };
  const after: Manifest = new Map();
  const journals = unfinishedJournals(root);
  const records = [before, ...journals.map((journal) => journal.outputs)];
  const recorded = new Set(records.flatMap((record) => [...record.keys()]));
  const isAsWritten = ({ path: file, text }: FileText): boolean =>
    records.some((record) => record.get(file) === hashOf(text));

  function planOutput(output: TemplateOutput): void {
    const problem = destinationProblem(root, output.path);
    if (problem) throw new Fault(invalidOutput([wholeFile(output.path)], relativePath(root, output.path), problem));
    const existing = readExisting(output.path);
    if (!existing && !mustExist(output) && !recorded.has(output.path)) return;

    const text = stamp(output, root);
    after.set(output.path, hashOf(text));
    if (existing?.text === text) return;
    if (existing && !isStamped(existing.text) && !isAsWritten(existing)) {
      throw new Fault(notGenerated(placeAt(existing, 0)));
    }
    changes.push({ path: output.path, state: existing ? "stale" : "missing", text, hash: after.get(output.path) });
  }

  function planLeftover(file: string): void {
    const existing = destinationProblem(root, file) || !isFile(file) ? undefined : readExisting(file);
    if (!existing) return;
    // Removals come first: where letter case is ignored, the old name of a renamed output is the new file.
    if (isAsWritten(existing)) changes.unshift({ path: file, state: "leftover" });
    else if (isStamped(existing.text)) throw new Fault(editedLeftover(placeAt(existing, 0)));
  }

  for (const output of outputs) attempt(() => planOutput(output), report);
  for (const file of recorded) if (!after.has(file)) attempt(() => planLeftover(file), report);

  // The manifest comes after the outputs, so that it never vouches for a file that was not written.
  if (after.size === 0) {
    if (manifestFile) changes.push({ path: manifestPath, state: "leftover" });
  } else if (printManifest(root, after) !== printManifest(root, before)) {
    changes.push({ path: manifestPath, state: manifestFile ? "stale" : "missing", text: printManifest(root, after) });
  }
  for (const journal of journals) {
    const drafts = journal.folders.map((folder) => draftIn(folder, journal));
    for (const file of [...drafts.filter((draft) => isFile(draft) && !destinationProblem(root, draft)), journal.path])
      changes.push({ path: file, state: "leftover" });
  }
  return { changes: diagnostics.length > 0 ? [] : changes, diagnostics };
}

function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

/** Reads a file with LF line ends, since a checkout may have changed them. */
function readExisting(file: string): FileText | undefined {
  try {
    return { path: file, text: withLineFeeds(decode(fs.readFileSync(file)).text) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Fault(cannotWrite(wholeFile(file), causeOf(error)));
  }
}
