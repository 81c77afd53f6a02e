// The Prettier plugin: Prettier's own JavaScript and TypeScript parsers and its printer, wrapped to keep the keyword.
import type { Parser, Printer } from "prettier";
import { requireInstalledVersion } from "../../diagnostics/versions";
import { wrapParser } from "./parser";
import { wrapPrinter } from "./printer";

requireInstalledVersion("prettier");

const PARSERS_BY_PLUGIN = {
  babel: ["babel", "babel-flow", "babel-ts"],
  typescript: ["typescript"],
  flow: ["flow"],
  acorn: ["acorn", "espree"],
  meriyah: ["meriyah"],
};

// Prettier calls a function in place of a parser or a printer when it first needs it, so nothing else is loaded.
export const parsers: Record<string, () => Parser> = {};
for (const [plugin, names] of Object.entries(PARSERS_BY_PLUGIN)) {
  for (const name of names) {
    parsers[name] = () => wrapParser(name, require(`prettier/plugins/${plugin}`).parsers[name], parsers);
  }
}

let estree: Printer | undefined;
export const printers = {
  estree: (): Printer => (estree ??= wrapPrinter(require("prettier/plugins/estree").printers.estree)),
};
