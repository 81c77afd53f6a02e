// A real language server, driven over stdio as an editor drives it.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { createMessageConnection } = require("vscode-languageserver-protocol/node");
const { PACKAGE_ROOT } = require("../support/workspace");

const TYPESCRIPT_7 = path.join(PACKAGE_ROOT, "node_modules/typescript-7");
const LSP = [path.join(PACKAGE_ROOT, "dist/cli/main.js"), "lsp", "--stdio"];
const PROXY = [...LSP, "--typescript", TYPESCRIPT_7];
/** TypeScript's own, with nothing in front of it. */
const NATIVE = [path.join(TYPESCRIPT_7, "bin/tsc"), "--lsp", "--stdio"];

const CAPABILITIES = {
  workspace: { configuration: true, diagnostics: { refreshSupport: true } },
  textDocument: {
    diagnostic: { relatedInformation: true },
    completion: {
      completionItem: { insertReplaceSupport: true },
      completionList: { itemDefaults: ["editRange", "commitCharacters"] },
    },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
    semanticTokens: {
      requests: { full: true },
      formats: ["relative"],
      tokenTypes: ["class", "function", "method", "parameter", "property", "variable"],
      tokenModifiers: [],
    },
  },
};

const started = [];
// A test that fails before it stops its server must not keep Jest waiting.
if (typeof afterAll === "function") afterAll(() => started.forEach((child) => child.kill()));

/** `params` are laid over those of `initialize`. `initialized` settles with its answer. */
function startLanguageServer({ args = PROXY, cwd, ...params } = {}) {
  const child = spawn(process.execPath, args, { cwd });
  started.push(child);
  const connection = createMessageConnection(child.stdout, child.stdin);
  const exited = once(child, "exit").then(([code]) => code);
  const listeners = new Set();
  const faults = [];
  const settings = {};
  child.stderr.on("data", (chunk) => faults.push(String(chunk)));

  function hear(method, message) {
    for (const listener of listeners) listener(method, message);
    if (method === "window/logMessage" && message.message.startsWith("partial-classes")) faults.push(message.message);
    return method === "workspace/configuration" ? message.items.map(() => settings) : null;
  }
  connection.onRequest(hear);
  connection.onNotification(hear);
  connection.onClose(() => connection.dispose());
  connection.listen();

  const initialized = connection
    .sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: CAPABILITIES, ...params })
    .then((result) => connection.sendNotification("initialized", {}).then(() => result));

  return {
    child,
    settings,
    exited,
    initialized,
    /** What the server wrote to standard error, or logged as a fault of its own. */
    faults,
    request: (...message) => initialized.then(() => connection.sendRequest(...message)),
    notify: (...message) => initialized.then(() => connection.sendNotification(...message)),

    /** The next request or notification of this method that passes the test. */
    next: (wanted, test = () => true) =>
      new Promise((resolve) => {
        listeners.add(function listener(method, message) {
          if (method !== wanted || !test(message)) return;
          listeners.delete(listener);
          resolve(message);
        });
      }),

    async stop() {
      await this.request("shutdown");
      await this.notify("exit");
      return exited;
    },
  };
}

module.exports = { CAPABILITIES, LSP, NATIVE, TYPESCRIPT_7, startLanguageServer };
