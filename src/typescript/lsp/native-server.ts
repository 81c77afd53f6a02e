// One process of TypeScript 7's language server. It is started when it is first asked, and again after it has died.
import { spawn } from "node:child_process";
import * as lsp from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { uriOf } from "./uris";

const { ErrorCodes, LSPErrorCodes, ResponseError } = lsp;

/** What the server says unasked. */
export interface Listener {
  onRequest(method: string, params: unknown, token: lsp.CancellationToken): Promise<unknown>;
  onNotification(method: string, params: unknown): void;
  onExit(): void;
}

interface Running {
  connection: lsp.MessageConnection;
  initialized: Promise<lsp.InitializeResult>;
  /** What this process has been told of each file. */
  opened: Map<string, TextDocument>;
  end(): void;
}

export class NativeServer {
  private running?: Running;
  private texts: ReadonlyMap<string, TextDocument> = new Map();
  private settings?: lsp.DidChangeConfigurationParams;
  private versions = 0;

  constructor(
    private readonly command: string,
    private readonly params: lsp.InitializeParams,
    private readonly listener: Listener,
  ) {}

  initialize(): Promise<lsp.InitializeResult> {
    return (this.running ??= this.start()).initialized;
  }

  /** Sets the texts that the server reads in place of the disk. It is told of them before the next request. */
  show(texts: ReadonlyMap<string, string>, languageOf: (fileName: string) => string): void {
    const documentOf = (fileName: string, text: string): TextDocument => {
      const known = this.texts.get(fileName);
      if (known?.getText() === text) return known;
      return TextDocument.create(uriOf(fileName), languageOf(fileName), ++this.versions, text);
    };
    this.texts = new Map(Array.from(texts, ([fileName, text]) => [fileName, documentOf(fileName, text)]));
  }

  textOf(fileName: string): TextDocument | undefined {
    return this.texts.get(fileName);
  }

  /** Sends a request. If the process dies meanwhile, a new one is asked once. */
  async request<Answer>(method: string, params: unknown, token: lsp.CancellationToken): Promise<Answer> {
    for (let isRetry = false; ; isRetry = true) {
      const running = (this.running ??= this.start());
      try {
        await running.initialized;
        this.sendTexts(running);
        return await untilCancelled(send<Answer>(running.connection, method, params, token), token);
      } catch (error) {
        if (isLostConnection(error)) running.end();
        if (this.running === running || token.isCancellationRequested) throw error;
        if (isRetry) throw new ResponseError(LSPErrorCodes.RequestFailed, `TypeScript's server died on ${method}.`);
      }
    }
  }

  /**
   * Sends a notification if the process runs. One that starts later reads the disk, and so has no need of what it
   * missed.
   */
  notify(method: string, params: unknown): void {
    const { running } = this;
    if (method === lsp.DidChangeConfigurationNotification.method) this.settings = params as typeof this.settings;
    running?.initialized.then(() => tell(running.connection, method, params)).catch(ignore);
  }

  stop(): void {
    this.running?.end();
  }

  private start(): Running {
    const child = spawn(process.execPath, [this.command, "--lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit"],
      windowsHide: true,
    });
    const connection = lsp.createMessageConnection(child.stdout, child.stdin);
    const end = (): void => {
      if (this.running?.connection !== connection) return;
      this.running = undefined;
      connection.dispose();
      // The server ends when its input does.
      child.stdin.end();
      this.listener.onExit();
    };
    child.on("error", end);
    child.stdin.on("error", end);
    connection.onClose(end);
    connection.onRequest((method, params, token) => this.listener.onRequest(method, params, token));
    connection.onNotification((method, params) => this.listener.onNotification(method, params));
    connection.listen();

    const initialized = connection
      .sendRequest(lsp.InitializeRequest.type, { ...this.params, processId: process.pid })
      .then((result) => {
        tell(connection, lsp.InitializedNotification.method, {});
        if (this.settings) tell(connection, lsp.DidChangeConfigurationNotification.method, this.settings);
        return result;
      });
    return { connection, initialized, opened: new Map(), end };
  }

  private sendTexts({ connection, opened }: Running): void {
    for (const [fileName, { uri }] of opened) {
      if (this.texts.has(fileName)) continue;
      opened.delete(fileName);
      tell(connection, "textDocument/didClose", { textDocument: { uri } });
    }
    for (const [fileName, document] of this.texts) {
      const known = opened.get(fileName);
      if (known === document) continue;
      opened.set(fileName, document);
      const { uri, languageId, version } = document;
      const text = document.getText();
      if (known)
        tell(connection, "textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
      else tell(connection, "textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
    }
  }
}

/** Sends a request on a connection. `params` is undefined for a method that takes none. */
export function send<Answer>(
  connection: lsp.MessageConnection,
  method: string,
  params: unknown,
  token: lsp.CancellationToken,
): Promise<Answer> {
  return params === undefined ? connection.sendRequest(method, token) : connection.sendRequest(method, params, token);
}

function tell(connection: lsp.MessageConnection, method: string, params: unknown): void {
  // The next request finds out that the process is gone.
  connection.sendNotification(method, params).catch(ignore);
}

function ignore(): void {}

function isLostConnection(error: unknown): boolean {
  return error instanceof ResponseError
    ? error.code === ErrorCodes.MessageWriteError
    : error instanceof lsp.ConnectionError;
}

/**
 * Rejects as soon as a request is cancelled. An edit waits for the requests under way, and must not wait for the server
 * to notice.
 */
function untilCancelled<Answer>(answer: Promise<Answer>, token: lsp.CancellationToken): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const listening = token.onCancellationRequested(() =>
      reject(new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.")),
    );
    answer.then(resolve, reject).finally(() => listening.dispose());
  });
}
