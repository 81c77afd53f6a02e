import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { type Diagnostic, type FileText, wholeFile } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { cannotWrite, editedLeftover, invalidOutput, notGenerated } from "../diagnostics/template-catalogue";
import { decode } from "../syntax/decode";
import { MANIFEST, destinationProblem } from "./destination";
import { Fault, attempt, causeOf } from "./fault";
import type { Output } from "./entry";
import { placeAt, withLineFeeds } from "./inputs";
import { type Manifest, hashOf, parseManifest, printManifest } from "./manifest";
import { isStamped, stamp } from "./stamp";

/** A way in which the disk differs from what the templates give. */
export type Change = { path: string } & ({ state: "missing" | "stale"; text: string } | { state: "leftover" });

/**
 * What would bring the disk up to date; it changes nothing. `outputs` are all of the package's outputs. One for which
 * `mustExist` is false stays in memory, unless a copy of it was written before.
 */
export function planChanges(
  root: string,
  outputs: Output[],
  mustExist: (output: Output) => boolean,
): { changes: Change[]; diagnostics: Diagnostic[] } {
  const changes: Change[] = [];
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const manifestPath = path.join(root, MANIFEST);
  const manifestFile = attempt(() => readExisting(manifestPath), report);
  const before: Manifest = (manifestFile && attempt(() => parseManifest(manifestFile), report)) ?? new Map();
  if (diagnostics.length > 0) return { changes, diagnostics };
  const after: Manifest = new Map();

  function planOutput(output: Output): void {
    const problem = destinationProblem(root, output.path);
    if (problem) throw new Fault(invalidOutput([wholeFile(output.path)], relativePath(root, output.path), problem));
    const existing = readExisting(output.path);
    if (!existing && !mustExist(output) && !before.has(output.path)) return;

    const text = stamp(output, root);
    after.set(output.path, hashOf(text));
    if (existing?.text === text) return;
    if (existing && !isStamped(existing.text) && hashOf(existing.text) !== before.get(output.path)) {
      throw new Fault(notGenerated(placeAt(existing, 0)));
    }
    changes.push({ path: output.path, state: existing ? "stale" : "missing", text });
  }

  function planLeftover(file: string, hash: string): void {
    const existing = destinationProblem(root, file) || !isFile(file) ? undefined : readExisting(file);
    if (!existing) return;
    // Removals come first: where letter case is ignored, the old name of a renamed output is the new file.
    if (hashOf(existing.text) === hash) changes.unshift({ path: file, state: "leftover" });
    else if (isStamped(existing.text)) throw new Fault(editedLeftover(placeAt(existing, 0)));
  }

  for (const output of outputs) attempt(() => planOutput(output), report);
  for (const [file, hash] of before) if (!after.has(file)) attempt(() => planLeftover(file, hash), report);

  if (after.size === 0) {
    if (manifestFile) changes.push({ path: manifestPath, state: "leftover" });
  } else if (printManifest(root, after) !== printManifest(root, before)) {
    changes.push({ path: manifestPath, state: manifestFile ? "stale" : "missing", text: printManifest(root, after) });
  }
  return { changes: diagnostics.length > 0 ? [] : changes, diagnostics };
}

/** Stops at the first failure. The manifest comes last, so that it never vouches for a file that was not written. */
export function applyChanges(changes: Change[]): Diagnostic[] {
  for (const change of changes) {
    try {
      if (change.state === "leftover") fs.rmSync(change.path, { force: true });
      else if (change.state === "stale") replaceFile(change.path, change.text);
      else if (!createFile(change.path, change.text)) return [notGenerated(wholeFile(change.path))];
    } catch (error) {
      return [cannotWrite(wholeFile(change.path), causeOf(error))];
    }
  }
  return [];
}

/** Creates a file whole or not at all. If something is there already, it is left alone and the result is false. */
export function createFile(file: string, text: string): boolean {
  return withDraft(file, text, (draft) => {
    try {
      // Unlike a rename, a link refuses to replace.
      fs.linkSync(draft, file);
    } catch {
      // Some file systems have no hard links.
      if (fs.lstatSync(file, { throwIfNoEntry: false })) return false;
      fs.renameSync(draft, file);
    }
    return true;
  });
}

function replaceFile(file: string, text: string): void {
  const existing = fs.existsSync(file) ? fs.realpathSync(file) : undefined;
  withDraft(existing ?? file, text, (draft) => {
    if (existing) fs.chmodSync(draft, fs.statSync(existing).mode);
    fs.renameSync(draft, existing ?? file);
  });
}

function withDraft<T>(file: string, text: string, publish: (draft: string) => T): T {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = path.join(path.dirname(file), `.${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flag: "wx" });
    return publish(draft);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

/** With LF line ends, since a checkout may have changed them. */
function readExisting(file: string): FileText | undefined {
  try {
    return { path: file, text: withLineFeeds(decode(fs.readFileSync(file)).text) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Fault(cannotWrite(wholeFile(file), causeOf(error)));
  }
}
