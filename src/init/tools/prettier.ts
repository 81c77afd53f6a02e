// Prettier, whose config is JSON, YAML or JavaScript.
import path from "node:path";
import { isMap, isSeq, parseDocument } from "yaml";
import { indentAt, newLineOf } from "../../diagnostics/lines";
import { foldersUpFrom, relativePath } from "../../diagnostics/paths";
import { SOURCE_FILE } from "../../syntax/dialect";
import { CannotEdit, unlessBlocked } from "../config/values";
import { PACKAGE, type PackageJson } from "../packages";
import { PACKAGE_JSON, type Setup } from "../setup";

const PLUGIN = `${PACKAGE}/prettier`;
const SOUGHT = { names: [PLUGIN], keys: ["plugins"] };
/** Plugins with a parser for JavaScript. Prettier uses only the last, and ours calls the one before it. */
const WITH_PARSER = /[\w@/-]*(?:sort-imports|organize-imports|plugin-tailwindcss|plugin-jsdoc)/;
const EXTENSIONS = ["js", "ts", "mjs", "mts", "cjs", "cts"];
/** In the order in which Prettier looks for them. */
const CONFIGS = [
  ...["", ".json", ".yaml", ".yml", ".json5", ".toml"].map((extension) => `.prettierrc${extension}`),
  ...EXTENSIONS.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
];

export function setUpPrettier(setup: Setup): void {
  const own = configIn(setup, ".");
  if (!own && !setup.declares("prettier")) return;
  const above = foldersUpFrom(setup.root).map((folder) => configIn(setup, relativePath(setup.root, folder)));
  const place = own ?? above.find(Boolean) ?? ".prettierrc";
  const advice = `"plugins": […, "${PLUGIN}"]`;
  setup.need({ tool: "Prettier", place, harm: "fails", advice, requires: "prettier" }, () => addTo(setup, place));
}

function configIn(setup: Setup, folder: string): string | undefined {
  const [packageJson, ...others] = [PACKAGE_JSON, ...CONFIGS].map((name) => path.posix.join(folder, name));
  const settings = unlessBlocked(() => setup.json(packageJson!).data as PackageJson)?.prettier;
  return settings ? packageJson : others.find((name) => setup.files.has(name));
}

function addTo(setup: Setup, name: string): void {
  const text = setup.peek(name);
  if (setup.has(name, "prettier", SOUGHT)) {
    const later = WITH_PARSER.exec(text.slice(text.lastIndexOf(PLUGIN)).split("]")[0]!)?.[0];
    if (later && setup.mentions(name, "prettier", later)) throw new CannotEdit(`the plugin has to come after ${later}`);
    return;
  }
  if (name.endsWith(".toml")) throw new CannotEdit("it is TOML");
  if (name === PACKAGE_JSON ? typeof setup.packageJson.prettier === "string" : /^\s*"[^"]*"\s*$/.test(text))
    throw new CannotEdit("it names a shared config. Spread that one into a prettier.config.js");
  if (!SOURCE_FILE.test(name) && !/^\s*(?:$|\{|\/[/*])/.test(text)) return addToYaml(setup, name);
  setup.editObjects(name, "prettier", SOUGHT, (config, object) => config.append(object, ["plugins"], PLUGIN));
}

function addToYaml(setup: Setup, name: string): void {
  const text = setup.files.read(name)!;
  const { contents, errors } = parseDocument(text);
  if (errors.length > 0 || !isMap(contents) || contents.flow) throw new CannotEdit("it is not a plain map in YAML");
  const plugins = contents.get("plugins", true);
  if (!plugins) {
    const indent = indentAt({ text }, contents.range[0]);
    if (/^\.\.\./m.test(text)) throw new CannotEdit("it has an end marker");
    return setup.addLines(name, [`${indent}plugins:`, `${indent}  - ${PLUGIN}`]);
  }

  const last = isSeq<{ range: number[] }>(plugins) ? plugins.items.at(-1) : undefined;
  if (!last) throw new CannotEdit("`plugins` is not a plain list");
  const [start, end] = last.range as [number, number];
  const dash = text.slice(text.lastIndexOf("\n", start) + 1, start);
  const isInline = isSeq(plugins) && plugins.flow;
  const position = isInline ? end : end + text.slice(end).search(/\r?\n|$/);
  const added = isInline ? `, "${PLUGIN}"` : newLineOf(text) + dash + PLUGIN;
  setup.files.write(name, text.slice(0, position) + added + text.slice(position));
}
