import type { ParserOptions } from "@babel/core";
import { limitExceeded, syntaxError, unreadableFile } from "../diagnostics/catalogue";
import { place, wholeFile, type Diagnostic, type FileText } from "../diagnostics/diagnostic";
import { summarize } from "../model/summarize";
import type { FileSummary } from "../model/summary";
import type { Babel, ParseError } from "../syntax/babel";
import { decode, withoutMark } from "../syntax/decode";
import { inDialect, type Dialect } from "../syntax/dialect";
import { mayHaveLink, mayName, replacedNamesIn, typeNamesIn } from "../syntax/mentions";
import { moveTree, type TextStart } from "../syntax/move";
import { parseSource, type ParsedSource } from "../syntax/parse";
import { LARGEST_FILE, TOO_LARGE, type FileSnapshot } from "./disk";

const MARKED_NAME = new RegExp(
  String.raw`(?:@partial\b[^]*?|\bpartial[^\S\n]+(?:\w+\s+)*)\b(?:class|interface|enum)\s+([\p{ID_Continue}$]+)`,
  "gu",
);

const MOST_SPARE_TREES = 64;

interface ParserSettings {
  /** Leaves CRLF in the text, for a tool that counts positions in it as it is saved. */
  keepsCrlf?: boolean;
  /** Keeps trees for `take`. Only the tree emitter has a use for them, and that of a large file is large. */
  keepsTrees?: boolean;
}

/** How the files of one project are parsed. */
export class Parser {
  /** The trees that the latest group was summarised from, by path. Its home is usually compiled next. */
  private readonly spare = new Map<string, { text: string; parsed: ParsedSource }>();

  constructor(
    readonly babel: Babel,
    readonly dialect: Dialect,
    private readonly settings: ParserSettings = {},
  ) {}

  /** The text as if it had been saved with no byte-order mark and LF, so that the output is the same either way. */
  clean(text: string): string {
    return this.settings.keepsCrlf ? withoutMark(text) : withoutMark(text).replaceAll("\r\n", "\n");
  }

  /** Parses a file in order to summarise it, and with `keepsTrees`, keeps the tree for `take`. */
  parseForSummary(file: FileText): ParsedSource {
    // A summary reads the file's list of comments. Attaching each to its node is only for printing.
    if (!this.settings.keepsTrees) return this.parseWith(file, { attachComment: false });
    const parsed = this.parse(file);
    this.spare.set(file.path, { text: file.text, parsed });
    if (this.spare.size > MOST_SPARE_TREES) this.spare.delete(this.spare.keys().next().value!);
    return parsed;
  }

  /** A tree that is the caller's to change, if one was kept. */
  take({ path, text }: FileText, origin?: TextStart): ParsedSource | undefined {
    const kept = this.spare.get(path);
    this.spare.delete(path);
    if (kept?.text !== text) return undefined;
    if (origin) moveTree(this.babel, kept.parsed.ast, origin);
    return kept.parsed;
  }

  dropSpareTrees(): void {
    this.spare.clear();
  }

  parse(file: FileText, origin?: TextStart): ParsedSource {
    const parsed = this.parseWith(file, {});
    if (origin) moveTree(this.babel, parsed.ast, origin);
    return parsed;
  }

  private parseWith(file: FileText, extra: ParserOptions): ParsedSource {
    const { babel, dialect } = this;
    return inDialect(babel, dialect, file, (options) => parseSource(babel, file.text, { ...options, ...extra }));
  }
}

/** One version of one file. All that is worked out from its text is worked out once, when first needed. */
export class Source implements FileText {
  /** Set if the text could not be read at all, so that nothing is known about it. */
  readFailure?: Diagnostic;
  /** Set if a template gave the text. `origin` is a sentence that names the template and the model's item. */
  output?: { origin: string; isWritten: boolean };
  private failure?: Diagnostic;
  private summarized?: FileSummary;
  private names?: Set<string>;
  private seemsLinked?: boolean;
  private replaced?: string[];
  private mentioned?: Map<string, boolean>;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly parser: Parser,
  ) {}

  static of({ path, bytes, failure }: FileSnapshot, parser: Parser): Source {
    const { text, problem } = bytes ? decode(bytes) : { text: "", problem: undefined };
    const source = new Source(path, problem ? text : parser.clean(text), parser);
    if (problem) {
      const at = place(source, { start: problem.position, end: problem.position + 1 });
      source.failure = unreadableFile(at, problem.cause, "Save it as UTF-8.");
    } else if (failure === TOO_LARGE) {
      const what = `A file that may hold a part is larger than ${LARGEST_FILE / 2 ** 20} MB`;
      source.readFailure = limitExceeded(wholeFile(path), what, "Split it, or move it out of this namespace.");
    } else if (failure) {
      source.readFailure = unreadableFile(wholeFile(path), failure, "Make it readable, or list it under `exclude`.");
    }
    return source;
  }

  /** Every name that a type here may have. It only spares parsing the files that cannot matter. */
  get typeNames(): ReadonlySet<string> {
    return (this.names ??= typeNamesIn(this.text));
  }

  /** Every name that a function or constant here may replace. */
  get replacedNames(): readonly string[] {
    return (this.replaced ??= replacedNamesIn(this.text).filter(Boolean));
  }

  /** Whether the file may have a bare relative import. False means certainly not. */
  get mayHaveLink(): boolean {
    return (this.seemsLinked ??= mayHaveLink(this.text));
  }

  /** Whether something here may have this name. False means certainly not. */
  mentions(name: string): boolean {
    this.mentioned ??= new Map();
    if (!this.mentioned.has(name)) this.mentioned.set(name, mayName(this.text, name));
    return this.mentioned.get(name)!;
  }

  /**
   * Whether the text seems to mark a type of this name. In a file that does not parse, the text is all there is to go
   * by.
   */
  seemsToMark(name: string): boolean {
    return markedNamesIn(this.text).includes(name);
  }

  /**
   * Summarises the file, from `parsed` if the caller has that. Returns undefined if it is broken; `problem` then says
   * how.
   */
  summary(parsed?: ParsedSource): FileSummary | undefined {
    if (this.summarized || this.problem) return this.summarized;
    try {
      this.summarized = summarize(this.parser.babel, this, parsed ?? this.parser.parseForSummary(this));
    } catch (error) {
      this.failure = describeParseFailure(this, error as ParseError);
    }
    return this.summarized;
  }

  get hasPartialType(): boolean {
    const file = this.summary();
    const statements = file && [file.top, ...file.namespaces].flatMap((block) => block.statements);
    return statements?.some(({ part }) => part?.tags.has("partial")) ?? markedNamesIn(this.text).length > 0;
  }

  get problem(): Diagnostic | undefined {
    return this.readFailure ?? this.failure;
  }
}

/** The names that the text seems to mark as partial. */
export function markedNamesIn(text: string): string[] {
  return Array.from(text.matchAll(MARKED_NAME), (match) => match[1]!);
}

/** Turns the parser's error into a diagnostic. It throws again what is not the file's fault. */
export function describeParseFailure(file: FileText, error: ParseError): Diagnostic {
  if (error.name === "RangeError") {
    return limitExceeded(
      wholeFile(file.path),
      "This file nests too deeply to be parsed",
      "Break up its longest expression.",
    );
  }
  if (error.pos === undefined) throw error;
  return syntaxError(place(file, { start: error.pos, end: error.pos + 1 }), withoutPosition(error.message));
}

export function withoutPosition(parserMessage: string): string {
  return parserMessage.replace(/ \(\d+:\d+\)$/, "");
}
