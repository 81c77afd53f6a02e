// Sends diagnostics to an editor that never asks for them. TypeScript's own server only answers when it is asked.
import * as lsp from "vscode-languageserver-protocol";
import { afterPause } from "./after-pause";

export class Publisher {
  /** The URIs of the open files, with the one that was edited last at the end. */
  private readonly opened = new Set<string>();
  private round = new lsp.CancellationTokenSource();
  private readonly publishSoon: () => void;

  constructor(
    private readonly check: (uri: string, token: lsp.CancellationToken) => Promise<lsp.FullDocumentDiagnosticReport>,
    private readonly publish: (params: lsp.PublishDiagnosticsParams) => void,
    private readonly onError: (error: Error) => void,
  ) {
    this.publishSoon = afterPause(() => this.publishAll(this.round.token), onError);
  }

  onEdit(uri: string): void {
    this.opened.delete(uri);
    this.opened.add(uri);
    this.outdate();
  }

  onClose(uri: string): void {
    this.opened.delete(uri);
    this.publish({ uri, diagnostics: [] });
    this.outdate();
  }

  /** Gives up the round that is under way, and starts another after a pause. */
  outdate(): void {
    this.round.cancel();
    this.round = new lsp.CancellationTokenSource();
    this.publishSoon();
  }

  private async publishAll(token: lsp.CancellationToken): Promise<void> {
    for (const uri of [...this.opened].reverse()) {
      const report = await this.check(uri, token).catch((error: Error) => {
        if (!token.isCancellationRequested) this.onError(error);
      });
      if (token.isCancellationRequested) return;
      if (report) this.publish({ uri, diagnostics: report.items });
    }
  }
}
