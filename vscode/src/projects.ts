// Which files of the workspace belong to a project that has the package.
import path from "node:path";
import * as vscode from "vscode";
import { installationOver, type Installation } from "./installation";

export const SOURCE_FILES = ["typescript", "typescriptreact", "javascript", "javascriptreact"].map((language) => ({
  language,
  scheme: "file",
}));

/** A file outside the workspace has none, since only the workspace is trusted. */
export function installationFor(file: string): Installation | undefined {
  return vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file)) && installationOver(path.dirname(file));
}
