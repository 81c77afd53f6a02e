// Brings the documents up to date with the disk and with the unsaved text of one question.
import { SOURCE_FILE } from "../../syntax/dialect";
import type { Document } from "../editor/document";
import { Documents } from "../editor/documents";
import type { Syntax } from "../editor/syntax";
import type { Question } from "./api";

export class AskedDocuments {
  private readonly documents: Documents;
  private readonly sources = new Map<string, string>();
  private questions = 0;

  constructor(syntax: Syntax, cwd: string) {
    const textOf = (file: string): string | undefined => this.sources.get(file);
    // A text is its own version. An output has no document to go stale with its group, so it is always examined anew.
    const versionOf = (file: string): string | undefined =>
      this.sources.has(file) && this.documents.files.output(file) ? String(this.questions) : textOf(file);
    this.documents = new Documents(syntax, { versionOf, textOf }, cwd);
  }

  /** Returns the documents, among which the question's file has a revision, saved or not. */
  open({ file, unsaved = {} }: Question): Documents {
    const { documents, sources } = this;
    const { files } = documents;
    // A model or a helper that is a script is run only as it is saved, and never half typed.
    files.disk.layOver(Object.entries(unsaved).filter(([name]) => !SOURCE_FILE.test(name)));
    files.startRound();

    this.questions++;
    sources.clear();
    for (const [name, text] of Object.entries(unsaved)) if (SOURCE_FILE.test(name)) sources.set(name, text);
    const source = SOURCE_FILE.test(file) && !sources.has(file) ? files.source(file) : undefined;
    if (source) sources.set(file, source.text);
    documents.refresh([...sources.keys()]);
    return documents;
  }
}

/** Returns a file's document. An output has none, so that of another file of its group is returned. */
export function documentFor(documents: Documents, file: string): Document | undefined {
  return documents.get(file) ?? documents.all.find(({ group }) => group.files.some(({ path }) => path === file));
}
