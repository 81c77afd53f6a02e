// What the servers behind say unasked. The editor hears the merged one, and only the other's log.
import * as lsp from "vscode-languageserver-protocol/node";
import { send, type Listener } from "./native-server";

const { ConfigurationRequest, LogMessageNotification, RegistrationRequest, UnregistrationRequest } = lsp;

/** Passes what the merged server says on to the editor. `whenReady` settles once the editor may be spoken to. */
export function mergedListener(
  client: lsp.MessageConnection,
  whenReady: Promise<void>,
  onOutdated: () => void,
): Listener {
  /** A new process registers the same ids again. */
  const registered = new Map<string, lsp.Unregistration>();
  const quietly = (sending: () => Promise<unknown>): void => void whenReady.then(sending).catch(() => {});

  return {
    async onRequest(method, params, token) {
      await whenReady;
      if (method === lsp.DiagnosticRefreshRequest.method) return onOutdated();
      if (method === RegistrationRequest.method)
        for (const { id, method } of (params as lsp.RegistrationParams).registrations)
          registered.set(id, { id, method });
      if (method === UnregistrationRequest.method)
        for (const { id } of (params as lsp.UnregistrationParams).unregisterations) registered.delete(id);
      return send(client, method, params, token);
    },
    onNotification: (method, params) => quietly(() => client.sendNotification(method, params)),
    onExit() {
      const unregisterations = [...registered.values()];
      registered.clear();
      if (unregisterations.length > 0)
        quietly(() => client.sendRequest(UnregistrationRequest.type, { unregisterations }));
    },
  };
}

export function ownListener(client: lsp.MessageConnection): Listener {
  return {
    onRequest: async (method, params, token) =>
      method === ConfigurationRequest.method ? send(client, method, params, token) : null,
    onNotification(method, params) {
      if (method === LogMessageNotification.method) client.sendNotification(method, params).catch(() => {});
    },
    onExit() {},
  };
}
