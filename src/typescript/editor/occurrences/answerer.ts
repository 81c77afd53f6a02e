// Which text knows the occurrences of a name. A member, or an export of a merged namespace, is looked for in the merged
// text, where every part sees it. Any other name belongs to its file's scope, which only the files' own texts still
// show.
import type * as ts from "typescript";
import { contains } from "../../../diagnostics/diagnostic";
import type { Written } from "../../../emit/text/mapped-text";
import { spanAt, textOf } from "../../../model/spans";
import { placeToAsk, type Context } from "../context";
import { propertiesAt } from "../namesakes";
import type { FilePosition } from "../places";

/** Says which text's answer counts for the name at `start`, given what was `found` for it in the merged one. */
export function whoAnswers(
  context: Context,
  start: FilePosition,
  found: readonly ts.DocumentSpan[],
): "own" | "merged" | "merged-if-member" {
  const shown = placeToAsk(context, start.fileName, start.position);
  if (!shown) return "own";
  const origins = context.mapping.originsOfAll(found);
  if (origins.some((origin) => declaresShared(context, origin))) return "merged";
  if (origins.some(declaresTopLevel)) return "own";
  return [shown, ...found].some(({ fileName }) => context.documents.get(fileName)) ? "merged-if-member" : "merged";
}

/**
 * Whether a place declares a member of a part, or an export of a merged namespace. A search can come upon a member from
 * a variable: from a parameter property, or through `const { size } = this`.
 */
function declaresShared({ documents }: Context, place: Written): boolean {
  const { file, start } = place;
  const linked = documents.get(file.path)?.merged?.layout.linked;
  if (!linked) return false;
  const isKey = file.parts.some(({ members }) => members.some(({ key }) => key && contains(key, start)));
  if (isKey || propertiesAt(linked, place).length > 0) return true;
  const reference = spanAt(file.references, start);
  return (
    reference?.role === "declaration" &&
    linked.namespaces.some(({ members }) => members.get(reference.name)?.bindings.includes(reference.binding!))
  );
}

function declaresTopLevel(place: Written): boolean {
  return place.file.top.bindings.get(textOf(place.file, place))?.span.start === place.start;
}

/** Whether the word at a position is exported by a merged namespace, so that the file's own text may not know it. */
export function mayNameNamespaceExport({ documents }: Context, { fileName, position }: FilePosition): boolean {
  const document = documents.get(fileName);
  const namespaces = document?.merged?.layout.linked.namespaces ?? [];
  if (namespaces.length === 0) return false;
  const { text } = document!.mapped!.file;
  const word = /[\p{ID_Continue}$]*$/u.exec(text.slice(text.lastIndexOf("\n", position - 1) + 1, position))![0];
  const rest = /^[\p{ID_Continue}$]*/u.exec(text.slice(position))![0];
  return namespaces.some(({ members }) => members.has(word + rest));
}
