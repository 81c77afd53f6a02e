// Puts questions to the inspector of a file's project, and says when the answers may have changed.
import { fork, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { entryOf, type Installation } from "./installation";
import type { Inspector, Method, Reply, Request } from "./messages";
import { installationFor } from "./projects";

/** In milliseconds: how long a burst of changes is collected. */
const CHANGE_DELAY = 200;

/** The parser of VS Code's own TypeScript, which is there whichever version the project has. */
const BUNDLED_TYPESCRIPT = path.join(vscode.env.appRoot, "extensions/node_modules/typescript/lib/typescript.js");

class InspectorProcess {
  private readonly child: ChildProcess;
  private readonly waiting: ((reply: Reply) => void)[] = [];

  constructor(
    entry: string,
    cwd: string,
    /** Changes when the package is installed anew. */
    readonly installedAt: number,
    log: vscode.LogOutputChannel,
  ) {
    const args = fs.existsSync(BUNDLED_TYPESCRIPT) ? [entry, BUNDLED_TYPESCRIPT] : [entry];
    this.child = fork(path.join(__dirname, "inspector-process.js"), args, { cwd, execArgv: [], silent: true });
    for (const stream of [this.child.stdout, this.child.stderr]) stream?.on("data", (text) => log.info(String(text)));
    this.child.on("message", (reply: Reply) => this.waiting.shift()?.(reply));
    this.child.on("error", (error) => this.failAll(error.message));
    this.child.on("disconnect", () => this.failAll("The inspector's process has ended."));
  }

  get isRunning(): boolean {
    return this.child.connected;
  }

  send(request: Request): Promise<Reply> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.child.send(request);
    });
  }

  stop(): void {
    this.child.kill();
  }

  private failAll(fault: string): void {
    for (const resolve of this.waiting.splice(0)) resolve({ fault });
  }
}

export class Inspectors implements vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  /** By the real path of the entry point, so that projects which link to one copy share a process. */
  private readonly processes = new Map<string, InspectorProcess>();
  private listeners?: vscode.Disposable;
  private nextChange?: NodeJS.Timeout;

  constructor(private readonly log: vscode.LogOutputChannel) {}

  /** Returns undefined if the file's project has no copy of the package, or one from before the inspector. */
  async ask<Name extends Method>(
    method: Name,
    question: Request<Name>["question"],
  ): Promise<ReturnType<Inspector[Name]> | undefined> {
    const installation = installationFor(question.file);
    const running = installation && this.processFor(installation);
    if (!running) return undefined;
    const reply = await running.send({ method, question: { ...question, unsaved: unsavedTexts() } });
    if ("answer" in reply) return reply.answer as ReturnType<Inspector[Name]>;
    this.log.error(reply.fault);
    throw new Error(`${reply.fault.split("\n")[0]} The output channel "${this.log.name}" has more.`);
  }

  dispose(): void {
    clearTimeout(this.nextChange);
    this.listeners?.dispose();
    for (const running of this.processes.values()) running.stop();
  }

  private processFor(installation: Installation): InspectorProcess | undefined {
    const entry = entryOf(installation, "inspect");
    if (!entry) return undefined;
    const installedAt = fs.statSync(installation.manifest).ctimeMs;
    const known = this.processes.get(entry);
    if (known?.isRunning && known.installedAt === installedAt) return known;
    known?.stop();

    this.listeners ??= this.listen();
    this.processes.set(entry, new InspectorProcess(entry, installation.project, installedAt, this.log));
    return this.processes.get(entry);
  }

  /** Any file may be a part, a model or a template. The inspector finds out cheaply that nothing of its own has changed. */
  private listen(): vscode.Disposable {
    const changed = ({ scheme }: vscode.Uri): void => {
      if (scheme !== "file") return;
      this.nextChange ??= setTimeout(() => {
        this.nextChange = undefined;
        this.changes.fire();
      }, CHANGE_DELAY);
    };
    const watcher = vscode.workspace.createFileSystemWatcher("**/*");
    return vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(changed),
      watcher.onDidChange(changed),
      watcher.onDidDelete(changed),
      vscode.workspace.onDidChangeTextDocument(({ document }) => changed(document.uri)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => changed(uri)),
    );
  }
}

function unsavedTexts(): Record<string, string> {
  const unsaved = vscode.workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && uri.scheme === "file");
  return Object.fromEntries(unsaved.map((document) => [document.uri.fsPath, document.getText()]));
}
