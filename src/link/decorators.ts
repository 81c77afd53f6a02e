// Which decorators a merged member ends up with, when it replaces other members or implements a hook.
import type { Span } from "../diagnostics/diagnostic";
import { codeOf } from "../model/spans";
import type { Member, Parameter } from "../model/summary";
import { survivorsOf, type Slot } from "./members";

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

/** Returns `orm.Column` for `@orm.Column({ … })`. */
export function nameOfDecorator({ part }: Member, decorator: Span): string {
  return /^@\(*([\w$.]*)/.exec(codeOf(part.file, decorator).replace(/\s/g, ""))![1]!;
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
