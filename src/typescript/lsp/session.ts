// The language server from `initialize` on: it takes the editor's messages in turn, and tells it of new diagnostics.
import * as lsp from "vscode-languageserver-protocol/node";
import { FolderWatchers } from "../../merger/folder-watchers";
import { fileNameOf, type FilePosition } from "../editor/places";
import type { Syntax } from "../editor/syntax";
import { afterPause } from "./after-pause";
import { capabilitiesBehind, capabilitiesInFront } from "./capabilities";
import { mergedListener, ownListener } from "./listeners";
import { NativeServer } from "./native-server";
import { Publisher } from "./publisher";
import { routeOf } from "./routes";
import { Turns } from "./turns";
import { fileNameAt } from "./uris";
import { Workspace } from "./workspace";

const DIAGNOSTICS = lsp.DocumentDiagnosticRequest.method;

export class Session {
  private readonly turns = new Turns();
  private readonly merged: NativeServer;
  private readonly own: NativeServer;
  private readonly workspace: Workspace;
  /** Watches the folders, for an editor that does not watch files for its servers. */
  private readonly watchers?: FolderWatchers;
  /**
   * The requests for diagnostics that are under way. They are slow, so an edit interrupts them, and they start again.
   */
  private readonly checks = new Set<lsp.CancellationTokenSource>();
  /** Sends diagnostics, for an editor that does not ask for them. */
  private readonly publisher?: Publisher;
  private readonly lookSoon = afterPause(() => this.lookAtDisk(), this.log.bind(this));
  private readonly capabilities: lsp.ClientCapabilities;
  private becomeReady!: () => void;
  private cursor?: FilePosition;

