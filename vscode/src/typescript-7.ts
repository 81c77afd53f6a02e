// With TypeScript 7 enabled, no plugin is loaded. One extension cannot replace or stop another's language server, so
// `partial-classes lsp` is started only where no other server runs. Where TypeScript 7's does, the user is told once.
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { entryOf, type Installation } from "./installation";
import { installationFor, SOURCE_FILES } from "./projects";

const SETTING = "experimental.useTsgo";
const BUILT_IN_EXTENSION = "vscode.typescript-language-features";
/** With the setting on, the built-in extension gives way to any of these. With none, it goes on running tsserver. */
const NATIVE_EXTENSIONS = ["vscode-typescript", "vscode-typescript-nightly", "native-preview"].map(
  (name) => `typescriptteam.${name}`,
);

const WAS_TOLD = "wasToldOfTypeScript7";
const USE_BUILT_IN = "Use TypeScript 6 Here";
const ADVICE =
  "The TypeScript 7 extension cannot read partial classes, and its rename misses their uses. Use VS Code's TypeScript 6 " +
  'in this workspace. Or keep 7: disable that extension and the built-in "TypeScript and JavaScript Language Features" ' +
  "for this workspace, and Partial Classes runs the project's TypeScript 7 in their place.";

export class TypeScript7 implements vscode.Disposable {
  private installation?: Installation;
  private client?: Promise<LanguageClient>;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly state: vscode.Memento,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidOpenTextDocument((document) => this.consider(document)),
      vscode.workspace.onDidChangeConfiguration(() => this.update()),
      vscode.extensions.onDidChange(() => this.update()),
    );
    for (const document of vscode.workspace.textDocuments) this.consider(document);
  }

  dispose(): void {
    this.listeners.dispose();
    this.stop();
  }

  /** Nothing is done before a source file is opened whose project has the package. */
  private consider(document: vscode.TextDocument): void {
    if (this.installation || !vscode.languages.match(SOURCE_FILES, document)) return;
    this.installation = installationFor(document.uri.fsPath);
    this.update();
  }

  private update(): void {
    const { installation } = this;
    if (!installation || !isEnabled()) return this.stop();
    const hasNative = NATIVE_EXTENSIONS.some((id) => vscode.extensions.getExtension(id));
    if (hasNative) void this.advise();
    // The language server is as old as the inspector.
    if (hasNative || vscode.extensions.getExtension(BUILT_IN_EXTENSION) || !entryOf(installation, "inspect"))
      this.stop();
    else this.client ??= startServer(installation, this.log);
  }

  private stop(): void {
    this.client?.then((client) => client.dispose()).catch((error: Error) => this.log.error(error));
    this.client = undefined;
  }

  private async advise(): Promise<void> {
    if (this.state.get(WAS_TOLD)) return;
    void this.state.update(WAS_TOLD, true);
    if ((await vscode.window.showWarningMessage(ADVICE, USE_BUILT_IN)) !== USE_BUILT_IN) return;
    await vscode.workspace.getConfiguration("js/ts").update(SETTING, false, vscode.ConfigurationTarget.Workspace);
  }
}

/** The setting has moved, and its old name counts unless the new one is set. */
function isEnabled(): boolean {
  const { workspaceValue, globalValue } = vscode.workspace.getConfiguration("js/ts").inspect<boolean>(SETTING) ?? {};
  return workspaceValue ?? globalValue ?? vscode.workspace.getConfiguration("typescript").get(SETTING, false);
}

async function startServer({ project, manifest }: Installation, log: vscode.LogOutputChannel): Promise<LanguageClient> {
  const { LanguageClient, TransportKind } =
    require("vscode-languageclient/node") as typeof import("vscode-languageclient/node");
  const { bin } = JSON.parse(fs.readFileSync(manifest, "utf8")) as { bin: { "partial-classes": string } };
  const module = path.resolve(manifest, "..", bin["partial-classes"]);
  const client = new LanguageClient(
    "Partial Classes",
    // The client adds `--stdio`.
    { module, args: ["lsp"], transport: TransportKind.stdio, options: { cwd: project } },
    { documentSelector: SOURCE_FILES, outputChannel: log },
  );
  // The client itself shows why a server did not start.
  await client.start().catch((error: Error) => log.error(error));
  return client;
}
