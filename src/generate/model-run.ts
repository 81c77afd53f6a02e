// Renders one entry of the `generate` option for one of its models.
import path from "node:path";
import { type Diagnostic, type FileText, type Place, wholeFile } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { invalidOutput, variableClash } from "../diagnostics/template-catalogue";
import { destinationProblem, isInside } from "./destination";
import type { TemplateOutput } from "./entry";
import { js, sql } from "./escaping";
import { Fault } from "./fault";
import { withLineFeeds } from "./inputs";
import { type Item, itemsAt } from "./models/items";
import { type Model, readModel } from "./models/model";
import { Refs } from "./models/refs";
import type { EntrySetup } from "./setup";
import { entriesOf } from "./values/collections";
import type { Environment } from "./vtl/context";
import { holds, render } from "./vtl/render";
import type { Node } from "./vtl/syntax/nodes";
import { TemplateParser } from "./vtl/syntax/parse";

type Warn = (warning: Diagnostic) => void;
type Renders<Result> = (environment: Environment) => Result;

export class ModelRun {
  /** Without `each`, the one item is undefined. */
  readonly items: (Item | undefined)[];
  readonly #setup: EntrySetup;
  readonly #model: Model;
  readonly #refs: Refs;
  readonly #variables: Map<string, unknown>;
  readonly #warn: Warn;
  readonly #isWanted: Renders<boolean>;
  readonly #destination: Renders<string>;
  readonly #templateName: Renders<string>;
  readonly #templates = new Map<string, { path: string; render: Renders<string> }>();

  /** Reads the model and parses the options. `warn` takes the warnings that no item is to blame for. */
  constructor(setup: EntrySetup, file: FileText, warn: Warn) {
    const { entry, files, modules, template } = (this.#setup = setup);
    this.#warn = warn;
    this.#model = readModel(file, files, modules);
    this.#refs = new Refs(this.#model, files);
    this.#variables = this.#sharedVariables();
    this.#templateName = template ? () => entry.template : this.#parseOption(entry.template).render;
    if (template) this.#template(entry.template);
    this.#destination = this.#parseOutput();
    this.#isWanted = entry.where === undefined ? () => true : this.#parseWhere(entry.where);
    this.items = entry.each === undefined ? [undefined] : itemsAt(this.#model, entry.each, this.#refs);
  }

  /** Renders the output of one item. Returns undefined if `where` leaves it out. */
  outputFor(item: Item | undefined, warn: Warn): TemplateOutput | undefined {
    const { entry, modules } = this.#setup;
    const itemVariables: Environment["itemVariables"] = item ? [[entry.as ?? "item", item.value]] : [];
    if (item && entry.keyAs) itemVariables.push([entry.keyAs, item.key]);
    const environment: Environment = {
      semantics: entry.semantics,
      variables: this.#variables,
      itemVariables,
      builtIns: new Map(Object.entries({ sql, refs: this.#refs.functions })),
      xml: this.#model.xml,
      placeOf: (error) => modules.placeOf(error),
      warn,
    };
    if (!this.#isWanted(environment)) return undefined;

    const template = this.#template(this.#templateName(environment));
    return {
      path: this.#destination(environment),
      text: withLineFeeds(template.render(environment)),
      template: template.path,
      model: this.#model.file.path,
      ...(item && { item: item.label }),
    };
  }

  #sharedVariables(): Map<string, unknown> {
    const { helpers, entry, files } = this.#setup;
    const { variables, file } = this.#model;
    const clash = Object.keys(helpers).find(
      (name) => Object.hasOwn(variables, name) && variables[name] !== helpers[name],
    );
    if (clash)
      throw new Fault(
        variableClash([wholeFile(path.resolve(files.root, entry.helpers!)), wholeFile(file.path)], clash),
      );
    return new Map([["js", js], ...(entriesOf(variables) as [string, unknown][]), ...Object.entries(helpers)]);
  }

  #template(name: string): { path: string; render: Renders<string> } {
    if (!this.#templates.has(name)) {
      const { files, entry } = this.#setup;
      const file = this.#setup.template ?? files.required("template", name, entry.template);
      const parser = this.#parser();
      const nodes = parser.parseFile(file);
      for (const warning of parser.warnings) this.#warn(warning);
      this.#templates.set(name, { path: file.path, render: (environment) => render(nodes, parser, environment) });
    }
    return this.#templates.get(name)!;
  }

  #parseOption(value: string): { at: Place; nodes: Node[]; render: Renders<string> } {
    const at = this.#setup.files.placeOf(value);
    const parser = this.#parser();
    const nodes = parser.parseValue(value, "option", at);
    return { at, nodes, render: (environment) => render(nodes, parser, environment) };
  }

  #parseWhere(where: string): Renders<boolean> {
    const at = this.#setup.files.placeOf(where);
    const parser = this.#parser();
    const condition = parser.parseCondition(where, at);
    return (environment) => holds(condition, at, parser, environment);
  }

  #parseOutput(): Renders<string> {
    const { root } = this.#setup.files;
    const output = this.#parseOption(this.#setup.entry.output);
    const folder = statedFolder(root, output.nodes);
    return (environment) => {
      const name = output.render(environment);
      const file = resolveOutput(root, name);
      const leavesFolder = isInside(folder, file)
        ? undefined
        : `leaves the folder ${relativePath(root, folder)}, which \`output\` states`;
      const problem = nameProblem(name) ?? destinationProblem(root, file) ?? leavesFolder;
      if (problem) throw new Fault(invalidOutput([output.at], name, problem));
      return file;
    };
  }

  #parser(): TemplateParser {
    const { files, entry } = this.#setup;
    return new TemplateParser({
      inputs: files,
      semantics: entry.semantics,
      isFunction: (name) => typeof this.#variables.get(name) === "function",
      isVariable: (name) => this.#variables.has(name) || name === (entry.as ?? "item") || name === entry.keyAs,
    });
  }
}

/** Returns the folder that `output` names before its first reference, or the one that its own `..` leads up to. */
function statedFolder(root: string, nodes: Node[]): string {
  // A NUL stands for each value.
  const pieces = nodes.map((node) => (typeof node === "string" ? node : node.type === "difference" ? "" : "\0"));
  const written = pieces.join("");
  const sample = resolveOutput(root, written.replaceAll("\0", "value"));
  let folder = resolveOutput(root, written.replace(/[^\\/\0]*(?:\0.*)?$/s, ""));
  while (!isInside(folder, sample) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return folder;
}

function resolveOutput(root: string, name: string): string {
  return path.resolve(root, name.replaceAll("\\", "/"));
}

function nameProblem(name: string): string | undefined {
  if (/\p{Cc}/u.test(name)) return "holds a control character";
  return /(^|[\\/])\.{0,2}$/.test(name) ? "has no file name" : undefined;
}
