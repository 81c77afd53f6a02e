// A config in JavaScript or TypeScript, as an ES module or in CommonJS.
import type { types as t } from "@babel/core";
import type { Span } from "../../diagnostics/diagnostic";
import { lightBabel, type ParseError } from "../../syntax/babel";
import { inDialect } from "../../syntax/dialect";
import { stringValue } from "../../syntax/nodes";
import { Config } from "./config";
import { calleeName, isFunction, Reading, resultsOf } from "./reading";
import { print, styleOf } from "./style";
import { CannotEdit, expect, type Container, type Value } from "./values";

/** Functions whose result has the plugins and rules of their last argument. */
const PASSES_ON = /^(?:define(?:Config|Project)|merge(?:Config)?)$/;
/** Comments that have to stay at the top of a file. */
const PRAGMA = /@ts-|@flow|eslint|^\/|licen[cs]e|copyright/i;

export class ScriptConfig extends Config {
  readonly reading: Reading;
  readonly isModule: boolean;
  private readonly statements: t.Statement[];

  constructor(path: string, text: string) {
    const program = parse(path, text);
    const reading = new Reading(text, program);
    const firstString = reading.nodes.find((node) => node.type === "StringLiteral");
    super(text, styleOf(text, false, firstString && text[firstString.start!]));
    this.reading = reading;
    this.statements = program.body;
    const hasModuleSyntax = program.body.some((node) => /^(?:Import|Export)/.test(node.type));
    const usesCommonJs = reading.nodes.some(
      (node) => node.type === "Identifier" && /^(?:require|exports)$/.test(node.name),
    );
    this.isModule = hasModuleSyntax || !usesCommonJs;
  }

  objects(): Container[] {
    return this.objectsIn(this.exported());
  }

  /** Returns the objects that an expression may give, through functions, lists and conditions. */
  objectsIn(written: t.Node, trail: t.Node[] = []): Container[] {
    const node = this.reading.resolve(written);
    const inner = trail.includes(node) ? [] : originsOf(node);
    if (inner.length === 0) return [expect("object", this.reading.valueOf(node), "the config")];
    return [...new Set(inner.flatMap((source) => this.objectsIn(source, [...trail, node])))];
  }

  /** Lists every object that is written in the file. */
  allObjects(): Container[] {
    const literals = this.reading.nodes.filter((node) => node.type === "ObjectExpression");
    return literals.map((node) => this.reading.valueOf(node) as Container);
  }

  /** Whether a string in the file holds this text. Comments do not count. */
  mentions(text: string): boolean {
    return this.reading.nodes.some((node) => stringValue(node)?.includes(text));
  }

  override get(object: Container, key: string, ...deeper: string[]): Value | undefined {
    if (this.reading.assignedKeys.has(key)) throw new CannotEdit(`\`${key}\` is assigned to later`);
    return super.get(object, key, ...deeper);
  }

  /** Returns the expression after `export default` or `module.exports =`. */
  exported(): t.Node {
    const [first, ...others] = this.reading.nodes.flatMap((node): t.Node[] => {
      if (node.type === "ExportDefaultDeclaration") return [node.declaration];
      return node.type === "AssignmentExpression" && this.codeOf(node.left) === "module.exports" ? [node.right] : [];
    });
    if (!first || others.length > 0) throw new CannotEdit("it has no single `export default` or `module.exports =`");
    return first;
  }

  /** Lists the calls of functions that have one of these names. */
  calls(...names: string[]): t.CallExpression[] {
    const calls = this.reading.nodes.filter((node) => node.type === "CallExpression");
    return calls.filter((call) => names.includes(calleeName(call)!));
  }

  /** Lists the places where the file uses what it imports from a module. */
  usesOf(specifier: string): Span[] {
    const local = this.localNameOf(specifier);
    const isUse = (node: t.Node): boolean =>
      local
        ? node.type === "Identifier" && node.name === local.name && node !== local
        : stringValue(node) === specifier;
    return this.reading.nodes.filter(isUse) as Span[];
  }

  /** Returns the name of a module's default export, and adds the import if the file lacks it. */
  importDefault(specifier: string, wanted: string): string {
    const local = this.localNameOf(specifier);
    if (local) return local.name;
    let name = wanted;
    while (this.reading.nodes.some((node) => node.type === "Identifier" && node.name === name)) name += "_";
    this.addImport(name, specifier);
    return name;
  }

  /** Adds an import. `names` is what stands between `import` and `from`. */
  addImport(names: string, specifier: string): void {
    const { newline } = this.style;
    const source = print(specifier, this.style, "");
    const semicolon = this.statements.some((node) => this.codeOf(node).endsWith(";")) ? ";" : "";
    const line = (this.isModule ? `import ${names} from ${source}` : `const ${names} = require(${source})`) + semicolon;

    const firstOther = this.statements.findIndex((node) => !this.isImport(node));
    const lastImport = (firstOther === -1 ? this.statements : this.statements.slice(0, firstOther)).at(-1);
    if (lastImport)
      this.insert(this.endOfLine(lastImport.end!), newline + line + (this.endsLine(lastImport) ? "" : newline));
    else this.insert(this.startWithComments(this.statements[0]!), line + newline + newline);
  }

  codeOf(node: t.Node): string {
    return this.textOf(node as Span);
  }

  private endsLine(node: t.Node): boolean {
    return /^[\r\n]?$/.test(this.text.charAt(this.endOfLine(node.end!)));
  }

  private localNameOf(specifier: string): t.Identifier | undefined {
    for (const node of this.reading.nodes) {
      if (node.type === "ImportDeclaration" && node.source.value === specifier) return node.specifiers[0]?.local;
      if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") continue;
      const { init } = node;
      if (
        init?.type === "CallExpression" &&
        calleeName(init) === "require" &&
        stringValue(init.arguments[0]) === specifier
      )
        return node.id;
    }
    return undefined;
  }

  private isImport(node: t.Statement): boolean {
    if (node.type !== "VariableDeclaration") return node.type === "ImportDeclaration";
    return /^[^=]*=\s*require\(\S*\)[\w.]*;?$/.test(this.codeOf(node));
  }

  /** Finds where a statement starts with the comments straight above it, which stay with it. */
  private startWithComments(statement: t.Statement): number {
    let start = statement.start!;
    for (const comment of statement.leadingComments?.toReversed() ?? []) {
      if (PRAGMA.test(comment.value) || /\n\s*\n/.test(this.text.slice(comment.end, start))) break;
      start = comment.start!;
    }
    return start;
  }
}

function parse(path: string, text: string): t.Program {
  const babel = lightBabel();
  const dialect = { plugins: [], createParenthesizedExpressions: true };
  try {
    return inDialect(babel, dialect, { path, text }, (options) => babel.parse(text, options)).program;
  } catch (error) {
    const { code, message } = error as ParseError & { code?: string };
    throw new CannotEdit(
      code === "MODULE_NOT_FOUND" ? "@babel/core is not installed yet" : `it does not parse: ${message}`,
    );
  }
}

/** Lists the expressions that a config comes from, if this one only passes it on. */
function originsOf(node: t.Node): t.Node[] {
  if (isFunction(node)) return resultsOf(node);
  if (node.type === "ArrayExpression") return node.elements.filter((item) => item !== null);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  return node.type === "CallExpression" && PASSES_ON.test(calleeName(node) ?? "") ? node.arguments.slice(-1) : [];
}
