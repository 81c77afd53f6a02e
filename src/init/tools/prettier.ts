// Prettier, whose config is JSON, YAML or JavaScript.
import fs from "node:fs";
import path from "node:path";
import { isMap, isSeq, parseDocument } from "yaml";
import { newLineOf } from "../../diagnostics/lines";
import { foldersUpFrom, relativePath } from "../../diagnostics/paths";
import { SOURCE_FILE } from "../../syntax/dialect";
import { CannotEdit } from "../config/values";
import { PACKAGE } from "../packages";
import { MANIFEST, type Setup } from "../setup";

const PLUGIN = `${PACKAGE}/prettier`;
const EXTENSIONS = ["js", "ts", "mjs", "mts", "cjs", "cts"];
/** In the order in which Prettier looks for them. */
const CONFIGS = [
  ...["", ".json", ".yaml", ".yml", ".json5", ".toml"].map((extension) => `.prettierrc${extension}`),
  ...EXTENSIONS.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
];

export function setUpPrettier(setup: Setup): void {
  const own = "prettier" in setup.manifest ? MANIFEST : CONFIGS.find((name) => setup.files.has(name));
  if (!own && !setup.declares("prettier")) return;
  const place = own ?? configAbove(setup.root) ?? ".prettierrc";

  setup.need(
    { tool: "Prettier", place, harm: "fails", advice: `"plugins": […, "${PLUGIN}"]`, requires: "prettier" },
    () => {
      if (setup.mentions(place, "prettier", PLUGIN)) return;
      if (place.endsWith(".toml")) throw new CannotEdit("it is TOML");
      const isYaml = !SOURCE_FILE.test(place) && !/^\s*(?:$|\{|\/[/*])/.test(setup.peek(place));
      if (isYaml) addToYaml(setup, place);
      else setup.editObjects(place, "prettier", (config, object) => config.append(object, ["plugins"], PLUGIN));
    },
  );
}

function configAbove(root: string): string | undefined {
  const files = foldersUpFrom(root).flatMap((folder) => CONFIGS.map((name) => path.join(folder, name)));
  const found = files.find((file) => fs.existsSync(file));
  return found && relativePath(root, found);
}

function addToYaml(setup: Setup, name: string): void {
  const text = setup.files.read(name)!;
  const { contents, errors } = parseDocument(text);
  if (errors.length > 0 || !isMap(contents) || contents.flow) throw new CannotEdit("it is not a plain map in YAML");
  const plugins = contents.get("plugins", true);
  if (!plugins) return setup.addLines(name, ["plugins:", `  - ${PLUGIN}`]);

  const last = isSeq<{ range: number[] }>(plugins) ? plugins.items.at(-1) : undefined;
  if (!last) throw new CannotEdit("`plugins` is not a plain list");
  const [start, end] = last.range as [number, number];
  const dash = text.slice(text.lastIndexOf("\n", start) + 1, start);
  const isInline = isSeq(plugins) && plugins.flow;
  const position = isInline ? end : end + text.slice(end).search(/\r?\n|$/);
  const added = isInline ? `, "${PLUGIN}"` : newLineOf(text) + dash + PLUGIN;
  setup.files.write(name, text.slice(0, position) + added + text.slice(position));
}
