// Parses a template with all the files that it names, and the strings and options that are templates too.
import path from "node:path";
import { type Diagnostic, type FileText, type Place, place } from "../../../diagnostics/diagnostic";
import { missingInput, templateSyntax } from "../../../diagnostics/template-catalogue";
import { Fault } from "../../fault";
import { type InputReader, readText } from "../../inputs";
import type { SemanticsName } from "../semantics";
import { ExpressionParser } from "./expressions";
import { type TemplateText, nest, parseOrFail } from "./nest";
import type { Expression, Macro, Node } from "./nodes";
import type { KnownNames } from "./scan";
import { scanAs, tokenize } from "./tokenize";
import { type DirectiveToken, isDirective } from "./tokens";
import { findUnknownMacros } from "./unknown-macros";

export interface ParseOptions extends Omit<KnownNames, "isMacro"> {
  inputs: InputReader;
  semantics: SemanticsName | undefined;
}

/** Parses texts that share their macros. */
export class TemplateParser {
  readonly macros = new Map<string, Macro>();
  readonly warnings: Diagnostic[] = [];
  /** Whether any of the texts may hold a `#break` or a `#stop`. */
  hasExits = false;
  readonly #options: ParseOptions;
  readonly #isJava: boolean;
  readonly #macroNames = new Set<string>();
  readonly #names: KnownNames;
  /** The files that `#parse` names, by their paths. */
  readonly #parsedFiles = new Map<string, Node[]>();

  constructor(options: ParseOptions) {
    this.#options = options;
    this.#isJava = options.semantics === "java";
    this.#names = { ...options, isMacro: (name) => this.#macroNames.has(name) };
  }

  parseFile(file: FileText): Node[] {
    this.#learnMacroNames(file, []);
    return this.#parseFile(file);
  }

  /** Parses the inside of a string in double quotes, or the value of an option. Every error points `at` it. */
  parseValue(written: string, kind: "string" | "option", at: Place): Node[] {
    const unescaped = written.replace(/\\u([\da-fA-F]{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
    const hasEscapes = kind === "string" && unescaped !== written;
    const text = hasEscapes && this.#isJava ? unescaped : written;
    for (const token of this.#directivesIn(text, kind)) this.#learnMacroName(token);

    const nodes = nest(tokenize(this.#options.semantics, text, kind, this.#names), {
      ...this.#templateText(text),
      placeOf: () => at,
      insert: (token) => refuseInsertion(token, at),
    });
    return hasEscapes ? [{ type: "difference", at, problem: "reads `\\u` in a string as an escape" }, ...nodes] : nodes;
  }

  /** Parses the `where` option. */
  parseCondition(text: string, at: Place): Expression {
    const parser = new ExpressionParser(text, this.#isJava);
    const fix = "Write what would stand between the parentheses of an `#if`, such as `$item.type == 'object'`.";
    const malformed = (): Fault => new Fault(templateSyntax(at, "This is not a Velocity condition", fix));
    return parseOrFail(text, at, () => parser.finish(parser.expression()), malformed);
  }

  /**
   * Finds the names of all macros in a first pass, since a call may come before its macro's definition, or stand in
   * another file.
   */
  #learnMacroNames(file: FileText, includers: string[]): void {
    for (const token of this.#directivesIn(file.text, "file")) {
      this.#learnMacroName(token);
      if (!isDirective(token, "parse")) continue;
      const other = this.#insertedFile(token, file);
      const chain = [...includers, file.path];
      if (chain.includes(other.path))
        throw new Fault(
          templateSyntax(place(file, token), "This template parses itself", "Use a macro for recursion."),
        );
      this.#learnMacroNames(other, chain);
    }
  }

  #learnMacroName(token: DirectiveToken): void {
    if (token.name === "macro") this.#macroNames.add(/[\w-]+/.exec(token.argument)?.[0] ?? "");
  }

  #directivesIn(text: string, kind: "file" | "string" | "option"): DirectiveToken[] {
    const tokens = scanAs(this.#options.semantics, text, kind, this.#names);
    return tokens.filter((token): token is DirectiveToken => token.kind === "directive");
  }

  #parseFile(file: FileText): Node[] {
    const { semantics } = this.#options;
    this.warnings.push(...findUnknownMacros(file, scanAs(semantics, file.text, "file", this.#names), this.#macroNames));
    return nest(tokenize(semantics, file.text, "file", this.#names), {
      ...this.#templateText(file.text),
      placeOf: (span) => place(file, span),
      insert: (token) => {
        const other = this.#insertedFile(token, file);
        if (token.name === "include") return other.text;
        if (!this.#parsedFiles.has(other.path)) this.#parsedFiles.set(other.path, this.#parseFile(other));
        return { type: "parse", at: place(file, token), body: this.#parsedFiles.get(other.path)! };
      },
    });
  }

  #templateText(text: string): Pick<TemplateText, "text" | "isJava" | "define"> {
    this.hasExits ||= /#\{?(?:break|stop)/.test(text);
    return { text, isJava: this.#isJava, define: (name, macro) => this.#define(name, macro) };
  }

  #define(name: string, macro: Macro): void {
    if (this.macros.has(name)) {
      // Which of the two Velocity takes depends on its configuration, and on the files that they stand in.
      const problem = `The macro \`#${name}\` is defined twice`;
      if (this.#isJava) throw new Fault(templateSyntax(macro.at, problem, "Rename or remove one of the definitions."));
      macro.body.push({ type: "difference", at: macro.at, problem: `takes an earlier definition of \`#${name}\`` });
    }
    this.macros.set(name, macro);
  }

  #insertedFile(token: DirectiveToken, includer: FileText): FileText {
    const at = place(includer, token);
    const name = /^\(\s*(["'])([^$"']+)\1\s*\)$/.exec(token.argument)?.[2] ?? refuseInsertion(token, at);
    const file = readText(this.#options.inputs, path.resolve(path.dirname(includer.path), name));
    if (!file) throw new Fault(missingInput(at, "template", name));
    return file;
  }
}

function refuseInsertion({ name }: DirectiveToken, at: Place): never {
  throw new Fault(templateSyntax(at, `\`#${name}\` takes one fixed path`, `Write it as \`#${name}("other.vm")\`.`));
}
