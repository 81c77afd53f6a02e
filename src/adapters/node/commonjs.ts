// Merges what `require` loads.
import fs from "node:fs";
import Module from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { offer, offered, withdraw } from "./offers";
import { needsCompiler, withoutQuery, type ModuleTexts } from "./module-texts";

interface Loading {
  load(modulePath: string): void;
  _compile(code: string, ...rest: unknown[]): unknown;
}

/** Wraps the step around `require.extensions`, and so comes before a compiler there whenever that is registered. */
export function hookRequire(texts: ModuleTexts): void {
  const prototype = Module.prototype as unknown as Loading;
  const { load } = prototype;
  prototype.load = function (modulePath) {
    const file = withoutQuery(modulePath);
    const withoutTypes = needsCompiler(file) && !require.extensions[".ts"];
    const text = offered(file) ?? texts.of(file, { withoutTypes });
    if (!text) return load.call(this, modulePath);

    const { _compile } = this;
    // Node has read a module already if it is loaded for an `import`.
    this._compile = (code, ...rest) => {
      withdraw(file);
      return _compile.call(this, code === text.written ? text.given : code, ...rest);
    };
    offer(file, text);
    try {
      return load.call(this, modulePath);
    } finally {
      withdraw(file);
    }
  };
}

/**
 * Merges what a required ES module imports, on a Node without `registerHooks`. No hook sees those files, and the one
 * public function that Node calls to read them is `fs.openSync`.
 */
export function hookRequiredModules(texts: ModuleTexts): void {
  const { openSync } = fs;
  fs.openSync = (name, ...rest) => {
    const isImport = name instanceof URL && isCalledBy("getSourceSync");
    const text = isImport ? texts.of(fileURLToPath(name)) : undefined;
    return text ? openText(text.given) : openSync(name, ...rest);
  };
}

function isCalledBy(functionOfNode: string): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 10;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return String(stack).includes(`${functionOfNode} (node:`);
}

/** Returns the descriptor of a file that holds this text, and is gone once that is closed. */
function openText(text: string): number {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-"));
  try {
    const file = path.join(folder, "module");
    fs.writeFileSync(file, text);
    return fs.openSync(file, "r");
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
