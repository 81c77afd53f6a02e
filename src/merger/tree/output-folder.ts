// Makes the output folder of `merge` hold what it should, and touches only what `merge` itself wrote there.
import fs from "node:fs";
import path from "node:path";
import { wholeFile, type Diagnostic } from "../../diagnostics/diagnostic";
import { cannotUpdate, editedOutput, foreignOutput } from "../../diagnostics/merge-catalogue";
import { isInside } from "../../generate/destination";
import { causeOf, Fault } from "../../generate/fault";
import { hashOf, type Manifest } from "../../generate/manifest";
import type { TreeEntry } from "./entries";
import { OutputRecord } from "./output-record";

export interface Update {
  written: string[];
  removed: string[];
  errors: Diagnostic[];
}

const [WRITABLE, EXECUTABLE] = [0o200, 0o100];

/** Brings `outDir` up to date, unless a file is in the way. `wanted` has absolute paths in it. */
export function updateOutput(outDir: string, wanted: ReadonlyMap<string, TreeEntry>): Update {
  try {
    const record = new OutputRecord(outDir);
    const { manifest, ...update } = planUpdate(outDir, wanted, record);
    if (update.errors.length > 0) return { written: [], removed: [], errors: update.errors };

    record.update(manifest, update.written.length + update.removed.length > 0, (draft) => {
      for (const file of update.removed) remove(file, outDir);
      for (const file of update.written) write(file, wanted.get(file)!, draft);
    });
    return update;
  } catch (error) {
    if (!(error instanceof Fault) && !(error as NodeJS.ErrnoException).syscall) throw error;
    const failure = error instanceof Fault ? error.diagnostic : cannotUpdate(wholeFile(outDir), causeOf(error));
    return { written: [], removed: [], errors: [failure] };
  }
}

/** Works out the changes, and the manifest that will hold after them. */
function planUpdate(
  outDir: string,
  wanted: ReadonlyMap<string, TreeEntry>,
  record: OutputRecord,
): Update & { manifest: Manifest } {
  const plan = { written: [] as string[], removed: [] as string[], errors: [] as Diagnostic[], manifest: new Map() };
  // Where letter case is ignored, the old name of a renamed file is the new one too.
  const keyOf = (file: string): string => `${fs.lstatSync(file).ino} ${file.toLowerCase()}`;
  const removedKeys = new Set<string>();

  function planRemoval(file: string): void {
    const found = isInside(outDir, file) && firstOnTheWay(outDir, file) === file && entryAt(file);
    if (!found) return;
    if (!record.vouchesFor(file, hashOfEntry(found))) return void plan.errors.push(editedOutput(wholeFile(file)));
    plan.removed.push(file);
    removedKeys.add(keyOf(file));
  }

  /** Whether nothing will be left of a file or a folder after the removals. */
  function isRemoved(file: string): boolean {
    if (!fs.lstatSync(file).isDirectory()) return removedKeys.has(keyOf(file));
    return fs.readdirSync(file).every((name) => isRemoved(path.join(file, name)));
  }

  function planEntry(file: string, entry: TreeEntry): void {
    const hash = hashOfEntry(entry);
    const obstacle = firstOnTheWay(outDir, file);
    if (obstacle && !isRemoved(obstacle)) {
      const found = obstacle === file && entryAt(file);
      if (!found) return void plan.errors.push(foreignOutput(wholeFile(obstacle)));
      const foundHash = hashOfEntry(found);
      // Somebody else's file stays theirs, even if it is just what is wanted.
      if (!record.has(file)) return void (foundHash === hash || plan.errors.push(foreignOutput(wholeFile(file))));
      if (foundHash !== hash && !record.vouchesFor(file, foundHash))
        return void plan.errors.push(editedOutput(wholeFile(file)));
      if (foundHash === hash && isExecutable(found) === isExecutable(entry)) return void plan.manifest.set(file, hash);
    }
    plan.manifest.set(file, hash);
    plan.written.push(file);
  }

  for (const file of record.files) if (!wanted.has(file)) planRemoval(file);
  for (const [file, entry] of wanted) if (file !== record.path) planEntry(file, entry);
  return plan;
}

/** Finds what stands at a path, or in place of a folder above it. No link below `outDir` is followed. */
function firstOnTheWay(outDir: string, file: string): string | undefined {
  let step = outDir;
  for (const name of path.relative(outDir, file).split(path.sep)) {
    step = path.join(step, name);
    const stats = fs.lstatSync(step, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats && step;
  }
  return step;
}

/** Reads a file or a link. Returns undefined for a folder, or anything else. */
function entryAt(file: string): TreeEntry | undefined {
  const stats = fs.lstatSync(file);
  if (stats.isSymbolicLink()) return { target: fs.readlinkSync(file) };
  return stats.isFile() ? { content: fs.readFileSync(file), mode: stats.mode } : undefined;
}

function hashOfEntry(entry: TreeEntry): string {
  return "target" in entry ? `link:${hashOf(entry.target)}` : hashOf(entry.content);
}

function isExecutable(entry: TreeEntry): boolean {
  return "mode" in entry && (entry.mode & EXECUTABLE) !== 0;
}

/** Removes a file, and the folders that this leaves empty. */
function remove(file: string, outDir: string): void {
  fs.unlinkSync(file);
  let folder = path.dirname(file);
  for (; folder !== outDir && fs.readdirSync(folder).length === 0; folder = path.dirname(folder)) fs.rmdirSync(folder);
}

/** Writes by way of a draft, so that a watcher never reads half a file. */
function write(file: string, entry: TreeEntry, draft: string): void {
  if ("target" in entry) fs.symlinkSync(entry.target, draft);
  else fs.writeFileSync(draft, entry.content, { mode: (entry.mode & 0o777) | WRITABLE, flag: "wx" });
  fs.mkdirSync(path.dirname(file), { recursive: true });
  if (fs.lstatSync(file, { throwIfNoEntry: false })?.isDirectory()) removeEmptyFolders(file);
  fs.renameSync(draft, file);
}

function removeEmptyFolders(folder: string): void {
  for (const child of fs.readdirSync(folder, { withFileTypes: true }))
    if (child.isDirectory()) removeEmptyFolders(path.join(folder, child.name));
  fs.rmdirSync(folder);
}
