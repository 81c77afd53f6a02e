// A config in JavaScript or TypeScript, as an ES module or in CommonJS.
import type { types as t } from "@babel/core";
import { contains } from "../../diagnostics/diagnostic";
import { lightBabel, type ParseError } from "../../syntax/babel";
import { inDialect } from "../../syntax/dialect";
import { spanOf, stringValue } from "../../syntax/nodes";
import { Config } from "./config";
import { Presence } from "./presence";
import { calleeName, passesOn, Reading, resultsOf, setsWholeName, importedModuleOf } from "./reading";
import { print, styleOf } from "./style";
import { CannotEdit, expect, type Container, type Sought, type ConfigValue } from "./values";
import { EXPORTED, isAnyFunction } from "./writes";

/** Comments that have to stay at the top of a file. */
const PRAGMA = /@ts-|@flow|eslint|^\/|licen[cs]e|copyright/i;

export class ScriptConfig extends Config {
  readonly reading: Reading;
  readonly isModule: boolean;
  private readonly statements: t.Statement[];

  constructor(path: string, text: string, open: Reading["open"]) {
    const program = parse(path, text);
    const reading = new Reading(path, text, program, open);
    const firstString = reading.nodes.find((node) => node.type === "StringLiteral");
    super(text, styleOf(text, false, firstString && text[firstString.start!]));
    this.reading = reading;
    this.statements = program.body;
    const hasModuleSyntax = program.body.some((node) => /^(?:Import|Export|TSExport)/.test(node.type));
    const usesCommonJs = reading.nodes.some(
      (node) => node.type === "Identifier" && /^(?:require|exports)$/.test(node.name),
    );
    this.isModule = hasModuleSyntax || !usesCommonJs;
  }

  objects(sought?: Sought): Container[] {
    if (sought && this.has(sought)) return [];
    return [...new Set(this.exported().flatMap((node) => this.objectsIn(node, sought)))];
  }

  /** Does the same for any expression. `name` is what an error calls it. */
  objectsIn(written: t.Node, sought?: Sought, name = "the config", trail: t.Node[] = []): Container[] {
    if (sought && this.hasIn(written, sought)) return [];
    const node = this.reading.resolve(written);
    const inner = trail.includes(node) ? [] : this.originsOf(node);
    if (inner.length === 0) return [expect("object", this.reading.valueOf(node), name)];
    return [...new Set(inner.flatMap((origin) => this.objectsIn(origin, sought, name, [...trail, node])))];
  }

  has(sought: Sought, value?: ConfigValue): boolean {
    return value ? this.hasIn(this.reading.nodeOf(value), sought) : new Presence(this.reading, sought).isInExport();
  }

  hasIn(expression: t.Node, sought: Sought): boolean {
    return new Presence(this.reading, sought).isIn(expression);
  }

  /** Lists every object and every list that is written in the file. */
  containers(): Container[] {
    const literals = this.reading.nodes.filter(({ type }) => type === "ObjectExpression" || type === "ArrayExpression");
    return literals.map((node) => this.reading.valueOf(node)).filter((value) => "entries" in value);
  }

  /** Lists the specifiers of all that the file imports. */
  imports(): string[] {
    return this.reading.nodes.flatMap((node) => importedModuleOf(node) ?? []);
  }

  /** Whether a string in the file holds this text. Comments do not count. */
  mentions(text: string): boolean {
    return this.reading.nodes.some((node) => stringValue(node)?.includes(text));
  }

  override get(object: Container, key: string, ...deeper: string[]): ConfigValue | undefined {
    if (this.reading.assignsTo(key)) throw new CannotEdit(`\`${key}\` is assigned to later`);
    return super.get(object, key, ...deeper);
  }

  /** Lists the expressions after `export default` or `module.exports =` that may be the last to run. */
  exported(): t.Node[] {
    const writes = this.reading.writes.get(EXPORTED)?.filter(setsWholeName) ?? [];
    const lastCertain = writes.findLastIndex(({ block }) => block?.type === "Program");
    const values = writes.slice(Math.max(lastCertain, 0)).flatMap(({ value }) => value ?? []);
    if (values.length === 0) throw new CannotEdit("it has no `export default` or `module.exports =`");
    return values;
  }

  /** Lists the calls of functions that have one of these names. */
  calls(...names: string[]): t.CallExpression[] {
    const calls = this.reading.nodes.filter((node) => node.type === "CallExpression");
    return calls.filter((call) => names.includes(calleeName(call)!));
  }

  /** Whether what the file imports from a module is used anywhere within this value. */
  usesWithin(value: ConfigValue, specifier: string): boolean {
    const isWithin = (node: t.Node): boolean => contains(value, node.start!);
    return this.reading.nodes.some((node) => isWithin(node) && this.reading.moduleOf(node) === specifier);
  }

  /** Returns the name of a module's default export, and adds the import if the file lacks it. */
  importDefault(specifier: string, wanted: string): string {
    const local = this.localNameOf(specifier);
    if (local) return local;
    let name = wanted;
    while (this.reading.nodes.some((node) => node.type === "Identifier" && node.name === name)) name += "_";
    this.addImport(name, specifier);
    return name;
  }

  /** Adds an import. `names` is what stands between `import` and `from`. */
  addImport(names: string, specifier: string): void {
    const { newline } = this.style;
    const source = print(specifier, this.style, "");
    const semicolon = this.reading.nodes.some((node) => this.codeOf(node).endsWith(";")) ? ";" : "";
    const line = (this.isModule ? `import ${names} from ${source}` : `const ${names} = require(${source})`) + semicolon;

    const firstOther = this.statements.findIndex((node) => !this.isImport(node));
    const lastImport = (firstOther === -1 ? this.statements : this.statements.slice(0, firstOther)).at(-1);
    if (lastImport)
      this.insert(this.endOfLine(lastImport.end!), newline + line + (this.endsLine(lastImport) ? "" : newline));
    else this.insert(this.startWithComments(this.statements[0]!), line + newline + newline);
  }

  codeOf(node: t.Node): string {
    return this.textOf(spanOf(node));
  }

  private endsLine(node: t.Node): boolean {
    return /^[\r\n]?$/.test(this.text.charAt(this.endOfLine(node.end!)));
  }

  /** Lists the expressions that a config comes from, if this one only passes it on. */
  private originsOf(node: t.Node): t.Node[] {
    if (isAnyFunction(node)) return resultsOf(node);
    if (node.type === "ArrayExpression") return node.elements.filter((item) => item !== null);
    if (node.type === "SpreadElement") return [node.argument];
    if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
    if (node.type !== "CallExpression") return [];
    if (isAnyFunction(this.reading.resolve(node.callee))) return [node.callee];
    return passesOn(node) || calleeName(node) === "map" ? node.arguments.slice(-1) : [];
  }

  private localNameOf(specifier: string): string | undefined {
    return [...this.reading.writes.values()]
      .flat()
      .find(
        ({ kind, block, value, picked = "default" }) =>
          kind === "declare" &&
          picked === "default" &&
          block?.type === "Program" &&
          value &&
          this.reading.moduleOf(value) === specifier,
      )?.name;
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
