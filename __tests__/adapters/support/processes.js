// Runs a tool as a user would: in a process of its own, in the project's folder.
const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const { isDeepStrictEqual } = require("node:util");

const JEST = require.resolve("jest/bin/jest");

/** Long enough for a loaded machine. It only bounds how long a failing test takes to say so. */
const PATIENCE = 60_000;

function environment(more) {
  const env = { ...process.env, FORCE_COLOR: "0", ...more };
  delete env.JEST_WORKER_ID;
  return env;
}

/** Throws, with what it printed, unless the exit code is `status`. */
function runNode(cwd, args, { env, status = 0 } = {}) {
  const result = spawnSync(process.execPath, args, { cwd, env: environment(env), encoding: "utf8", timeout: 110_000 });
  if (result.status !== status) throw new Error(`Exit code ${result.status}\n${result.stdout}\n${result.stderr}`);
  return result;
}

const running = new Set();

afterEach(async () => {
  const exits = Array.from(running, (child) => once(child, "exit"));
  for (const child of running) child.kill();
  await Promise.all(exits);
});

/** Starts a watcher, which is stopped when the test ends. */
function startNode(cwd, args) {
  const child = spawn(process.execPath, args, { cwd, env: environment() });
  running.add(child);
  child.on("exit", () => running.delete(child));
  let output = "";
  let listener;
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
      listener?.();
    });
  }

  return {
    /** Waits until `observe`, given what was printed since the last wait, returns `expected`. */
    async until(observe, expected) {
      let seen;
      await new Promise((resolve) => {
        const timer = setTimeout(resolve, PATIENCE);
        listener = () => {
          seen = observe(output);
          if (!isDeepStrictEqual(seen, expected)) return;
          clearTimeout(timer);
          listener = undefined;
          resolve();
        };
        listener();
      });
      const printed = output;
      output = "";
      expect({ seen, printed }).toEqual({ seen: expected, printed });
      return printed;
    },
  };
}

/** The whole lines of JSON in a process's output. */
function jsonLines(output) {
  return Array.from(output.matchAll(/^(\{.*\})\n/gm), ([, line]) => JSON.parse(line));
}

module.exports = { JEST, jsonLines, runNode, startNode };
