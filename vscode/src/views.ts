// Read-only documents that follow the files: a merged class, or what a template generates.
import path from "node:path";
import * as vscode from "vscode";
import type { Inspectors } from "./inspectors";
import { PACKAGE } from "./installation";
import type { Subject } from "./messages";

export const VIEW_SCHEME = "partial-classes";
export const NO_INSPECTOR = `This needs a file of the workspace, in a project that has the latest ${PACKAGE} installed.`;

export interface View {
  kind: "merged" | "output";
  file: string;
}

/** The languages in package.json go by the folder in its path. */
export function uriOfView({ kind, file }: View): vscode.Uri {
  const { name, ext } = path.parse(file);
  const title = kind === "merged" ? `${name.split(".")[0]}.merged${ext}` : name + ext;
  const query = JSON.stringify({ kind, file });
  return vscode.Uri.from({ scheme: VIEW_SCHEME, path: `/partial-classes-view/${title}`, query });
}

export function viewAt({ scheme, query }: vscode.Uri): View | undefined {
  return scheme === VIEW_SCHEME ? (JSON.parse(query) as View) : undefined;
}

export function uriOf({ file, isOutput }: Subject): vscode.Uri {
  return isOutput ? uriOfView({ kind: "output", file }) : vscode.Uri.file(file);
}

export class Views implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  /** The last text of each view that had no problem. */
  private readonly lastTexts = new Map<string, string>();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly inspectors: Inspectors) {
    this.listeners = vscode.Disposable.from(
      inspectors.onDidChange(() => {
        for (const { uri } of vscode.workspace.textDocuments) if (viewAt(uri)) this.changes.fire(uri);
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.lastTexts.delete(uri.toString())),
    );
  }

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    const { kind, file } = viewAt(uri)!;
    const result = await this.inspectors
      .ask(kind === "merged" ? "mergedText" : "outputText", { file })
      .catch((error: Error) => ({ value: undefined, problem: error.message }));
    if (result?.value !== undefined) {
      this.lastTexts.set(uri.toString(), result.value);
      return result.value;
    }
    // Most problems last for a few keystrokes, so the reader keeps the text, and is told that it is old.
    const last = this.lastTexts.get(uri.toString());
    const note = [result?.problem ?? NO_INSPECTOR, ...(last ? ["The text below is from before this problem."] : [])];
    return `${note.join("\n").replace(/^/gm, "// ")}\n\n${last ?? ""}`;
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
