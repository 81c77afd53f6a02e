// Oxlint and Biome, which cannot parse the keyword. They read the comment spelling, so they fail only once it is used.
import { Globs } from "../../project/globs";
import { isTypeScriptFile } from "../../syntax/dialect";
import { findCandidates } from "../../syntax/keywords";
import { unlessBlocked } from "../config/values";
import { ownSourcesOf } from "../own-code";
import type { Setup } from "../setup";

/** As much of either tool's config as is used here. */
interface Settings {
  ignorePatterns?: string[];
  files?: { ignore?: string[]; includes?: string[] };
}

const TOOLS = [
  { tool: "Oxlint", name: "oxlint", config: /^\.oxlintrc\.jsonc?$/ },
  { tool: "Biome", name: "@biomejs/biome", config: /^biome\.jsonc?$/ },
];

const ADVICE = "Write `/** @partial */` in place of `partial`, or have it ignore the files that hold the keyword.";

export function noteOwnParsers(setup: Setup): void {
  for (const { tool, name, config } of TOOLS) {
    const [file] = setup.files.named(config);
    if (!file && !setup.declares(name)) continue;
    const ignored = new Globs(setup.root, ignoredBy((file && unlessBlocked(() => setup.json(file).data)) || {}));
    const place = ownSourcesOf(setup).find(
      (source) => hasKeyword(setup, source) && !ignored.matches(setup.files.pathOf(source)),
    );
    if (place) setup.leaveToUser({ tool, place, harm: "fails", advice: ADVICE });
    else setup.notes.add(`${tool} cannot parse the keyword. ${ADVICE}`);
  }
}

/** Lists what a config ignores. A pattern with no folder in it holds at any depth. */
function ignoredBy({ ignorePatterns, files }: Settings): string[] {
  const globsIn = (list: unknown): string[] => [list].flat().filter((glob) => typeof glob === "string");
  const excluded = globsIn(files?.includes)
    .filter((glob) => glob.startsWith("!"))
    .map((glob) => glob.replace(/^!+/, ""));
  return [...globsIn(ignorePatterns), ...globsIn(files?.ignore), ...excluded].map((glob) =>
    /\/./.test(glob) ? glob.replace(/^\//, "") : `**/${glob}`,
  );
}

/**
 * Whether a file has the keyword. It goes by the text, and takes a keyword only where nothing but modifiers stands
 * before it on its line.
 */
function hasKeyword(setup: Setup, name: string): boolean {
  const text = setup.peek(name);
  return findCandidates(text, !isTypeScriptFile(name)).some(
    ({ likely, start }) => likely && /^[\sa-z]*$/.test(text.slice(text.lastIndexOf("\n", start) + 1, start)),
  );
}
