// The language server: a proxy in front of TypeScript 7's own. This file has its start and its end.
import * as lsp from "vscode-languageserver-protocol/node";
import { findTypeScript } from "./find-typescript";
import { nativeSyntax } from "./native-syntax";
import { Session } from "./session";
import { fileNameAt } from "./uris";

const { name, version } = require("../../../package.json") as { name: string; version: string };

/** In milliseconds: how often to look whether the editor's process is still there. */
const CLIENT_CHECK_INTERVAL = 1000;

/**
 * Serves one editor on standard input and output. Resolves when it is gone, to whether it asked for a shutdown first.
 */
export function serve(typescriptName?: string): Promise<boolean> {
  const client = lsp.createMessageConnection(process.stdin, process.stdout);
  let session: Session | undefined;
  let isShutDown = false;

  return new Promise((resolve) => {
    function end(): void {
      session?.stop();
      resolve(isShutDown);
    }

    async function initialize(params: lsp.InitializeParams): Promise<lsp.InitializeResult> {
      if (params.processId) whenGone(params.processId, end);
      const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? [params.rootUri ?? ""];
      const roots = uris.filter((uri) => uri.startsWith("file:")).map(fileNameAt);
      try {
        const typescript = findTypeScript([...roots, process.cwd()], typescriptName);
        session = new Session(client, params, roots, typescript.command, await nativeSyntax(typescript));
        return { capabilities: await session.initialize(), serverInfo: { name, version } };
      } catch (error) {
        const message = `partial-classes: ${(error as Error).message}`;
        console.error(message);
        await client.sendNotification(lsp.ShowMessageNotification.type, { type: lsp.MessageType.Error, message });
        throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message, { retry: false });
      }
    }

    client.onRequest((method, params, token) => {
      if (method === "initialize" && !session) return initialize(params as lsp.InitializeParams);
      if (method === "shutdown") return void (isShutDown = true);
      if (!session) throw new lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized, "Send 'initialize' first.");
      if (isShutDown || method === "initialize")
        throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, `It is too late for '${method}'.`);
      return session.request(method, params, token);
    });
    client.onNotification((method, params) => (method === "exit" ? end() : session?.notify(method, params)));
    client.onClose(end);
    client.listen();
  });
}

/** Acts when a process is gone. An editor that crashes may leave the pipe open, through a process that inherited it. */
function whenGone(processId: number, act: () => void): void {
  const isThere = (): boolean => {
    try {
      return process.kill(processId, 0);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "EPERM";
    }
  };
  // From inside a container, the editor's process was never to be seen.
  if (isThere()) setInterval(() => isThere() || act(), CLIENT_CHECK_INTERVAL).unref();
}
