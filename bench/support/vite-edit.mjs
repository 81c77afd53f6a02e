// Usage: vite-edit.mjs FOLDER FILE on|off. Edits FILE again and again, and times the dev server from the moment that it
// hears of the edit until it has the new client.ts, with its source map.
import fs from "node:fs";
import path from "node:path";
import { createServer } from "vite";
import { finish, median } from "./side-by-side.js";

const EDITS = 9;
const [root, edited, plugin] = process.argv.slice(2);
const file = path.join(root, edited);
const plugins = plugin === "on" ? [(await import("../../dist/adapters/vite/index.js")).default()] : [];

let onUpdate;
const listener = { name: "listener", hotUpdate: { order: "post", handler: () => void onUpdate?.() } };
const server = await createServer({
  root,
  configFile: false,
  logLevel: "silent",
  plugins: [...plugins, listener],
  optimizeDeps: { noDiscovery: true },
  // The edit is announced here, so that the file system's delay is no part of the time.
  server: { middlewareMode: true, ws: false, watch: null },
});
const { client } = server.environments;
await client.transformRequest("/client.ts");

const times = [];
for (let edit = 0; edit < EDITS; edit++) {
  const word = `edit_${process.pid}_${edit}`;
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/`18\w*:/, `\`18${word}:`));
  const started = performance.now();
  await new Promise((resolve) => {
    onUpdate = resolve;
    server.watcher.emit("change", file);
  });
  const { code, map } = await client.transformRequest("/client.ts");
  times.push(performance.now() - started);
  if (!code.includes(word) || !map.mappings) throw new Error("The server answered with old code, or with no map.");
}
await server.close();
finish({ ms: median(times) });
