// A template's output has no module of its own, which limits what a group can do with it.
import path from "node:path";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { homeWithoutJsx, inMemoryImport, leftoverPart, missingHome } from "../diagnostics/template-catalogue";
import type { LinkedGroup } from "../link/link";
import { isMarked } from "../project/discover";
import { atPart } from "../model/places";

export function* checkOutputs({ group, files, home, definitions }: LinkedGroup): Generator<Diagnostic> {
  const { view, types } = group;
  if (!view.seesTemplates) return;
  const parts = types.flat();

  const homeless = view.source(home.path)?.output && parts[0];
  if (homeless) yield missingHome(atPart(homeless), homeless.name);

  for (const file of files) {
    const part = file.parts.find((each) => isMarked(each) && parts.includes(each));
    if (part && view.files.generationOf(file.path)?.isLeftover(file.path, file.text)) yield leftoverPart(atPart(part));
    if (part && file.hasJsx && file.isTypeScript && !home.path.endsWith("x") && view.source(file.path)?.output)
      yield homeWithoutJsx(atPart(part), path.basename(home.path));

    for (const request of file.requests) {
      const target = definitions.targetOf(request) ? undefined : view.resolve(request.specifier, file.path);
      if (target && view.isInMemory(target))
        yield inMemoryImport(place(file, request.specifierSpan), path.basename(target));
    }
  }
}

/** Returns the warnings that the templates gave while they made this group's outputs. */
export function templateWarnings({ group: { view }, files }: LinkedGroup): Diagnostic[] {
  return view.seesTemplates
    ? files.flatMap(({ path: file }) => view.files.generationOf(file)?.warningsOf(file) ?? [])
    : [];
}
