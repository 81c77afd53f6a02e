// Parses the parentheses of each directive. A block's body is left empty, for the parser to fill.
import type { Place } from "../../../diagnostics/diagnostic";
import { ExpressionParser, Malformed } from "./expressions";
import type { Branch, Expression, Macro, Statement } from "./nodes";
import type { DirectiveToken } from "./tokens";

/** A directive that is no statement of its own. */
export type Clause = { type: "branch"; branch: Branch } | { type: "macro"; name: string; macro: Macro };

const EXAMPLES: Record<string, string> = {
  if: '#if($field.type == "text")',
  elseif: '#elseif($field.type == "text")',
  set: "#set($name = $field.name)",
  foreach: "#foreach($field in $entity.fields)",
  macro: "#macro(name $first $second)",
  define: "#define($name)",
  break: "#break($foreach)",
  stop: "#stop",
};

export function exampleOf(name: string): string {
  return EXAMPLES[name] ?? `#${name}($first "second")`;
}

/** Parses a directive or a macro's call. Throws `Malformed` if the argument does not suit it. */
export function parseDirective(token: DirectiveToken, at: Place, isJava: boolean): Statement | Clause {
  const parser = new ExpressionParser(token.argument.slice(1, -1), isJava);
  if (token.argument && !token.argument.endsWith(")")) throw new Malformed();
  return parser.finish(token.kind === "call" ? call(token.name, parser, at) : directive(token, parser, at));
}

function directive({ name, argument }: DirectiveToken, parser: ExpressionParser, at: Place): Statement | Clause {
  switch (name) {
    case "if":
      return { type: "if", at, branches: [{ at, condition: parser.expression(), body: [] }] };
    case "elseif":
    case "else":
      return { type: "branch", branch: { at, condition: argument ? parser.expression() : undefined, body: [] } };
    case "set": {
      const target = parser.reference();
      if (target.alternate || (target.accesses.length > 0 ? target.accesses.at(-1)!.type === "method" : target.args))
        throw new Malformed();
      parser.expect(/=/y);
      return { type: "set", at, target, value: parser.expression() };
    }
    case "foreach": {
      const variable = parser.variable();
      parser.expect(/in\b/y);
      return { type: "foreach", at, name: variable, items: parser.expression(), body: [] };
    }
    case "define":
      return { type: "define", at, name: parser.variable(), body: [] };
    case "macro": {
      const macroName = parser.expect(parser.isJava ? /\w+/y : /[\w-]+/y);
      const parameters = row(parser, () => ({
        name: parser.variable(),
        fallback: parser.accept(/=/y) ? parser.expressionInRow() : undefined,
      }));
      return { type: "macro", name: macroName, macro: { at, parameters, body: [] } };
    }
    case "break":
      return { type: "break", at, loop: argument ? parser.expression() : undefined };
    default:
      // The argument of `#stop` is only a message for Velocity's log.
      if (argument) parser.expression();
      return { type: "stop", at };
  }
}

function call(name: string, parser: ExpressionParser, at: Place): Statement {
  const args: Expression[] = row(parser, () => parser.expressionInRow());
  return name.startsWith("@")
    ? { type: "call", at, name: name.slice(1), args, body: [] }
    : { type: "call", at, name, args };
}

/** Parses items that spaces or commas separate, up to the end. */
function row<Item>(parser: ExpressionParser, parseItem: () => Item): Item[] {
  const items: Item[] = [];
  while (parser.accept(/,?\s*$/y) === undefined) {
    parser.accept(/,/y);
    items.push(parseItem());
  }
  return items;
}
