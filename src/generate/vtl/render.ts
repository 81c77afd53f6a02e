// velocityjs, made strict: where it would print a name as it stands or skip a loop, this reports the place.
import type { Place } from "../../diagnostics/diagnostic";
import { invalidReference, templateFailed, undefinedName } from "../../diagnostics/template-catalogue";
import { Fault, causeOf } from "../fault";
import type { XmlShape } from "../xml";
import { type Branch, Engine, type Loop, type Operation, type Reference, type Step, regrouped } from "./engine";
import { type LineNode, type Surroundings, type TemplateNode, type VtlNode, parseTemplate } from "./parse";
import { areEqual, isTrue, javaMethod, listOf, propertyOf } from "./values";

export interface RenderOptions extends Surroundings {
  xml?: XmlShape;
  /** Where in the user's JavaScript an error was thrown. */
  placeOf(error: unknown): Place | undefined;
}

/** What a reference may lack: nothing, a property, or even its variable. */
type Tolerance = "none" | "property" | "variable";

const MOST_NAMES_LISTED = 20;

export function render(nodes: TemplateNode[], variables: object, options: RenderOptions): string {
  const renderer = new StrictRenderer(nodes, options);
  try {
    return renderer.render(Object.assign(Object.create(null) as object, variables));
  } catch (error) {
    if (error instanceof Fault) throw error;
    const thrownAt = options.placeOf(error);
    const places = thrownAt ? [renderer.at(), { ...thrownAt, label: "thrown here" }] : [renderer.at()];
    throw new Fault(
      templateFailed(
        places,
        `This failed: ${causeOf(error)}`,
        "Correct the call, or the value that the model gives it.",
      ),
    );
  }
}

class StrictRenderer extends Engine {
  /** The place of the reference or directive at work. */
  at!: () => Place;
  readonly #nodes: TemplateNode[];
  readonly #options: RenderOptions;
  #tolerance: Tolerance = "none";

  constructor(nodes: TemplateNode[], options: RenderOptions) {
    super(nodes);
    this.#nodes = nodes;
    this.#options = options;
    this.defines = Object.create(null) as Record<string, TemplateNode[]>;
  }

  override renderAstList(nodes = this.#nodes, contextId?: string): string {
    super.renderAstList([], contextId);
    let text = "";
    for (const node of nodes) {
      if (this.runState.break || this.runState.stop) break;
      if (typeof node === "string") {
        text += node;
        continue;
      }
      const head = (Array.isArray(node) ? node[0] : node) as VtlNode;
      this.at = head.at ?? this.at;
      if (head.type === "stop") this.runState.stop = true;
      else if (head.type === "line") text += this.#line(head as LineNode);
      else text += super.renderAstList([node], this.contextId);
    }
    return text;
  }

  /** Without its macro's id, a `#set` of a parameter changes that parameter, as in Velocity. */
  override eval(nodes: TemplateNode[], locals: object): string {
    return super.eval(nodes, locals);
  }

