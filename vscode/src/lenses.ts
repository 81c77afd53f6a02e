// The lenses above parts and above the declarations of hooks.
import path from "node:path";
import * as vscode from "vscode";
import { GO_TO, IMPLEMENT, rangeAt, SHOW_MERGED } from "./commands";
import type { Inspectors } from "./inspectors";
import type { HookInfo, PartInfo, Position, Subject } from "./messages";
import { uriOf, viewAt } from "./views";

/** Past this many files, a lens gives only the number of parts. */
const MOST_NAMES = 3;

export class Lenses implements vscode.CodeLensProvider {
  constructor(private readonly inspectors: Inspectors) {}

  readonly onDidChangeCodeLenses = (listener: () => void): vscode.Disposable =>
    vscode.Disposable.from(this.inspectors.onDidChange(listener), vscode.workspace.onDidChangeConfiguration(listener));

  async provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const view = viewAt(document.uri);
    const subject = { file: view?.file ?? document.uri.fsPath, isOutput: view !== undefined };
    const isWanted = vscode.workspace.getConfiguration("partialClasses", vscode.Uri.file(subject.file)).get("lenses");
    if (!isWanted || view?.kind === "merged") return [];

    const { parts = [], hooks = [] } = (await this.inspectors.ask("declarationsIn", subject)) ?? {};
    return [
      ...parts.flatMap((part) => lensesOfPart(part, subject)),
      ...hooks.flatMap((hook) => lensesOfHook(hook, subject)),
    ];
  }
}

function lensesOfPart({ at, others }: PartInfo, subject: Subject): vscode.CodeLens[] {
  const names = [...new Set(others.map(({ file }) => path.basename(file)))];
  const title = names.length > MOST_NAMES ? `${others.length} other parts` : `Also in ${names.join(", ")}`;
  return [
    ...(others.length > 0 ? [lens(at, title, GO_TO, others)] : []),
    lens(at, "Show merged", SHOW_MERGED, uriOf(subject)),
  ];
}

/** A hook with only a fallback has both an implementation and a place for another. */
function lensesOfHook({ at, implementation, target }: HookInfo, subject: Subject): vscode.CodeLens[] {
  return [
    ...(implementation
      ? [lens(at, `Implemented in ${path.basename(implementation.file)}`, GO_TO, [implementation])]
      : []),
    ...(target ? [lens(at, `Implement in ${path.basename(target)}`, IMPLEMENT, { ...subject, ...at }, target)] : []),
  ];
}

function lens(at: Position, title: string, command: string, ...args: unknown[]): vscode.CodeLens {
  return new vscode.CodeLens(rangeAt(at), { title, command, arguments: args });
}
