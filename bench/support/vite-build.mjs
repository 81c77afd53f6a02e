// Usage: vite-build.mjs FOLDER on|off. Bundles three's sources as a library, start-up included.
import { build } from "vite";
import { finish } from "./side-by-side.js";

const [root, plugin] = process.argv.slice(2);
const plugins = plugin === "on" ? [(await import("../../dist/adapters/vite/index.js")).default()] : [];
const lib = { entry: "Three.WebGPU.js", formats: ["es"] };
await build({ root, configFile: false, logLevel: "silent", plugins, build: { lib, write: false } });
finish();
