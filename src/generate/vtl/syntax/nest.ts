// Turns the tokens of one text into a tree, and reports what does not parse or balance.
import type { Place, Span } from "../../../diagnostics/diagnostic";
import { IGNORE_COMMENT } from "../../../diagnostics/ignore-comments";
import { dollarKey, invalidReference, templateSyntax } from "../../../diagnostics/template-catalogue";
import { Fault } from "../../fault";
import { LIMITS, LimitExceeded } from "../limits";
import { type Clause, exampleOf, parseDirective } from "./directives";
import { keyAfterDot } from "./dollar-keys";
import { ExpressionParser, Malformed } from "./expressions";
import type { OptionalLine } from "./layout";
import type { Macro, Node, Statement } from "./nodes";
import { type DirectiveToken, type Token, isDirective } from "./tokens";

/** The text that the tokens come from. */
export interface TemplateText {
  text: string;
  isJava: boolean;
  placeOf(span: Span): Place;
  /** Returns what a `#parse` or an `#include` stands for. */
  insert(token: DirectiveToken): Node;
  define(name: string, macro: Macro): void;
}

interface OpenBlock {
  at: Place;
  /** A macro's definition has none. */
  statement?: Statement;
  /** Where the next node goes. */
  body: Node[];
}

export function nest(tokens: (Token | OptionalLine)[], source: TemplateText): Node[] {
  const top: Node[] = [];
  const open: OpenBlock[] = [];

  function add(node: Node): void {
    const body = open.at(-1)?.body ?? top;
    if (typeof node === "string" && typeof body.at(-1) === "string") body[body.length - 1] += node;
    else body.push(node);
  }

  function enter(block: OpenBlock): void {
    if (open.push(block) > LIMITS.depth) refuseDepth(block.at);
  }

  function addDirective(token: DirectiveToken, at: Place): void {
    if (isDirective(token, "parse", "include")) return add(source.insert(token));
    if (isDirective(token, "evaluate")) fail(at, "`#evaluate` is not supported", "Use a macro or a helper.");
    if (isDirective(token, "end")) {
      if (!open.pop()) fail(at, "This `#end` closes nothing", "Remove it, or write `\\#end` if it is text.");
      return;
    }

    const fix = `Write it like \`${exampleOf(token.name)}\`, or put it between \`#[[\` and \`]]#\` if it is text.`;
    const malformed = (): Fault => new Fault(templateSyntax(at, `This \`#${token.name}\` is not valid Velocity`, fix));
    const parsed = parseOrFail(token.argument, at, () => parseDirective(token, at, source.isJava), malformed);
    if (parsed.type === "branch") return continueBlock(open.at(-1), parsed, token.name);
    if (parsed.type === "macro") {
      source.define(parsed.name, parsed.macro);
      return enter({ at, body: parsed.macro.body });
    }
    add(parsed);
    const body = parsed.type === "if" ? parsed.branches[0]!.body : "body" in parsed && parsed.body;
    if (body) enter({ at, statement: parsed, body });
  }

  for (const token of tokens) {
    const at = source.placeOf(token);
    if (token.kind === "text") add(token.text);
    else if (token.kind === "reference") add(printed(source.text.slice(token.start, token.end), at, source.isJava));
    else if (token.kind === "directive" || token.kind === "call") addDirective(token, at);
    else if (token.kind === "line") add({ type: "line", at, margins: token.margins, body: nest(token.tokens, source) });
    else if (token.kind === "difference" && !startsIgnoreComment(source.text.slice(token.start)))
      add({ type: "difference", at, problem: token.problem });
    else if (token.kind === "unclosed")
      fail(at, `This is never closed by \`${token.closer}\``, "Close it, or put a backslash before it if it is text.");
  }
  const fix = "Add one. Write `#{end}` where it touches a word or could be a private name.";
  return open.length === 0 ? top : fail(open.at(-1)!.at, "This block has no `#end`", fix);
}

/** Runs a parser of expressions over `text`, and gives its errors their place. */
export function parseOrFail<Result>(text: string, at: Place, parse: () => Result, malformed: () => Fault): Result {
  try {
    return parse();
  } catch (error) {
    if (error instanceof LimitExceeded || error instanceof RangeError) refuseDepth(at);
    if (!(error instanceof Malformed)) throw error;
    const key = keyAfterDot(text);
    throw key ? new Fault(dollarKey("template-syntax", at, key)) : malformed();
  }
}

function printed(text: string, at: Place, isJava: boolean): Statement {
  const parser = new ExpressionParser(text, isJava);
  const malformed = (): Fault => new Fault(invalidReference(at));
  return { type: "print", at, reference: parseOrFail(text, at, () => parser.finish(parser.reference()), malformed) };
}

function continueBlock(block: OpenBlock | undefined, { branch }: Clause & { type: "branch" }, name: string): void {
  const statement = block?.statement;
  if (statement?.type === "if" && statement.branches.at(-1)!.condition) statement.branches.push(branch);
  else if (statement?.type === "foreach" && name === "else" && !statement.otherwise) statement.otherwise = branch.body;
  else fail(branch.at, `This \`#${name}\` continues no \`#if\``, "Check the `#end`s before it, and put `#else` last.");
  block!.body = branch.body;
}

/** Whether the text starts with a comment that silences a warning. Its indent must not give a warning of its own. */
function startsIgnoreComment(text: string): boolean {
  return IGNORE_COMMENT.test(text.split("\n", 1)[0]!);
}

function refuseDepth(at: Place): never {
  return fail(at, new LimitExceeded("depth").message, "Move the inner parts into macros or variables.");
}

function fail(at: Place, problem: string, fix: string): never {
  throw new Fault(templateSyntax(at, problem, fix));
}
