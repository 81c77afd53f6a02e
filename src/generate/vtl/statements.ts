// Runs the statements of a template.
import type { Place } from "../../diagnostics/diagnostic";
import { undefinedName } from "../../diagnostics/template-catalogue";
import { Fault } from "../fault";
import { plain } from "../values/spelled";
import type { Context } from "./context";
import { Evaluator, type Rendering } from "./evaluate";
import { checkLimit, withinSize } from "./limits";
import { Refusal } from "./refusal";
import { Block, type Frame, type Variable } from "./scope";
import type { Expression, Node, Statement, StatementOf } from "./syntax/nodes";

/** The variable `$foreach`. */
interface Loop {
  index?: number;
  count?: number;
  first?: boolean;
  last?: boolean;
  hasNext?: boolean;
  parent?: Loop;
}

/** What is being left early: the whole template, the nearest loop or macro, or one certain loop. */
type Exit = { at: Place; target: "template" | "nearest" | Loop };

export class Renderer implements Rendering {
  readonly evaluator: Evaluator;
  readonly #context: Context;
  readonly #loops: Loop[] = [];
  #exit: Exit | undefined;
  #depth = 0;

  constructor(context: Context) {
    this.#context = context;
    this.evaluator = new Evaluator(context, this);
  }

  render(nodes: Node[]): string {
    let text = "";
    for (const node of nodes) {
      if (this.#exit) break;
      text += typeof node === "string" ? node : this.#statement(node);
      checkLimit("size", text.length);
    }
    return text;
  }

  renderBlock({ body }: Block): string {
    const { at } = this.#context;
    const text = this.#enter(body);
    this.#context.at = at;
    return text;
  }

  #statement(node: Statement): string {
    const context = this.#context;
    context.at = node.at;
    context.countSteps(1);
    switch (node.type) {
      case "print": {
        const value = this.evaluator.evaluate(node.reference, "print");
        return value === undefined || value === null ? "" : context.print(value);
      }
      case "if":
        return this.#choose(node);
      case "foreach":
        return this.#loop(node);
      case "call":
        return this.#call(node);
      case "parse":
        return this.#enter(node.body);
      case "line":
        return this.#line(node);
      case "set":
        this.#set(node);
        return "";
      case "define":
        if (context.isJava) context.scope.set(node.name, { value: new Block(node.body) });
        else context.scope.define(node.name, new Block(node.body));
        return "";
      case "break":
        this.#exit = { at: node.at, target: node.loop ? this.#runningLoop(node.loop) : "nearest" };
        return "";
      case "stop":
        this.#exit = { at: node.at, target: "template" };
        return "";
      case "difference":
        context.warnings.differs(node.problem);
        return "";
    }
  }

  /** Renders a macro, a block or a parsed file. In Velocity a `#break` leaves only that, and not the loop around it. */
  #enter(body: Node[]): string {
    const context = this.#context;
    checkLimit("depth", ++this.#depth);
    const text = this.render(body);
    this.#depth--;
    if (this.#exit?.target === "nearest") {
      context.warnings.differs("leaves only the macro, block or parsed file at this `#break`", this.#exit.at);
      if (context.isJava) this.#exit = undefined;
    }
    return text;
  }

  #choose({ branches }: StatementOf<"if">): string {
    const { warnings } = this.#context;
    const [taken, differences] = warnings.holding(() =>
      branches.find(({ at, condition }) => {
        this.#context.at = at;
        return !condition || this.evaluator.test(condition);
      }),
    );
    // `#if($list.add($item))#end` only hides a result.
    if (branches.some(({ body }) => body.length > 0)) warnings.release(differences);
    return taken ? this.render(taken.body) : "";
  }

  #loop(node: StatementOf<"foreach">): string {
    const context = this.#context;
    const items = this.#itemsOf(node.items);
    if (items.length === 0) return this.render(node.otherwise ?? []);

