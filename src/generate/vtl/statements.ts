// Runs the statements of a template.
import type { Place } from "../../diagnostics/diagnostic";
import { undefinedName } from "../../diagnostics/template-catalogue";
import { Fault } from "../fault";
import { isPromise } from "../values/collections";
import { plain } from "../values/spelled";
import type { Context } from "./context";
import { Evaluator, type Rendering } from "./evaluate";
import { leastStepsOfTurn } from "./least-steps";
import { checkLimit } from "./limits";
import { Refusal, unawaited } from "./refusal";
import { Block, type Variable } from "./scope";
import type { Expression, Node, Statement, StatementOf } from "./syntax/nodes";

/** The variable `$foreach`. */
interface Loop {
  index: number;
  count: number;
  first: boolean;
  last: boolean;
  hasNext: boolean;
  parent: Loop | undefined;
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
    const items = this.#itemsOf(node.items);
    if (items.length === 0) return this.render(node.otherwise ?? []);

    const { scope, isJava } = this.#context;
    const loop: Loop = { parent: this.#loops.at(-1), index: 0, count: 1, first: true, last: false, hasNext: true };
    Object.defineProperty(loop, "topmost", { value: this.#loops[0] ?? loop });
    const locals = ["foreach", ...(isJava ? [] : ["velocityCount", "velocityHasNext"]), node.name];
    this.#loops.push(loop);
    for (const name of locals) scope.addLocal(name, { value: loop });
    const text = this.#turns(node, loop, items);
    for (const name of locals) scope.removeLocal(name);
    this.#loops.pop();
    if (this.#exit?.target === "nearest" || this.#exit?.target === loop) this.#exit = undefined;
    return text;
  }

  #turns({ at, name, body }: StatementOf<"foreach">, loop: Loop, items: readonly unknown[]): string {
    const context = this.#context;
    const { scope, isJava } = context;
    const size = items.length;
    // Adding each turn to one string would build a chain of millions of pieces, which is slow to collect.
    const texts: string[] = [];
    let length = 0;
    context.at = at;
    if (!context.parser.hasExits) context.expectSteps(size * leastStepsOfTurn(body));
    for (let index = 0; index < items.length && !this.#exit; index++) {
      context.countSteps(1);
      if (isJava && items.length !== size)
        throw new Refusal("This loop's own list or map was changed in it", "Collect the changes in another list.");
      loop.index = index;
      loop.count = index + 1;
      loop.first = index === 0;
      loop.last = loop.count === items.length;
      loop.hasNext = !loop.last;
      if (!isJava) {
        scope.set("velocityCount", { value: loop.count });
        scope.set("velocityHasNext", { value: loop.hasNext });
      }
      scope.set(name, { value: items[index] });
      const text = this.render(body);
      if (text) texts.push(text);
      context.at = at;
      checkLimit("size", (length += text.length));
    }
    return texts.join("");
  }

  #itemsOf(expression: Expression): readonly unknown[] {
    const { semantics, environment } = this.#context;
    const last = expression.type === "reference" ? expression.accesses.at(-1) : undefined;
    const mayBeAbsent = last?.type === "property" && environment.xml?.tags.has(last.name);
    const value = this.evaluator.evaluate(expression, mayBeAbsent ? "operand" : "value");
    if (isPromise(value)) throw unawaited("The list of this `#foreach`");
    const items = semantics.items(value);
    if (items) return items;
    const problem = `\`#foreach\` needs a list or an object, but got the ${typeof plain(value)} ${String(value)}`;
    throw new Refusal(problem, "Make it a list in the model.");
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
    const { scope } = context;
    const { parameters } = macro;
    const given = parameters.map(({ fallback }, index) => {
      const argument = args[index] ?? fallback;
      return argument ? this.#variableOf(argument) : { value: undefined };
    });

    // In Velocity a call with no body still sees that of the call around it.
    const hasOwnBody = block || !context.isJava;
    if (hasOwnBody) scope.addLocal("bodyContent", bodyContent);
    parameters.forEach((parameter, index) => scope.addLocal(parameter.name, given[index]!));
    const text = this.#enter(macro.body);
    parameters.forEach((parameter, index) => {
      const last = scope.removeLocal(parameter.name);
      if (!Object.is(last.value ?? null, given[index]!.value ?? null)) this.#leak(parameter.name, last, macro.at);
    });
    if (hasOwnBody) scope.removeLocal("bodyContent");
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
    const access = target.accesses.at(-1);
    if (!access && scope.get(target.name)?.value instanceof Block) warnings.differs("lets `#set` replace a `#define`");
    if (!access) return scope.set(target.name, this.#variableOf(value));

    const assigned = this.evaluator.evaluate(value, "value");
    if (!isJava && typeof plain(scope.get(target.name)?.value) !== "object") {
      warnings.differs(`does not create \`$${target.name}\` to set a property of it`);
      scope.set(target.name, { value: {} });
    }
    const holder = this.evaluator.evaluate({ ...target, accesses: target.accesses.slice(0, -1) }, "alternate");
    semantics.assign(
      holder,
      access.type === "index" ? this.evaluator.evaluate(access.key, "value") : access.name,
      assigned,
    );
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
