// The texts that the compiler checks in place of a project's parts.
import { membersOfSubclass, takenHookNames } from "../../emit/text/check/free-hooks";
import { emitText, NAME, type GroupText, type MappedText, type TextOptions } from "../../emit/text/check/text";
import type { Survey } from "../../merger/survey";

export interface CheckerTexts {
  /** By path. It also has the empty modules that excluded parts become. */
  texts: Map<string, string>;
  mapped: Map<string, { text: MappedText; group: GroupText }>;
}

/** Emits the checker's text for each file of the survey's groups. */
export function checkerTextsOf(survey: Survey, options: TextOptions = {}): CheckerTexts {
  const { layouts, excluded } = survey;
  const takenHooks = takenHookNames(layouts, (hooks) => membersOfSubclasses(survey, hooks));
  const texts = new Map(excluded.map((file) => [file, "export {};\n"]));
  const mapped: CheckerTexts["mapped"] = new Map();
  for (const layout of layouts) {
    const group = emitText(layout, { ...options, takenHooks });
    for (const [file, text] of group.texts) {
      texts.set(file, text.text);
      mapped.set(file, { text, group });
    }
  }
  return { texts, mapped };
}

/** Lists the members of classes that have a base. Only the files that mention one of the `wanted` names are parsed. */
function membersOfSubclasses({ sources }: Survey, wanted: Set<string>): string[] {
  return [...sources.values()]
    .filter(({ text }) => /\bextends\b/.test(text) && text.match(NAME)!.some((word) => wanted.has(word)))
    .flatMap((source) => source.summary()?.parts ?? [])
    .flatMap((part) => membersOfSubclass([part]));
}