    const size = items.length;
    const loop: Loop = { parent: this.#loops.at(-1) };
    Object.defineProperty(loop, "topmost", { value: this.#loops[0] ?? loop });
    this.#loops.push(loop);
    const frame: Frame = new Map([["foreach", { value: loop }]]);
    let text = "";
    for (let index = 0; index < items.length && !this.#exit; index++) {
      context.at = node.at;
      context.countSteps(1);
      if (context.isJava && items.length !== size)
        throw new Refusal("This loop's own list or map was changed in it", "Collect the changes in another list.");
      this.#startTurn(loop, frame, index, items.length);
      frame.set(node.name, { value: items[index] });
      text += context.scope.within(frame, () => this.render(node.body));
      context.at = node.at;
      withinSize(text);
    }
    this.#loops.pop();
    if (this.#exit?.target === "nearest" || this.#exit?.target === loop) this.#exit = undefined;
    return text;
  }

  #itemsOf(expression: Expression): readonly unknown[] {
    const { semantics, environment } = this.#context;
    const lastStep = expression.type === "reference" ? expression.steps.at(-1) : undefined;
    const mayBeAbsent = lastStep?.type === "property" && environment.xml?.tags.has(lastStep.name);
    const value = this.evaluator.evaluate(expression, mayBeAbsent ? "operand" : "value");
    const items = semantics.items(value);
    if (items) return items;
    const problem = `\`#foreach\` needs a list or an object, but got the ${typeof plain(value)} ${String(value)}`;
    throw new Refusal(problem, "Make it a list in the model.");
  }

  #startTurn(loop: Loop, frame: Frame, index: number, size: number): void {
    loop.index = index;
    loop.count = index + 1;
    loop.first = index === 0;
    loop.last = loop.count === size;
    loop.hasNext = !loop.last;
    if (!this.#context.isJava)
      frame.set("velocityCount", { value: loop.count }).set("velocityHasNext", { value: loop.hasNext });
  }

  #runningLoop(expression: Expression): Loop {
    const loop = this.evaluator.evaluate(expression, "value") as Loop;
    if (this.#loops.includes(loop)) return loop;
    throw new Refusal(
      "`#break` needs a loop that is running",
      "Write `#break`, `#break($foreach)` or `#break($foreach.parent)`.",
    );
  }

  #call({ name, args, body, at }: StatementOf<"call">): string {
    const context = this.#context;
    const macro = context.parser.macros.get(name);
    if (!macro) throw new Fault(undefinedName(at, `#${name}`, "not defined", []));

    // Velocity renders a call's body each time that the macro uses it, with the macro's variables.
    const block = body && new Block(body);
    const bodyContent =
      block && !context.isJava ? context.scope.recording(() => this.renderBlock(block)) : { value: block };
    const given: Frame = new Map();
    for (const [index, { name: parameter, fallback }] of macro.parameters.entries()) {
      const argument = args[index] ?? fallback;
      given.set(parameter, argument ? this.#variableOf(argument) : { value: undefined });
    }

    const frame: Frame = new Map([["bodyContent", bodyContent], ...given]);
    const text = context.scope.within(frame, () => this.#enter(macro.body));
    for (const [parameter, { value }] of given)
      if (!Object.is(frame.get(parameter)!.value ?? null, value ?? null))
        this.#leak(parameter, frame.get(parameter)!, macro.at);
    return text;
  }

  /** Deals with a parameter that its macro has set, which in Velocity keeps the new value after the call. */
  #leak(name: string, variable: Variable, at: Place): void {
    const { scope, warnings, isJava } = this.#context;
    if (isJava) return scope.set(name, variable);
    const outer = scope.get(name);
    const [, differences] = warnings.holding(() =>
      warnings.differs(`keeps this macro's \`$${name}\` after the call`, at),
    );
    if (outer && !Object.is(outer.value, variable.value)) scope.set(name, { value: outer.value, differences });
  }

  #set({ target, value }: StatementOf<"set">): void {
    const { scope, semantics, isJava, warnings } = this.#context;
    const step = target.steps.at(-1);
    if (!step && scope.get(target.name)?.value instanceof Block) warnings.differs("lets `#set` replace a `#define`");
    if (!step) return scope.set(target.name, this.#variableOf(value));

    const assigned = this.evaluator.evaluate(value, "value");
    if (!isJava && typeof plain(scope.get(target.name)?.value) !== "object") {
      warnings.differs(`does not create \`$${target.name}\` to set a property of it`);
      scope.set(target.name, { value: {} });
    }
    const holder = this.evaluator.evaluate({ ...target, steps: target.steps.slice(0, -1) }, "alternate");
    semantics.assign(holder, step.type === "index" ? this.evaluator.evaluate(step.key, "value") : step.name, assigned);
  }

  #variableOf(expression: Expression): Variable {
    const [value, differences] = this.#context.warnings.holding(() => this.evaluator.evaluateForVariable(expression));
    return { value, differences };
  }

  /** Renders an optional line. Whole lines bring their own indent and line break, and no text needs neither. */
  #line({ at, body, margins: { indent, ending, java } }: StatementOf<"line">): string {
    const inner = this.render(body);
    const isBare = inner === "" || inner.endsWith("\n");
    const [before, after] = isBare ? ["", ""] : [indent, ending];
    if (before !== java.indent || after !== (java.ending ?? after))
      this.#context.warnings.differs(`${isBare ? "keeps" : "drops"} the indent or the line break of this line`, at);
    return before + inner + after;
  }
}
