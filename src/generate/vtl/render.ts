// Renders a parsed template, and gives each failure its place.
import type { Place } from "../../diagnostics/diagnostic";
import { templateFailed } from "../../diagnostics/template-catalogue";
import { Fault, causeOf } from "../fault";
import { Context, type Environment } from "./context";
import { LimitExceeded } from "./limits";
import { Refusal } from "./refusal";
import { Renderer } from "./statements";
import type { Expression, Node } from "./syntax/nodes";
import type { TemplateParser } from "./syntax/parse";

export function render(nodes: Node[], parser: TemplateParser, environment: Environment): string {
  const context = new Context(parser, environment);
  return located(context, () => new Renderer(context).render(nodes));
}

/** Evaluates the `where` option. */
export function holds(condition: Expression, at: Place, parser: TemplateParser, environment: Environment): boolean {
  const context = new Context(parser, environment, true);
  context.at = at;
  return located(context, () => new Renderer(context).evaluator.test(condition));
}

/** Gives whatever `work` throws the place that the template had reached. */
function located<Result>(context: Context, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Fault) throw thrown;
    const thrownAt = context.environment.placeOf(thrown);
    const error = !thrownAt && /call stack/.test(causeOf(thrown)) ? new LimitExceeded("depth") : thrown;
    if (error instanceof Refusal)
      throw new Fault(templateFailed([context.at], error.message, error.fix), error instanceof LimitExceeded);
    const places = thrownAt ? [context.at, { ...thrownAt, label: "thrown here" }] : [context.at];
    const fix = "Correct the call, or the value that the model gives it.";
    throw new Fault(templateFailed(places, `This failed: ${causeOf(error)}`, fix));
  }
}
