// A group as text for a type checker: the merged home, and a facade for each other file. It applies the same plan as
// the Babel output, and adds only what it takes to check hooks and replaced members.
import { contains, type Span } from "../../../diagnostics/diagnostic";
import { baseRunsOf } from "../../../link/bases";
import { textOf } from "../../../model/spans";
import type { FileSummary } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import { Emission, RESERVED_PREFIX, type Suppression, type TextOptions } from "./emission";
import { writeFacade } from "./facade";
import { asksForChecking } from "./header";
import { writeHome } from "./home";
import type { MappedText, Origin } from "../mapped-text";

export { RESERVED_PREFIX, type TextOptions };
export type { MappedText, Origin };

/** What TypeScript says about a span of an emitted text. */
export interface Complaint extends Span {
  code: number;
}

const SUPPRESSED_CODES: Record<Suppression, number[]> = {
  unused: [6133, 6138, 6192, 6196, 6198, 6199, 6205],
  "always-defined": [2774],
  "super-call": [2337, 2376, 2377, 2401, 2674],
  readonly: [2540],
  overload: [2394],
  "expected-error": [2578],
};

/** The errors about a class's interfaces, and about its base. TypeScript reports them at the name of the class. */
const ABOUT_INTERFACES = [2420, 2430, 2720];
const ABOUT_BASE = [2415, 2417, 2515, 2654, 2655];

/** The error for an overload that its implementation does not fit. TypeScript reports it at the signature. */
const INCOMPATIBLE_OVERLOAD = 2394;

/** "Cannot find name", with a suggestion and without. */
const [MISSPELLED_NAME, UNKNOWN_NAME] = [2552, 2304];

export const NAME = /[\p{ID_Continue}$]+/gu;
const EXTRA_EXPORT = new RegExp(`^${RESERVED_PREFIX}_[\\da-f]{8}_`);
const TRACE = new RegExp(
  String.raw`^(?:[ \t]*/\*\*(?:(?!\*/)[^])*\*/\s*)*[ \t]*private (?:static )?${RESERVED_PREFIX}[\w$]*\??;\r?\n`,
  "gm",
);

export class GroupText {
  readonly home: MappedText;
  /** The home, and a facade for each other file that is on disk, by path. */
  readonly texts = new Map<string, MappedText>();
  /** The name that the user wrote, for each that was made up. */
  readonly writtenNames: ReadonlyMap<string, string>;
  private readonly suppressions: Emission["suppressions"];
  private readonly keptSignatures: Emission["keptSignatures"];

  constructor(
    readonly layout: Layout,
    options: TextOptions = {},
  ) {
    const { files, home, group } = layout.linked;
    const emission = new Emission(layout, options);
    this.home = writeHome(emission);
    this.writtenNames = emission.writtenNames;
    this.suppressions = emission.suppressions;
    this.keptSignatures = emission.keptSignatures;
    this.texts.set(home.path, this.home);
    for (const file of files)
      if (file !== home && !group.isInMemory(file)) this.texts.set(file.path, writeFacade(file, layout));
  }

  /** Where a position in a part is emitted, best first. An exported name is both in the home and in the facade. */
  locate(path: string, position: number): { text: MappedText; position: number }[] {
    return [...new Set([this.home, this.texts.get(path) ?? this.home])].flatMap((text) =>
      text.fromSource(path, position).map((emitted) => ({ text, position: emitted })),
    );
  }

  /**
   * Returns where to report a semantic complaint, or undefined if the user's code is not at fault or is not checked.
   */
  place(text: MappedText, complaint: Complaint, { checkJs = false } = {}): Origin | undefined {
    const source = text.toSource(complaint);
    const origin =
      complaint.code === INCOMPATIBLE_OVERLOAD
        ? this.atReplacement(source)
        : this.inStatingPart(source, complaint.code);
    const { file, start, segment } = origin;
    const isSuppressed = (this.suppressions.get(file) ?? []).some(
      (each) => contains(each, start) && SUPPRESSED_CODES[each.kind].includes(complaint.code),
    );
    // A JavaScript part that does not ask for checking gets it only because another part does.
    const isDragged = !file.isTypeScript && !checkJs && this.layout.linked.files.some(asksForChecking);
    return !segment.isSilent && !isSuppressed && (asksForChecking(file) ?? !isDragged) ? origin : undefined;
  }

  /**
   * Puts the names that the user wrote back into a message or a hover. `about` is what it speaks of, if that is known.
   */
  restoreNames(message: string, about?: Origin): string {
    const { segment } = about ?? {};
    const own = segment?.kind === "renamed" && this.home.segments.includes(segment) ? segment : undefined;
    const emitted = own && this.home.text.slice(own.start, own.end);
    return message.replace(NAME, (name) =>
      name === emitted ? textOf(own!.source.file, own!.source) : writtenNameOf(name, this.writtenNames),
    );
  }

  /** Drops a "Did you mean" that suggests a name which only another file has. `message` has the written names. */
  withoutForeignSuggestion(code: number, message: string, file: FileSummary): { code: number; message: string } {
    const match = code === MISSPELLED_NAME ? /^([^']*'(.+?)'.*?\.) .*'(.+)'\?$/.exec(message) : null;
    if (!match) return { code, message };
    const [, plain = "", name, suggestion = ""] = match;
    const declares = ({ top }: FileSummary): boolean => top.bindings.has(suggestion);
    const mayBeInScope = declares(file) || file.innerNames.has(suggestion) || !this.layout.linked.files.some(declares);
    return mayBeInScope && suggestion !== name ? { code, message } : { code: UNKNOWN_NAME, message: plain };
  }

  /** Moves a complaint about a kept signature to the replacement, since that is what has to fit it. */
  private atReplacement(origin: Origin): Origin {
    for (const [signature, { part, key }] of this.keptSignatures) {
      if (signature.part.file === origin.file && contains(signature, origin.start))
        return { ...origin, ...key, file: part.file };
    }
    return origin;
  }

  /** Moves a complaint at a type's name to the part that says `extends` or `implements`. */
  private inStatingPart(origin: Origin, code: number): Origin {
    const isAboutBase = ABOUT_BASE.includes(code);
    if (!isAboutBase && !ABOUT_INTERFACES.includes(code)) return origin;
    const { parts = [] } =
      this.layout.linked.types.find(
        ({ parts: [{ file, nameSpan }] }) => file === origin.file && nameSpan.start === origin.start,
      ) ?? {};
    const stating = isAboutBase ? baseRunsOf(parts).at(-1)?.[0] : parts.find(({ interfaces }) => interfaces.length > 0);
    return stating ? { ...origin, ...stating.nameSpan, file: stating.file } : origin;
  }
}

export function writtenNameOf(name: string, writtenNames: ReadonlyMap<string, string>): string {
  const local = name.replace(EXTRA_EXPORT, "");
  return writtenNames.get(local) ?? local;
}

const emitted = new WeakMap<Layout, GroupText>();

/**
 * Emits a group for the type checker, even if its plan has diagnostics. With no options, one layout always gives the
 * same object.
 */
export function emitText(layout: Layout, options?: TextOptions): GroupText {
  if (options) return new GroupText(layout, options);
  if (!emitted.has(layout)) emitted.set(layout, new GroupText(layout));
  return emitted.get(layout)!;
}

/** The whole lines to take out of a `.d.ts` file that was made from a text `forDeclarations`. */
export function tracesIn(declarations: string): Span[] {
  if (!declarations.includes(RESERVED_PREFIX)) return [];
  return Array.from(declarations.matchAll(TRACE), ({ index, 0: lines }) => ({
    start: index,
    end: index + lines.length,
  }));
}
