// The commands: two for the palette, and two that only lenses run.
import path from "node:path";
import * as vscode from "vscode";
import type { Inspectors } from "./inspectors";
import type { SubjectPosition, Position, Result } from "./messages";
import { NO_INSPECTOR, uriOf, uriOfView, viewAt, type View } from "./views";

export const SHOW_MERGED = "partialClasses.showMerged";
export const GO_TO = "partialClasses.goTo";
export const IMPLEMENT = "partialClasses.implement";
const SHOW_GENERATED = "partialClasses.showGenerated";

export function rangeAt(start: Position, end = start): vscode.Range {
  return new vscode.Range(start.line, start.column, end.line, end.column);
}

export function registerCommands(inspectors: Inspectors): vscode.Disposable {
  async function showMerged(uri?: vscode.Uri): Promise<void> {
    const file = fileAt(uri);
    await (file ? showBeside({ kind: "merged", file }) : valueOf(undefined));
  }

  async function showGenerated(uri?: vscode.Uri): Promise<void> {
    const asked = fileAt(uri);
    const outputs = valueOf(asked ? await inspectors.ask("outputsOf", { file: asked }) : undefined);
    const output = outputs && (await pick(outputs.map((file) => ({ ...labelOf(file), file }))));
    if (output) await showBeside({ kind: "output", file: output.file });
  }

  /** `target` is the file that the lens named, whose editor knows how to indent. */
  async function implement({ file, isOutput, ...at }: SubjectPosition, target: string): Promise<void> {
    const editor = await vscode.window.showTextDocument(vscode.Uri.file(target));
    const { document, options } = editor;
    const { version } = document;
    const indent = options.insertSpaces ? " ".repeat(Number(options.indentSize)) : "\t";
    const implementation = valueOf(await inspectors.ask("implement", { file, isOutput, at, indent }));
    if (!implementation) return;

    const isCurrent = implementation.file === target && document.version === version;
    const write = (builder: vscode.TextEditorEdit): void =>
      implementation.edits.forEach(({ start, end, text }) => builder.replace(rangeAt(start, end), text));
    if (!isCurrent || !(await editor.edit(write)))
      return valueOf({ problem: "The class has just changed. Try again." });
    await vscode.window.showTextDocument(document, { selection: rangeAt(implementation.cursor) });
  }

  return vscode.Disposable.from(
    vscode.commands.registerCommand(SHOW_MERGED, showMerged),
    vscode.commands.registerCommand(SHOW_GENERATED, showGenerated),
    vscode.commands.registerCommand(GO_TO, goTo),
    vscode.commands.registerCommand(IMPLEMENT, implement),
  );
}

async function goTo(places: SubjectPosition[]): Promise<void> {
  const chosen = await pick(places.map((place) => ({ ...labelOf(place.file, `:${place.line + 1}`), place })));
  if (chosen) await vscode.window.showTextDocument(uriOf(chosen.place), { selection: rangeAt(chosen.place) });
}

/** Returns the file that a document is, or is a view of. */
function fileAt(uri = vscode.window.activeTextEditor?.document.uri): string | undefined {
  return uri?.scheme === "file" ? uri.fsPath : uri && viewAt(uri)?.file;
}

async function showBeside(view: View): Promise<void> {
  await vscode.window.showTextDocument(uriOfView(view), { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}

/** Returns a result's value, or tells the user why there is none. */
function valueOf<Value = never>(result: Result<Value> | undefined): Value | undefined {
  if (result?.value === undefined) void vscode.window.showWarningMessage(result?.problem ?? NO_INSPECTOR);
  return result?.value;
}

function labelOf(file: string, suffix = ""): vscode.QuickPickItem {
  return { label: path.basename(file) + suffix, description: vscode.workspace.asRelativePath(path.dirname(file)) };
}

/** Asks only if there is a choice. */
async function pick<Item extends vscode.QuickPickItem>(items: Item[]): Promise<Item | undefined> {
  return items.length === 1 ? items[0] : vscode.window.showQuickPick(items, { matchOnDescription: true });
}
