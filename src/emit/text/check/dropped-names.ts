// Merging says once what the parts said several times. Each name that is dropped shares the place of one that is not.
import type { Span } from "../../../diagnostics/diagnostic";
import type { Definition } from "../../../link/definitions";
import { appendTo } from "../../../model/multimap";
import type { Emission } from "./emission";
import { at, type Written } from "../mapped-text";

/** Adds a twin for each top-level name that is not emitted. Call it last. It covers imports, export lists, and parts. */
export function twinDroppedNames(emission: Emission): void {
  const { out, layout } = emission;
  const { files, definitions } = layout.linked;
  const locate = out.locator();
  const mentions = new Map<Definition, Written[]>();
  const needed = new Set<Definition>();

  for (const file of files) {
    for (const binding of file.top.bindings.values()) {
      const definition = definitions.of(binding)!;
      appendTo(mentions, definition, at(file, binding.span));
      const name = layout.names.of(definition);
      if (name !== binding.name && !files.some(({ top }) => top.bindings.has(name)))
        emission.writtenNames.set(name, binding.name.replaceAll("*", ""));
    }
    for (const { binding, span, inline } of file.exports) {
      const definition = definitions.of(binding);
      if (definition) needed.add(definition);
      if (definition && !inline) appendTo(mentions, definition, at(file, span));
    }
  }

  for (const [definition, written] of mentions) {
    const uses = layout.names.uses.get(definition) ?? [];
    const dropped = uses.filter((use) => !locate(use));
    const places = [...written, ...dropped.map((use) => at(use.file, use))];
    const emitted = [...written, ...uses].find(locate);
    if (!emitted) continue;
    for (const place of places) if (!locate(place)) out.addTwin(place, at(emitted.file, emitted));
    if (needed.has(definition) || dropped.some(({ reference }) => reference.role !== "declaration"))
      for (const place of written) emission.suppress("unused", at(place.file, unusedSpanOf(place)));
  }
}

/** The span at which TypeScript reports a name as unused. An import with one name is reported as a whole. */
function unusedSpanOf(place: Written): Span {
  const request = place.file.requests.find(({ bindings }) => bindings.some(({ span }) => span.start === place.start));
  return request?.bindings.length === 1 ? request.statement : place;
}