  override evalStr(text: string): string {
    const nodes = parseTemplate({ path: "", text }, this.#options, this.at);
    return this.#tolerating("none", () => this.renderAstList(nodes, this.contextId));
  }

  override getBlockIf(block: TemplateNode[]): string {
    const branches: { head: Branch; body: TemplateNode[] }[] = [];
    for (const node of block) {
      if (["if", "elseif", "else"].includes((node as VtlNode).type)) branches.push({ head: node as Branch, body: [] });
      else branches.at(-1)!.body.push(node);
    }
    const taken = branches.find(({ head }) => {
      this.at = head.at!;
      return !head.condition || this.#test(head.condition);
    });
    return taken ? this.renderAstList(taken.body, this.contextId) : "";
  }

  override getBlockEach([head, ...body]: TemplateNode[]): string {
    const { from, to } = head as Loop;
    const lastStep = (from as Reference).path?.at(-1);
    const mayBeAbsent = lastStep?.type === "property" && this.#options.xml?.tags.has(lastStep.id);
    const value = this.#tolerating(mayBeAbsent ? "property" : "none", () => this.getLiteral(from));
    const items = listOf(value, this.#options.xml);
    if (!items) {
      const problem = `\`#foreach\` needs a list or an object, but got the ${typeof value} ${String(value)}`;
      throw new Fault(templateFailed([this.at()], problem, "Make it a list in the model."));
    }

    const parent = this.getLocal({ id: "foreach" }).value || undefined;
    let text = "";
    for (const [index, item] of items.entries()) {
      const last = index === items.length - 1;
      const foreach = { index, count: index + 1, first: index === 0, last, hasNext: !last, parent };
      text += this.eval(body, { foreach, velocityCount: index + 1, velocityHasNext: !last, [to]: item });
      if (this.runState.break) break;
    }
    this.runState.break = false;
    return text;
  }

  override getExpression(node: VtlNode): unknown {
    if (node.type !== "math") return this.getLiteral(node);
    const { operator, expression } = regrouped(node as Operation);
    const [left, right] = expression as [VtlNode, VtlNode];
    switch (operator) {
      case "not":
        return !this.#test(left);
      case "&&":
        return this.#test(left) && this.#test(right);
      case "||":
        return this.#test(left) || this.#test(right);
      case "==":
      case "!=": {
        const tolerance = expression.some(({ type, value }) => type === "bool" && value === "null")
          ? "variable"
          : "property";
        const equal = this.#tolerating(tolerance, () => areEqual(this.getExpression(left), this.getExpression(right)));
        return equal === (operator === "==");
      }
      default:
        return super.getExpression(node);
    }
  }

  override getReferences(reference: Reference, isPrinted = false): unknown {
    // The engine's parser lets a bare word pass as an argument.
    if (reference.type !== "references") throw new Fault(invalidReference(this.at()));
    const { id, args, path = [], leader } = reference;
    const local = this.getLocal(reference);
    const defined = local.isLocal ? undefined : this.defines[id];
    let value = local.isLocal ? local.value : defined ? this.renderAstList(defined, this.contextId) : this.context[id];
    let name = `$${id}`;

    const absent = (state: string, holder: unknown, isTolerated: boolean): unknown => {
      if (leader === "$!" || isTolerated) return isPrinted ? "" : undefined;
      const known = typeof holder === "object" && holder && !Array.isArray(holder) ? Object.keys(holder) : [];
      throw new Fault(undefinedName(this.at(), name, state, known.slice(0, MOST_NAMES_LISTED)));
    };

    if (value === undefined) {
      const isDeclared = local.isLocal || id in this.context;
      if (isDeclared && !isPrinted && path.length === 0) return undefined;
      const isTolerated = isDeclared
        ? this.#tolerance !== "none"
        : this.#tolerance === "variable" && path.length === 0 && args === undefined;
      return absent(
        "not defined",
        Object.assign({}, ...this.conditions.map((scope) => this.local[scope]), this.context),
        isTolerated,
      );
    }
    if (args !== undefined) value = this.#call({ [id]: value }, id, args, name);

    for (const step of path) {
      const holder = value;
      if (holder === null || holder === undefined) return absent(String(holder), undefined, this.#tolerance !== "none");
      [value, name] = this.#follow(holder, step, name);
      if (value === undefined && step.type !== "method")
        return absent("not defined", holder, this.#tolerance !== "none");
    }

    if (typeof value === "function" && (isPrinted || this.#tolerance !== "none")) {
      throw new Fault(templateFailed([this.at()], `\`${name}\` is a function`, "Call it, with parentheses."));
    }
    if (!isPrinted) return value;
    if (typeof (value as Partial<Promise<unknown>> | undefined)?.then === "function") {
      throw new Fault(templateFailed([this.at()], `\`${name}\` gave a promise`, "Make the helper synchronous."));
    }
    return value ?? absent(String(value), undefined, false);
  }

  #follow(holder: NonNullable<unknown>, step: Step, name: string): [value: unknown, name: string] {
    if (step.type === "content") throw new Fault(invalidReference(this.at()));
    if (step.type === "property") return [propertyOf(holder, step.id), `${name}.${step.id}`];
    if (step.type === "method")
      return [this.#call(holder, step.id, step.args, `${name}.${step.id}`), `${name}.${step.id}()`];
    const key = this.#tolerating("none", () => this.getLiteral(step.id));
    const list =
      typeof key === "number" && (this.#options.xml || Array.isArray(holder)) && listOf(holder, this.#options.xml);
    return [list ? list.at(key) : propertyOf(holder, String(key)), `${name}[${JSON.stringify(key)}]`];
  }

  /** The engine's own call adds an `eval` key to the receiver, which would then show in loops over the model. */
  #call(receiver: NonNullable<unknown>, method: string, args: VtlNode[] | false | undefined, name: string): unknown {
    const params = (args || []).map((node) => this.#tolerating("none", () => this.getLiteral(node)));
    const own = propertyOf(receiver, method);
    if (typeof own === "function") return own.apply(receiver, params);
    const java = javaMethod(receiver, method, this.#options.xml);
    if (java) return java(params[0]);

    const call = { property: method, context: receiver, params };
    const handler = typeof receiver === "object" && this.config.customMethodHandlers.find(({ match }) => match(call));
    if (handler) return handler.resolve(call);
    throw new Fault(undefinedName(this.at(), name, "not a function", []));
  }

  #test(condition: VtlNode): boolean {
    const { operator, expression } = condition as Operation;
    if (operator === "parenthesis") return this.#test(expression[0]!);
    const tolerance = condition.type === "references" ? "variable" : "property";
    return isTrue(this.#tolerating(tolerance, () => this.getExpression(condition)));
  }

  #tolerating<T>(tolerance: Tolerance, work: () => T): T {
    const outer = this.#tolerance;
    this.#tolerance = tolerance;
    const result = work();
    this.#tolerance = outer;
    return result;
  }

  /** Whole lines bring their own indent and line break, and no text needs neither. */
  #line({ indent, body, ending }: LineNode): string {
    const text = this.renderAstList(body, this.contextId);
    return text === "" || text.endsWith("\n") ? text : indent + text + ending;
  }
}
