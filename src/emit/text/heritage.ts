// Type parameters, `extends` and `implements`: any part may state them, and the merged type states each once.
import type { Span } from "../../diagnostics/diagnostic";
import { baseRunsOf } from "../../link/bases";
import { textOf } from "../../model/spans";
import type { Part } from "../../model/summary";
import type { TypePlan } from "../../plan/layout";
import { twinWords } from "./twins";
import { at, type Written } from "./mapped-text";
import { tokensIn } from "./tokens";
import type { Writer } from "./writer";

export function writeTypeParameters({ type: { parts }, typeParameters }: TypePlan, out: Writer): void {
  const [first] = parts;
  for (const [index, stated] of typeParameters.entries()) {
    const nameIn = ({ file, typeParameters: { [index]: own } }: Part): Written | undefined => {
      const token = own && tokensIn(file, own).find(({ text }) => text === own.name);
      return token && at(file, token);
    };
    const name = nameIn(first) ?? at(first.file, first.typeParameters[index]!);
    out.synthesize(index === 0 ? "<" : ", ", name);
    out.verbatim(first.file, { start: first.typeParameters[index]!.start, end: name.end });
    for (const twin of parts.slice(1).flatMap((part) => nameIn(part) ?? [])) out.addTwin(twin, name);

    for (const [aspect, word] of [
      ["constraint", " extends "],
      ["default", " = "],
    ] as const) {
      if (!stated[aspect]) continue;
      out.scaffold(word);
      writeOneOf(parts, stated[aspect], (part) => part.typeParameters[index]?.[aspect], out);
    }
  }
  if (typeParameters.length > 0) out.scaffold(">");
}

export function writeHeritage({ type: { parts, kind }, base, interfaces }: TypePlan, out: Writer): void {
  if (base) {
    out.scaffold(" extends ");
    writeBase(base, out, baseRunsOf(parts).at(-1));
  }
  const emitted = interfaces.map(({ part, index }) => at(part.file, part.interfaces[index]!));
  for (const [index, each] of emitted.entries()) {
    out.scaffold(index > 0 ? ", " : kind === "interface" ? " extends " : " implements ");
    out.copy(each.file, each);
  }
  for (const { file, interfaces: stated } of parts) {
    for (const span of stated) {
      if (emitted.some((each) => each.file === file && each.start === span.start)) continue;
      const twin = emitted.find((each) => textOf(each.file, each) === textOf(file, span));
      if (twin) twinWords(at(file, span), twin, out);
    }
  }
}

export function writeBase(part: Part, out: Writer, others: Part[] = []): void {
  const isName = /^[\p{ID_Continue}$.]+$/u.test(textOf(part.file, part.base!));
  if (!isName) out.synthesize("(", at(part.file, part.base!));
  writeOneOf(others, part, (each) => each.base, out);
  if (!isName) out.scaffold(")");
  if (part.base!.typeArguments) writeOneOf(others, part, (each) => each.base?.typeArguments, out);
}

/** Writes something that several parts may state, as the chosen one states it. */
function writeOneOf(parts: Part[], chosen: Part, spanIn: (part: Part) => Span | undefined, out: Writer): void {
  const emitted = at(chosen.file, spanIn(chosen)!);
  out.copy(chosen.file, emitted);
  for (const part of parts) {
    const span = part === chosen ? undefined : spanIn(part);
    if (span) twinWords(at(part.file, span), emitted, out);
  }
}
