import type * as ts from "typescript";
import type { Span } from "../../diagnostics/diagnostic";
import type { Files } from "../../project/files";
import { mayHaveSubclass, replacedNamesIn } from "../../syntax/mentions";
import { withoutKeywords } from "./own-text";
import { recover } from "./recovery/recover";
import type { Syntax } from "./syntax";

/** One version of a file in the editor. Every position means the same in each of its texts. */
export class Revision {
  readonly mayBePart: boolean;
  /** The text with its keywords hidden. */
  readonly own: string;
  /** The text that the plan is made from. */
  readonly planned: string;
  /** The text from which the compiler is shown what stands in place of each placeholder. */
  readonly typed: string;
  readonly placeholders: Span[] = [];
  readonly keywords: Span[] = [];
  readonly isBroken: boolean = false;
  readonly isMarked: boolean = false;
  private parsed?: ts.SourceFile;
  private subclassMembers?: string[];

  /** Makes the texts of one version. Only a file that may be a part is given `files`, and is parsed. */
  constructor(
    private readonly syntax: Syntax,
    readonly path: string,
    readonly version: string,
    readonly written: string,
    files?: Files,
    isBeingTyped = false,
  ) {
    // The project would drop a byte-order mark, and with it move every position.
    const text = written.replace(/^\uFEFF/, " ");
    this.mayBePart = files !== undefined;
    this.own = written;
    this.planned = this.typed = text;
    if (!files) return;

    const recovered = recover(this.syntax, files.settings.parser, path, text, isBeingTyped);
    this.parsed = recovered.tree;
    const source = files.withText(path, recovered.text);
    if (source.text === recovered.text) source.summary(recovered.parsed);
    this.own = withoutKeywords(written, recovered.keywords);
    this.planned = recovered.text;
    this.typed = recovered.typed;
    this.placeholders = recovered.placeholders;
    this.keywords = recovered.keywords;
    this.isBroken = !recovered.parsed || recovered.text !== text;
    this.isMarked = recovered.keywords.length > 0 || text.includes("@partial") || replacedNamesIn(text).length > 0;
  }

  /** The names of the members of each top-level class that extends another. */
  get membersOfSubclasses(): string[] {
    const { syntax, own } = this;
    return (this.subclassMembers ??= !mayHaveSubclass(own)
      ? []
      : (this.parsed ?? syntax.parse(this.path, own)).statements
          .filter(syntax.isClassDeclaration)
          .filter(({ heritageClauses }) => heritageClauses?.[0]?.getText().startsWith("extends"))
          .flatMap(({ members }) => members.flatMap(({ name }) => name?.getText() ?? [])));
  }

  /** The compiler's tree of this file alone, without its keywords. */
  get tree(): ts.SourceFile {
    return (this.parsed ??= this.syntax.parse(this.path, this.own));
  }
}
