// Tells from a module's text alone whether it may import a file of the group, which spares parsing most modules.
import type { FileText } from "../diagnostics/diagnostic";
import { stemOf } from "../project/specifiers";
import { mentionsIn, type Mention } from "../syntax/mentions";

/** The stem of a specifier that does not tell which file it means. */
const ANY_STEM = "/";

const mentionedStems = new WeakMap<FileText, Set<string>>();

/** Whether a module may have a specifier that means one of these files. */
export function mayMention(module: FileText, files: FileText[]): boolean {
  if (!mentionedStems.has(module)) mentionedStems.set(module, new Set(mentionsIn(module.text).map(stemIn)));
  const stems = mentionedStems.get(module)!;
  return stems.has(ANY_STEM) || files.some(({ path }) => stems.has(stemOf(path)));
}

function stemIn({ specifier }: Mention): string {
  return /^[./]+$|\/index/.test(specifier) ? ANY_STEM : stemOf(specifier.replace(/\/$/, ""));
}
