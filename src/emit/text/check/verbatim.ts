// Most methods stand in the home just as they were written. This tells where other code would, too.
import type { Span } from "../../../diagnostics/diagnostic";
import type { FileSummary } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import { freeHooksOf } from "./free-hooks";
import { NAME, type GroupText } from "./text";

/** The words that may lead the plan to rewrite the code around them. */
const REWRITTEN = ["partial", "original", "import", "require", "module", "exports"];

/** Where a member's body is in the home, if it is copied in one piece and `replacement` would be as well. */
export function verbatimPlaceOf(
  group: GroupText,
  file: FileSummary,
  body: Span,
  replacement: string,
): Span | undefined {
  const copy = group.home.segments.find(
    ({ kind, isRepeat, source }) =>
      kind === "copied" && !isRepeat && source.file === file && source.start <= body.start && body.end <= source.end,
  );
  if (!copy) return undefined;
  const { layout, writtenNames } = group;
  const freeHooks = freeHooksOf(layout).map(({ name }) => name.replace("#", ""));
  const special = new Set([...REWRITTEN, ...writtenNames.keys(), ...freeHooks]);
  for (const name of new Set(replacement.match(NAME)))
    if (special.has(name) || !meansTheSame(name, file, layout)) return undefined;
  const shift = copy.start - copy.source.start;
  return { start: body.start + shift, end: body.end + shift };
}

/** Whether a name means the same in the home as at the top of its own file. */
function meansTheSame(name: string, file: FileSummary, { linked, names }: Layout): boolean {
  const binding = file.top.bindings.get(name);
  if (!binding) return !linked.files.some(({ top }) => top.bindings.has(name));
  const definition = linked.definitions.of(binding)!;
  // The home may leave out an import that nothing uses yet.
  const isKept = binding.kind !== "import" || binding.references.some(({ role }) => role !== "declaration");
  return isKept && !binding.isAmbient && definition.kind !== "namespace" && names.of(definition) === name;
}
