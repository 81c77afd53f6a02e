// What the parts of the interpreter share while they render one text.
import type { Diagnostic, Place } from "../../diagnostics/diagnostic";
import type { XmlShape } from "../values/xml-shape";
import { AmbiguityCheck } from "./ambiguity";
import { JavaSemantics } from "./java/semantics";
import { JavaScriptSemantics } from "./javascript";
import { LIMITS, LimitExceeded, checkLimit } from "./limits";
import { Scope } from "./scope";
import type { Present, Semantics, SemanticsName } from "./semantics";
import type { TemplateParser } from "./syntax/parse";
import { UnstatedSemantics } from "./unstated";
import { Warnings } from "./warnings";

/** What a template is rendered with. */
export interface Environment {
  semantics: SemanticsName | undefined;
  variables: ReadonlyMap<string, unknown>;
  /** Those of one item of `each`. */
  itemVariables: [name: string, value: unknown][];
  /** Objects such as `$sql`, which are found only where one of their functions is called. */
  builtIns: ReadonlyMap<string, object>;
  xml?: XmlShape;
  /** Finds where in the user's JavaScript an error was thrown. */
  placeOf(error: unknown): Place | undefined;
  warn(warning: Diagnostic): void;
}

export class Context {
  readonly isJava: boolean;
  readonly scope: Scope;
  readonly semantics: Semantics;
  /** What is left to try for a method that `semantics` lacks. */
  readonly java: Semantics;
  readonly warnings: Warnings;
  readonly ambiguity: AmbiguityCheck;
  #steps = 0;

  constructor(
    readonly parser: TemplateParser,
    readonly environment: Environment,
    /** Whether it is the `where` option that is evaluated. */
    readonly isWhere = false,
  ) {
    const { semantics, xml } = environment;
    this.isJava = semantics === "java";
    this.scope = new Scope(environment.variables);
    for (const [name, value] of environment.itemVariables) this.scope.set(name, { value });
    this.warnings = new Warnings(environment.warn, semantics === undefined);
    this.java = new JavaSemantics(xml);
    const stated = this.isJava ? this.java : new JavaScriptSemantics(xml);
    this.semantics = semantics ? stated : new UnstatedSemantics(xml, this.warnings);
    this.ambiguity = new AmbiguityCheck(this.warnings, stated);
  }

  /** The place of the reference or directive at work. */
  get at(): Place {
    return this.warnings.at;
  }

  set at(place: Place) {
    this.warnings.at = place;
  }

  print(value: Present): string {
    const text = this.semantics.print(value);
    this.ambiguity.printed(value);
    return text;
  }

  countSteps(count: number): void {
    if ((this.#steps += count) > LIMITS.steps) throw new LimitExceeded("steps");
  }

  /** Refuses steps that are still to come, if they would pass the limit. */
  expectSteps(count: number): void {
    checkLimit("steps", this.#steps + count);
  }
}
