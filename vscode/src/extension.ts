// Starts the lenses, the views and the support for TypeScript 7. VS Code loads the plugin and the grammars by itself,
// from package.json, and none of it in a workspace that is not trusted.
import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { Inspectors } from "./inspectors";
import { Lenses } from "./lenses";
import { SOURCE_FILES } from "./projects";
import { TypeScript7 } from "./typescript-7";
import { VIEW_SCHEME, Views } from "./views";

export function activate({ subscriptions, workspaceState }: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Partial Classes", { log: true });
  const inspectors = new Inspectors(log);
  const views = new Views(inspectors);
  subscriptions.push(
    new TypeScript7(workspaceState, log),
    vscode.workspace.registerTextDocumentContentProvider(VIEW_SCHEME, views),
    vscode.languages.registerCodeLensProvider([...SOURCE_FILES, { scheme: VIEW_SCHEME }], new Lenses(inspectors)),
    registerCommands(inspectors),
    views,
    inspectors,
    log,
  );
}
