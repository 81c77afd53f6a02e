// The module that `module.register` loads, in the thread where a Node without `registerHooks` runs its hooks.
import type { LoadHook } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { asyncLoadHook } from "./load-hooks.js";
import { ModuleTexts } from "./module-texts.js";

let mainThread: MessagePort;

export function initialize(port: MessagePort): void {
  mainThread = port;
}

export const load: LoadHook = asyncLoadHook(new ModuleTexts((report) => mainThread.postMessage(report)));
