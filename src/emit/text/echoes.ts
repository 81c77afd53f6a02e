// Merging says once what the parts said several times. Each name that is dropped shares the place of one that is not.
import type { Span } from "../../diagnostics/diagnostic";
import type { Definition } from "../../link/definitions";
import { appendTo } from "../../model/multimap";
import type { Emission } from "./emission";
import { at, type Written } from "./mapped-text";
import { tokensIn } from "./tokens";

/** For two stretches that say the same thing, perhaps with other names for their imports. */
export function echoWords(dropped: Written, emitted: Written, { out }: Emission): void {
  const words = tokensIn(emitted.file, emitted).filter(({ text }) => /^[#\p{ID_Start}$_]/u.test(text));
  for (const token of tokensIn(dropped.file, dropped)) {
    const index = words.findIndex(({ text }) => text === token.text);
    if (index !== -1) out.echo(at(dropped.file, token), at(emitted.file, words.splice(index, 1)[0]!));
  }
}

/** Call it last. It covers imports, export lists, the names of parts and whatever else names a top-level binding. */
export function echoDroppedNames(emission: Emission): void {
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
    for (const place of places) if (!locate(place)) out.echo(place, at(emitted.file, emitted));
    if (needed.has(definition) || dropped.some(({ reference }) => reference.role !== "declaration"))
      for (const place of written) emission.excuse("unused", at(place.file, unusedSpanOf(place)));
  }
}

/** An import with one name is reported as a whole. */
function unusedSpanOf(place: Written): Span {
  const request = place.file.requests.find(({ bindings }) => bindings.some(({ span }) => span.start === place.start));
  return request?.bindings.length === 1 ? request.statement : place;
}
