// Runs a tool in a process of its own, without blocking the test's, and waits for what a server shows.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { setTimeout } = require("node:timers/promises");
const { stripVTControlCharacters } = require("node:util");

/** It only bounds how long a failing test takes to say so. */
const PATIENCE = 180_000;

/** Starts Node, or another `command`, with these arguments. With `stop`, it waits for the process to end. */
function startTool(cwd, args, env, command = process.execPath) {
  const child = spawn(command, args, { cwd, env: { ...process.env, NODE_TEST_CONTEXT: undefined, ...env } });
  const closed = once(child, "close");
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (printed += text));
  const output = () => stripVTControlCharacters(printed);

  return {
    closed,
    output,
    stop: () => (child.kill(), closed),
    /** Repeats `check` until it does not throw, and returns its result. A server sends no word that it is done. */
    async until(check) {
      for (const deadline = Date.now() + PATIENCE; ; await setTimeout(100)) {
        try {
          return await check();
        } catch (error) {
          if (child.exitCode !== null || Date.now() > deadline) throw new Error(output(), { cause: error });
        }
      }
    },
  };
}

/** Returns what the tool printed, and throws that unless its exit code is `status`. */
async function runTool(cwd, args, { env, status = 0, command } = {}) {
  const { closed, output } = startTool(cwd, args, env, command);
  const [code] = await closed;
  if (code !== status) throw new Error(`Exit code ${code}\n${output()}`);
  return output();
}

module.exports = { runTool, startTool };
