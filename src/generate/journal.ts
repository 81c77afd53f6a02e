// Before a run writes anything, it notes what it is about to write, and it removes the note when it is done. If it is
// killed in between, the note tells the next run which files are its own, and where a temporary one may lie.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { relativePath } from "../diagnostics/paths";
import type { Manifest } from "./manifest";

/** Each run has a journal of its own, so a run that is killed while it recovers loses nothing of the one before. */
const JOURNAL_NAME = /^\.partial-classes-[\da-f-]{36}\.journal$/;

export interface Journal {
  path: string;
  /** The outputs that the run may have written. */
  outputs: Manifest;
  /** The folders that it may have written to. */
  folders: string[];
}

export function startJournal(root: string, outputs: Manifest, folders: string[]): Journal {
  const journal = { path: path.join(root, `.partial-classes-${randomUUID()}.journal`), outputs, folders };
  const written = {
    outputs: Array.from(outputs, ([file, hash]) => [relativePath(root, file), hash]),
    folders: folders.map((folder) => relativePath(root, folder)),
  };
  fs.writeFileSync(journal.path, JSON.stringify(written), { flag: "wx" });
  return journal;
}

/** Returns the journals of the runs that did not finish. */
export function unfinishedJournals(root: string): Journal[] {
  const names = fs.readdirSync(root).filter((name) => JOURNAL_NAME.test(name));
  return names.map((name) => readJournal(root, path.join(root, name)));
}

/** Returns the path at which the journal's run drafts a file of this folder. */
export function draftIn(folder: string, journal: Journal): string {
  return path.join(folder, `${path.basename(journal.path, ".journal")}.tmp`);
}

function readJournal(root: string, file: string): Journal {
  try {
    const written = JSON.parse(fs.readFileSync(file, "utf8")) as { outputs: [string, string][]; folders: string[] };
    return {
      path: file,
      outputs: new Map(written.outputs.map(([name, hash]) => [path.resolve(root, name), hash])),
      folders: written.folders.map((folder) => path.resolve(root, folder)),
    };
  } catch {
    // The run was killed while it wrote its journal, and so before it wrote anything else.
    return { path: file, outputs: new Map(), folders: [] };
  }
}
