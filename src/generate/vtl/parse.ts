// Has velocityjs parse each reference and directive on its own, and nests the results. That gives every node a place,
// and makes an error of a missing or stray `#end`, which its own nesting passes over.
import path from "node:path";
import { parse } from "velocityjs";
import { type FileText, type Place, type Span, place } from "../../diagnostics/diagnostic";
import { invalidReference, missingInput, templateSyntax } from "../../diagnostics/template-catalogue";
import { Fault } from "../fault";
import { type Inputs, readText } from "../inputs";
import { type OptionalLine, layOut } from "./layout";
import { type Token, isEnd, opensBlock, scan } from "./scan";

/** What this package reads of a velocityjs node. */
export interface VtlNode {
  type: string;
  id?: string;
  value?: unknown;
  /** On references and directives that stand in the text. */
  at?: () => Place;
}

export interface LineNode extends VtlNode {
  type: "line";
  indent: string;
  body: TemplateNode[];
  ending: string;
}

/** A block is its opening directive followed by its content. */
export type TemplateNode = string | VtlNode | TemplateNode[];

export interface Surroundings {
  inputs: Inputs;
  /** `$name(…)` is a call only if the name is a function's. Otherwise the parentheses are text. */
  isFunction(name: string): boolean;
}

const EXAMPLES: Record<string, string> = {
  if: '#if($field.type == "text")',
  elseif: '#elseif($field.type == "text")',
  set: "#set($name = $field.name)",
  foreach: "#foreach($field in $entity.fields)",
  macro: "#macro(name $first $second)",
  define: "#define($name)",
};

/** With `within`, the text is a value, such as a string or the `output` option, and its errors point there. */
export function parseTemplate(file: FileText, surroundings: Surroundings, within?: () => Place): TemplateNode[] {
  const macros = new Set<string>();
  const definitions: TemplateNode[] = [];
  const names = { isFunction: surroundings.isFunction, isMacro: (name: string) => macros.has(name) };

  function parseFile(current: FileText, includers: string[]): TemplateNode[] {
    const at = (span: Span): Place => within?.() ?? place(current, span);
    const fail = (span: Span, problem: string, fix: string): never => {
      throw new Fault(templateSyntax(at(span), problem, fix));
    };

    function included(token: Token & { name: string; argument: string }): TemplateNode[] {
      const name = /^\(\s*(["'])([^$"']+)\1\s*\)$/.exec(token.argument)?.[2];
      if (!name || within)
        return fail(token, `\`#${token.name}\` takes one fixed path`, `Write it as \`#${token.name}("other.vm")\`.`);
      const other = readText(surroundings.inputs, path.resolve(path.dirname(current.path), name));
      if (!other) throw new Fault(missingInput(at(token), "template", name));
      if (token.name === "include") return [other.text];
      const chain = [...includers, current.path];
      if (chain.includes(other.path)) fail(token, "This template parses itself", "Use a macro for recursion.");
      return parseFile(other, chain);
    }

    function nodeOf(token: Token): TemplateNode[] {
      switch (token.kind) {
        case "text":
          return [token.text];
        case "comment":
          return [];
        case "unclosed":
          return fail(
            token,
            `This is never closed by \`${token.closer}\``,
            "Close it, or put a backslash before it if it is text.",
          );
        case "reference": {
          const node = parseOne(current.text.slice(token.start, token.end).replace(/^(\$!?)\{(.*)\}$/s, "$1$2"));
          if (node?.type !== "references") throw new Fault(invalidReference(at(token)));
          return [{ ...node, at: () => at(token) }];
        }
      }
      const { name, argument } = token;
      if (name === "parse" || name === "include") return parsedAt.get(token.start) ?? included(token);
      if (name === "evaluate") fail(token, "`#evaluate` is not supported", "Use a macro or a helper.");
      const node = argument ? parseDirective(token) : { type: name };
      if (node) return [{ ...node, at: () => at(token) }];
      const example = EXAMPLES[name] ?? `#${name}($first "second")`;
      return fail(
        token,
        `This \`#${name}\` is not valid Velocity`,
        `Write it like \`${example}\`, or put it between \`#[[\` and \`]]#\` if it is text.`,
      );
    }

    function nest(tokens: (Token | OptionalLine)[]): TemplateNode[] {
      const top: TemplateNode[] = [];
      const open: { token: Token; nodes: TemplateNode[]; hasElse?: boolean }[] = [];
      for (const token of tokens) {
        const block = open.at(-1);
        const nodes = block?.nodes ?? top;
        if (token.kind === "line") {
          nodes.push({
            type: "line",
            indent: token.indent,
            body: nest(token.tokens),
            ending: token.ending,
          } as LineNode);
        } else if (isEnd(token)) {
          if (!open.pop()) fail(token, "This `#end` closes nothing", "Remove it, or write `\\#end` if it is text.");
        } else if (opensBlock(token)) {
          const opened = nodeOf(token);
          ((opened[0] as VtlNode).type === "macro" ? definitions : nodes).push(opened);
          open.push({ token, nodes: opened });
        } else {
          if (token.kind === "directive" && (token.name === "else" || token.name === "elseif")) {
            if (!block || (block.nodes[0] as VtlNode).type !== "if" || block.hasElse) {
              return fail(
                token,
                `This \`#${token.name}\` continues no \`#if\``,
                "Check the `#end`s before it, and put `#else` last.",
              );
            }
            block.hasElse = token.name === "else";
          }
          for (const node of nodeOf(token)) nodes.push(node);
        }
      }
      const fix = "Add one. Write `#{end}` where it touches a word or could be a private name.";
      return open.length === 0 ? top : fail(open.at(-1)!.token, "This block has no `#end`", fix);
    }

    // A first pass learns the macros, those of parsed files too, since a call may come before its definition.
    const isValue = within !== undefined;
    const parsedAt = new Map<number, TemplateNode[]>();
    for (const token of scan(current.text, names, isValue)) {
      if (token.kind !== "directive") continue;
      if (token.name === "macro") macros.add(/[\w-]+/.exec(token.argument)?.[0] ?? "");
      if (token.name === "parse" || token.name === "include") parsedAt.set(token.start, included(token));
    }
    const tokens = scan(current.text, names, isValue);
    return nest(isValue ? tokens : layOut(tokens));
  }

  const nodes = parseFile(file, []);
  return [...definitions, ...nodes];
}

function parseDirective(token: Token & { name: string; argument: string }): VtlNode | undefined {
  // The engine's lexer would take a macro such as `endpoint` or `if_set` for a directive, so it sees another name.
  const name = token.kind === "call" ? token.name.replace(/\w+/, "call") : token.name;
  const argument =
    token.name === "macro" ? token.argument.replace(/[\w-]+/, "name").replaceAll(",", " ") : token.argument;
  const node = parseOne(`#${name}${argument}${opensBlock(token) ? "#end" : ""}`);
  if (node && token.kind === "call") node.id = token.name.replace("@", "");
  if (node && token.name === "macro") node.id = /[\w-]+/.exec(token.argument)![0];
  return node;
}

/** Nothing, unless the whole text is one reference or directive. */
function parseOne(text: string): VtlNode | undefined {
  try {
    const [node, ...rest] = (parse(text) as TemplateNode[]).flat();
    return rest.length === 0 && typeof node === "object" ? (node as VtlNode) : undefined;
  } catch {
    return undefined;
  }
}
