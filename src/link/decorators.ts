// Which decorators a merged member ends up with, when it replaces other members or implements a hook.
import type { Span } from "../diagnostics/diagnostic";
import { codeOf } from "../model/spans";
import type { Callable, Member, Parameter } from "../model/summary";
import { packageNameIn } from "../project/specifiers";
import type { Definition, Definitions } from "./definitions";
import { survivorsOf, type Slot } from "./members";

/** A decorator of a member, or of one of its parameters. */
export interface Decorator {
  member: Member;
  span: Span;
  parameter?: Parameter;
}

/** A parameter of a replaced member, and the position of the replacement's parameter that succeeds it. */
export interface Heir {
  member: Member;
  from: number;
  to: number;
}

/** The members whose decorators count: itself, those that it calls through `original`, and its hook's declaration. */
export function decoratorSourcesOf(slot: Slot): Member[] {
  return [...survivorsOf(slot).map(({ member }) => member), ...(slot.hook ? [slot.hook.declarations[0]] : [])];
}

export function isDecorated({ decorators, parameters }: Member): boolean {
  return decorators.length > 0 || parameters.some((parameter) => parameter.decorators.length > 0);
}

/** Returns the decorators of a member, or of one of its parameters. */
export function decoratorsOn(member: Member, parameter?: Parameter): Decorator[] {
  return (parameter ?? member).decorators.map((span) => ({ member, span, parameter }));
}

/**
 * Lists the decorators that a replacement takes over from the members that it builds on, latest first. They describe
 * the member by its name, so each goes to the replacement, unless a later member states it again.
 */
export function lentDecoratorsOf(slot: Slot, definitions: Definitions): Decorator[] {
  const [own, ...earlier] = survivorsOf(slot).map(({ member }) => decoratorsOn(member));
  return earlier.flatMap((decorators, index) => {
    const stated = [own!, ...earlier.slice(0, index)].flat();
    return decorators.filter((each) => !stated.some((other) => isSameDecorator(each, other, definitions)));
  });
}

/** Returns `orm.Column` for `@orm.Column({ … })`. */
export function nameOfDecorator({ member, span }: Decorator): string {
  return /^@\(*([\w$.]*)/.exec(codeOf(member.part.file, span).replace(/\s/g, ""))![1]!;
}

/**
 * Whether two decorators are the same, whatever their arguments. One file may write `@orm.Column` where another has
 * `@Column`, or imports it renamed. Two that have one name differ only if they are known to come from different places.
 */
export function isSameDecorator(a: Decorator, b: Decorator, definitions: Definitions): boolean {
  const [left, right] = [a, b].map((each) => meaningOf(each, definitions)) as [Meaning, Meaning];
  if (!left.names.some((name) => right.names.includes(name))) return false;
  if (left.definition === right.definition) return true;
  const origins = [left, right].map((each) => makerOf(each, definitions));
  return origins.includes(undefined) || origins[0] === origins[1];
}

/** What a decorator is written as: the definition of its first name, and the names that it may go by elsewhere. */
interface Meaning {
  written: string[];
  definition?: Definition;
  names: string[];
}

function meaningOf(decorator: Decorator, definitions: Definitions): Meaning {
  const written = nameOfDecorator(decorator).split(".");
  const definition = definitions.usesIn(decorator.member.part.file, decorator.span)[0]?.definition;
  if (written.length > 1 || !definition || definition.kind === "namespace")
    return { written, definition, names: written.slice(-1) };
  return { written, definition, names: [written[0]!, definition.name === "default" ? definition.id : definition.name] };
}

/** Finds the function of the project that a decorator is, or else who publishes it. A scope's packages share theirs. */
function makerOf({ written, definition }: Meaning, definitions: Definitions): Callable | string | undefined {
  if (definition?.kind !== "external")
    return definition?.kind === "local" ? definition.bindings[0]!.callable : undefined;
  const trace = definitions.trace(definition.request, definition.name === "*" ? written.at(-1)! : definition.name);
  if (trace && !trace.beyond) return trace.binding?.callable;
  const { specifier, statement } = trace?.beyond?.request ?? definition.request;
  const name = packageNameIn(specifier) ?? "";
  return definitions.view.packageOf(statement.file.path).dependencies.has(name) ? name.split("/")[0] : undefined;
}

/** Pairs each parameter with its successor: the one with its name, or else a newly named one in its place. */
export function heirsOf(member: Member, { parameters }: Member): Heir[] {
  const isNew = ({ name }: Parameter): boolean => !name || !member.parameters.some((each) => each.name === name);
  return member.parameters.flatMap(({ name }, from) => {
    const named = name ? parameters.findIndex((each) => each.name === name) : -1;
    if (named >= 0) return { member, from, to: named };
    return parameters[from] && isNew(parameters[from]) ? { member, from, to: from } : [];
  });
}
