// Merging writes once what several parts repeat. A name that is dropped is a twin of the one that is emitted.
import { at, type Written } from "./mapped-text";
import { tokensIn } from "./tokens";
import type { Writer } from "./writer";

/** Pairs the words of two stretches that say the same thing, perhaps with other names for their imports. */
export function twinWords(dropped: Written, emitted: Written, out: Writer): void {
  const words = tokensIn(emitted.file, emitted).filter(({ text }) => /^[#\p{ID_Start}$_]/u.test(text));
  for (const token of tokensIn(dropped.file, dropped)) {
    const index = words.findIndex(({ text }) => text === token.text);
    if (index !== -1) out.addTwin(at(dropped.file, token), at(emitted.file, words.splice(index, 1)[0]!));
  }
}
