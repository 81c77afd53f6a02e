// A real tsserver, driven over stdio as an editor drives it.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");

/** `modulesParent` is the folder whose node_modules holds the plugin. */
function startServer(compiler, modulesParent) {
  const program = path.join(path.dirname(require.resolve(`${compiler}/package.json`)), "lib/tsserver.js");
  const logFile = path.join(fs.mkdtempSync(path.join(modulesParent, "log-")), "tsserver.log");
  const flags = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", modulesParent];
  const logging = ["--logFile", logFile, "--logVerbosity", "terse"];
  const child = spawn(process.execPath, [program, ...flags, ...logging], { stdio: ["pipe", "pipe", "inherit"] });
  const waiting = new Map();
  const listeners = new Set();
  let sequence = 0;

  readline.createInterface({ input: child.stdout }).on("line", (line) => {
    const message = line.startsWith("{") ? JSON.parse(line) : {};
    if (message.type === "response") waiting.get(message.request_seq)?.(message);
    if (message.type === "event") for (const listener of listeners) listener(message);
  });
  child.on("exit", () => waiting.forEach((settle) => settle({ message: "tsserver exited" })));

  return {
    /** The body of the response; nothing if the server has no answer. */
    request: (command, args) =>
      new Promise((resolve, reject) => {
        const seq = ++sequence;
        waiting.set(seq, ({ success, body, message }) => {
          waiting.delete(seq);
          if (success || message === "No content available.") resolve(body);
          else reject(new Error(`${command}: ${message}`));
        });
        child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
      }),

    nextEvent: (name) =>
      new Promise((resolve) => {
        listeners.add(function listener({ event, body }) {
          if (event !== name) return;
          listeners.delete(listener);
          resolve(body);
        });
      }),

    /** The server only logs what is thrown outside a request. */
    exceptions: () => fs.readFileSync(logFile, "utf8").match(/Exception on executing.*\s+.*/g) ?? [],

    async stop() {
      child.stdin.end();
      if (child.exitCode === null) await once(child, "exit");
    },
  };
}

module.exports = { startServer };
