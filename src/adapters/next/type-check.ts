// The type check of `next build`.
import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const COMMAND_LINE = path.join(__dirname, "../../cli/main.js");

/** Throws if `partial-classes check` fails. A project in JavaScript has nothing to check. */
export async function checkTypes(projectDir: string, tsconfigPath?: string): Promise<void> {
  const tsconfig = path.join(projectDir, tsconfigPath || "tsconfig.json");
  // `next build` writes next-env.d.ts, and a first tsconfig, only after this hook.
  const next = createRequire(tsconfig).resolve("next/dist/bin/next");
  await run([next, "typegen"], projectDir, "`next typegen` failed, so the types could not be checked.");
  if (fs.existsSync(tsconfig)) await run([COMMAND_LINE, "check", "-p", tsconfig], projectDir, "Failed to type check.");
}

/** Runs a script. Its output is printed only on failure, since the bundler has shown the warnings already. */
function run(args: string[], cwd: string, failure: string): Promise<void> {
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, { cwd, maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (!error) return resolve();
      console.error(`\n${stdout}${stderr}`);
      reject(Object.assign(new Error(failure), { stack: failure }));
    });
  });
}
