// Bundles the extension's three programs, and writes its grammars.
import fs from "node:fs";
import { buildSync } from "esbuild";
import { GRAMMARS } from "./src/grammars";

fs.rmSync("dist", { recursive: true, force: true });
buildSync({
  entryPoints: {
    "dist/extension": "src/extension.ts",
    "dist/inspector-process": "src/inspector-process.ts",
    // tsserver takes a plugin only by the name of a package in the extension's node_modules.
    "tsserver-plugin/dist/index": "src/plugin-loader.ts",
  },
  outdir: ".",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

for (const [name, grammar] of Object.entries(GRAMMARS)) fs.writeFileSync(`dist/${name}.json`, JSON.stringify(grammar));
fs.copyFileSync("../LICENSE", "dist/LICENSE");
