// Finds out how a tree's own imports are written, so that those which merging adds look and resolve like them.
import { isRelative } from "../../model/anchors";
import type { ImportExtension } from "../../project/options";
import { filesMeantBy, styleOf } from "../../project/specifiers";
import { SOURCE_FILE, isTypeScriptFile } from "../../syntax/dialect";
import { mentionsIn } from "../../syntax/mentions";
import type { TreeEntry } from "./entries";

/** Returns the style of most imports of sources. With none to go by, it is one that needs no special option. */
export function commonestImportStyle(entries: ReadonlyMap<string, TreeEntry>): ImportExtension {
  const counts: Record<ImportExtension, number> = { compiled: 0, source: 0, none: 0 };
  const sources = new Set([...entries.keys()].filter((file) => SOURCE_FILE.test(file)));
  for (const file of sources) {
    const entry = entries.get(file)!;
    for (const { specifier } of "content" in entry ? mentionsIn(entry.content.toString()) : []) {
      const target = isRelative(specifier) && filesMeantBy(specifier, file).find((each) => sources.has(each));
      if (target) counts[styleOf(specifier)]++;
    }
  }
  const [[commonest]] = Object.entries(counts).sort(([, a], [, b]) => b - a) as [[ImportExtension, number]];
  // Without TypeScript, `.jsx` is not renamed by any compiler.
  return commonest === "compiled" && ![...sources].some(isTypeScriptFile) ? "source" : commonest;
}
