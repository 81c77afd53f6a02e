// Bun's runtime and bundler. Neither takes messages or paths to watch from a plugin, nor reads its source maps.
import { consoleTextOf } from "../../diagnostics/print";
import { SOURCE_FILE } from "../../merger/dependencies";
import type { Merger } from "../../merger/merger";
import { readOwnSource } from "../own-sources";
import { loaderOf, type Build } from "./host";

export function setUpBun(build: Build, merger: Merger): void {
  // The runtime has no builds, and so no `onStart`.
  const isRuntime = !build.onStart;
  if (isRuntime && process.execArgv.some((flag) => /^--(?:watch|hot)$/.test(flag)))
    warn("Bun does not see a change to a part. Restart it after one.");
  build.onStart?.(() => void merger.invalidate([]));

  build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, ({ path: file }) => {
    const dependencies = readOwnSource(merger, file);
    const output = dependencies && merger.outputOf(dependencies);
    if (!output) return undefined;
    if (dependencies.isHome) for (const { message } of output.warnings) warn(message);
    // Bun allows JSX in any JavaScript file.
    return { contents: output.code, loader: file.endsWith(".js") ? "jsx" : loaderOf(file) };
  });
}

function warn(message: string): void {
  console.warn(consoleTextOf(message));
}
