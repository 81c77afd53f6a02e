// Makes the changes that `changes.ts` has planned, each file whole or not at all.
import fs from "node:fs";
import path from "node:path";
import { type Diagnostic, wholeFile } from "../diagnostics/diagnostic";
import { cannotWrite, notGenerated } from "../diagnostics/template-catalogue";
import { causeOf } from "./fault";
import { type Journal, draftIn, startJournal } from "./journal";
import type { Change } from "./changes";

/**
 * Makes the changes, and stops at the first failure. If something was written by then, the journal stays, as it does
 * when the run is killed.
 */
export function applyChanges(root: string, changes: Change[]): Diagnostic[] {
  if (changes.length === 0) return [];
  const writes = changes.filter((change) => change.state !== "leftover");
  const outputs = new Map(writes.flatMap(({ path: file, hash }) => (hash ? [[file, hash] as const] : [])));
  let journal: Journal;
  try {
    journal = startJournal(root, outputs, [...new Set(writes.map((change) => path.dirname(targetOf(change))))]);
  } catch (error) {
    return [cannotWrite(wholeFile(changes[0]!.path), causeOf(error))];
  }

  for (const [index, change] of changes.entries()) {
    const failure = apply(change, journal);
    if (failure && index === 0) fs.rmSync(journal.path, { force: true });
    if (failure) return [failure];
  }
  fs.rmSync(journal.path, { force: true });
  return [];
}

function apply(change: Change, journal: Journal): Diagnostic | undefined {
  const file = targetOf(change);
  const draft = draftIn(path.dirname(file), journal);
  try {
    if (change.state === "leftover") return void fs.rmSync(file, { force: true });
    fs.mkdirSync(path.dirname(file), { recursive: true });
    try {
      fs.writeFileSync(draft, change.text, { flag: "wx" });
      if (change.state === "stale") replaceFile(file, draft);
      else if (!create(file, draft)) return notGenerated(wholeFile(file));
      return undefined;
    } finally {
      fs.rmSync(draft, { force: true });
    }
  } catch (error) {
    return cannotWrite(wholeFile(change.path), causeOf(error));
  }
}

/** Returns the path to write. A file behind a symbolic link is replaced where it is, so that the link stays. */
function targetOf({ state, path: file }: Change): string {
  return state === "stale" && fs.existsSync(file) ? fs.realpathSync(file) : file;
}

/** Creates a file. If something is there already, it is left alone and the result is false. */
function create(file: string, draft: string): boolean {
  try {
    // Unlike a rename, a link refuses to replace.
    fs.linkSync(draft, file);
  } catch {
    // Some file systems have no hard links.
    if (fs.lstatSync(file, { throwIfNoEntry: false })) return false;
    fs.renameSync(draft, file);
  }
  return true;
}

/** Puts a draft in the place of a file, with the same permissions. */
export function replaceFile(file: string, draft: string): void {
  if (fs.existsSync(file)) fs.chmodSync(draft, fs.statSync(file).mode);
  fs.renameSync(draft, file);
}
