// Knows which files of an output folder `merge` wrote: from its manifest, and from the journals of runs that were killed.
import fs from "node:fs";
import path from "node:path";
import { wholeFile } from "../../diagnostics/diagnostic";
import { invalidRecord } from "../../diagnostics/merge-catalogue";
import { Fault } from "../../generate/fault";
import { draftIn, startJournal, unfinishedJournals, type Journal } from "../../generate/journal";
import { parseManifest, printManifest, type Manifest } from "../../generate/manifest";

const MANIFEST = ".partial-classes.merged.json";

export class OutputRecord {
  /** The path of the manifest. */
  readonly path: string;
  private readonly text: string | undefined;
  private readonly journals: Journal[];
  private readonly manifests: Manifest[];

  constructor(private readonly outDir: string) {
    this.path = path.join(outDir, MANIFEST);
    this.text = fs.existsSync(this.path) ? fs.readFileSync(this.path, "utf8") : undefined;
    this.journals = fs.existsSync(outDir) ? unfinishedJournals(outDir) : [];
    this.manifests = [this.parse(), ...this.journals.map((journal) => journal.outputs)];
  }

  get files(): Set<string> {
    return new Set(this.manifests.flatMap((manifest) => [...manifest.keys()]));
  }

  has(file: string): boolean {
    return this.manifests.some((manifest) => manifest.has(file));
  }

  /** Whether `merge` wrote this very content there. */
  vouchesFor(file: string, hash: string): boolean {
    return this.manifests.some((manifest) => manifest.get(file) === hash);
  }

  /** Runs `change` under a journal, and then saves the manifest. `change` is given a path at which to draft a file. */
  update(manifest: Manifest, hasChanges: boolean, change: (draft: string) => void): void {
    const { outDir, journals } = this;
    const text = printManifest(outDir, manifest);
    if (!hasChanges && text === this.text && journals.length === 0) return;

    fs.mkdirSync(outDir, { recursive: true });
    const journal = startJournal(outDir, manifest, [outDir]);
    const draft = draftIn(outDir, journal);
    change(draft);
    fs.writeFileSync(draft, text, { flag: "wx" });
    fs.renameSync(draft, this.path);
    for (const done of [...journals, journal])
      for (const file of [draftIn(outDir, done), done.path]) fs.rmSync(file, { force: true });
  }

  private parse(): Manifest {
    try {
      return this.text === undefined ? new Map() : parseManifest({ path: this.path, text: this.text });
    } catch (error) {
      throw error instanceof Fault ? new Fault(invalidRecord(wholeFile(this.path))) : error;
    }
  }
}