  constructor(
    private readonly client: lsp.MessageConnection,
    params: lsp.InitializeParams,
    roots: string[],
    command: string,
    syntax: Syntax,
  ) {
    const whenReady = new Promise<void>((resolve) => (this.becomeReady = resolve));
    const behind = { ...params, capabilities: capabilitiesBehind(params.capabilities) };
    this.capabilities = params.capabilities;
    this.merged = new NativeServer(
      command,
      behind,
      mergedListener(client, whenReady, () => this.outdateDiagnostics()),
    );
    this.own = new NativeServer(command, behind, ownListener(client));
    if (!params.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      this.watchers = new FolderWatchers((path) => this.touch(fileNameOf({ path })));
    if (!params.capabilities.textDocument?.diagnostic)
      this.publisher = new Publisher(
        (uri, token) =>
          this.request(DIAGNOSTICS, { textDocument: { uri } }, token) as Promise<lsp.FullDocumentDiagnosticReport>,
        (published) => this.tell(lsp.PublishDiagnosticsNotification.method, published),
        this.log.bind(this),
      );
    this.workspace = new Workspace({
      syntax,
      merged: this.merged,
      own: this.own,
      client: params.capabilities,
      onFault: (file, error) => this.log(error, file),
      onFolders: (folders) => this.watch(folders),
      onDiskChange: () => this.outdateDiagnostics(),
    });
    this.workspace.documents.watch(this.lookSoon);
    for (const root of roots) this.workspace.texts.roots.add(root);
  }

  async initialize(): Promise<lsp.ServerCapabilities> {
    return capabilitiesInFront((await this.merged.initialize()).capabilities);
  }

  async request(method: string, params: unknown, token: lsp.CancellationToken): Promise<unknown> {
    // Results in pieces would go to the editor without being mapped.
    if (params) delete (params as lsp.PartialResultParams).partialResultToken;
    if (method !== DIAGNOSTICS) return this.answer(method, params, token);
    for (;;) {
      const check = new lsp.CancellationTokenSource();
      const listening = token.onCancellationRequested(() => check.cancel());
      try {
        return await this.answer(method, params, check.token, () => this.checks.add(check));
      } catch (error) {
        if (token.isCancellationRequested || !check.token.isCancellationRequested) throw error;
      } finally {
        listening.dispose();
        this.checks.delete(check);
      }
    }
  }

  notify(method: string, params: unknown): void {
    const { texts } = this.workspace;
    switch (method) {
      case "initialized":
        return this.start();
      case "textDocument/didOpen": {
        const { textDocument } = params as lsp.DidOpenTextDocumentParams;
        this.publisher?.onEdit(textDocument.uri);
        return this.edit(() => texts.open(textDocument));
      }
      case "textDocument/didChange": {
        const { textDocument, contentChanges } = params as lsp.DidChangeTextDocumentParams;
        this.publisher?.onEdit(textDocument.uri);
        return this.edit(() => texts.edit(textDocument.uri, contentChanges));
      }
      case "textDocument/didClose": {
        const { uri } = (params as lsp.DidCloseTextDocumentParams).textDocument;
        this.publisher?.onClose(uri);
        this.touch(fileNameAt(uri));
        return this.edit(() => texts.close(uri));
      }
      case "textDocument/didSave":
        return this.touch(fileNameAt((params as lsp.DidSaveTextDocumentParams).textDocument.uri));
      case "workspace/didChangeWorkspaceFolders": {
        const { added, removed } = (params as lsp.DidChangeWorkspaceFoldersParams).event;
        this.lookSoon();
        return this.edit(() => {
          for (const { uri } of removed) texts.roots.delete(fileNameAt(uri));
          for (const { uri } of added) texts.roots.add(fileNameAt(uri));
        });
      }
      case "workspace/didChangeWatchedFiles":
        for (const { uri } of (params as lsp.DidChangeWatchedFilesParams).changes) this.touch(fileNameAt(uri));
    }
    this.workspace.notify(method, params);
  }

  stop(): void {
    this.watchers?.close();
    this.merged.stop();
    this.own.stop();
  }

  private start(): void {
    this.becomeReady();
    this.lookSoon();
    if (this.watchers) return;
    const method = lsp.DidChangeWatchedFilesNotification.method;
    const registration = { id: "partial-classes", method, registerOptions: { watchers: [{ globPattern: "**/*" }] } };
    this.client.sendRequest(lsp.RegistrationRequest.type, { registrations: [registration] }).catch(this.log.bind(this));
  }

  private async answer(
    method: string,
    params: unknown,
    token: lsp.CancellationToken,
    onStart?: () => void,
  ): Promise<unknown> {
    const { turns, workspace } = this;
    const { answer, needs } = routeOf(method);
    const started = await turns.inOrder(async () => {
      const services = workspace.servicesFor(token);
      if (method === lsp.CompletionRequest.method)
        this.cursor = services.written.placeOf(params as lsp.CompletionParams);
      if (needs === "alone") await turns.idle();
      await this.catchUp(needs === "splice" ? this.cursor : undefined, needs === "disk");
      onStart?.();
      const answering = answer({ ...services, cursor: this.cursor }, params as never, method);
      turns.track(answering);
      if (needs === "alone") await turns.idle();
      return { answering };
    });
    return started.answering;
  }

  private async catchUp(cursor?: FilePosition, distrustsWatchers = false): Promise<void> {
    if (!distrustsWatchers && !this.workspace.isBehind(cursor)) return;
    await this.interrupt();
    this.workspace.catchUp(cursor, distrustsWatchers);
  }

  private interrupt(): Promise<void> {
    for (const check of this.checks) check.cancel();
    return this.turns.idle();
  }

  private edit(change: () => void): void {
    const step = async (): Promise<void> => {
      await this.interrupt();
      change();
      this.workspace.markEdited();
    };
    this.turns.inOrder(step).catch(this.log.bind(this));
  }

  private lookAtDisk(): Promise<void> {
    this.watchers?.dropMoved();
    return this.turns.inOrder(() => this.catchUp());
  }

  private watch(folders: string[]): void {
    // A folder was read a moment before it is watched, so it is looked at once more.
    for (const folder of folders) if (this.watchers?.watch(folder)) this.touch(folder);
  }

  private touch(fileName: string): void {
    if (this.workspace.touch(fileName)) this.lookSoon();
  }

  private outdateDiagnostics(): void {
    if (this.publisher) this.publisher.outdate();
    else if (this.capabilities.workspace?.diagnostics?.refreshSupport)
      this.client.sendRequest(lsp.DiagnosticRefreshRequest.type).catch(this.log.bind(this));
  }

  private log(error: Error, file?: string): void {
    const message = `partial-classes failed${file ? ` on ${file}` : ""}: ${error.stack}`;
    this.tell(lsp.LogMessageNotification.method, { type: lsp.MessageType.Error, message });
  }

  private tell(method: string, params: unknown): void {
    // It fails only when the editor is gone, and the server is about to end.
    this.client.sendNotification(method, params).catch(() => {});
  }
}
