// Pairs each hook's declaration with its implementation.
import { codeOf, textOf, within } from "../model/spans";
import type { Member, Parameter } from "../model/summary";

export interface Hook {
  name: string;
  isStatic: boolean;
  /** Several for overloads, or when it is declared twice. */
  declarations: [Member, ...Member[]];
  /** The bodies that survive `@fallback`, before any is replaced. */
  implementations: Member[];
}

export function isHookSide(member: Member): boolean {
  const isCallable = ["method", "get", "set", "constructor"].includes(member.kind);
  return isCallable && member.tags.has("partial") && member.part.kind === "class" && member.name !== undefined;
}

/** The declarations among members of one name and kind. */
export function declarationsAmong(members: Member[]): Member[] {
  const marked = members.filter(isHookSide);
  const bodyless = marked.filter((member) => !member.body);
  if (bodyless.length > 0) return bodyless;
  const empty = marked.find((member) => member.body?.isEmpty && !member.tags.has("replace"));
  return empty ? [empty] : [];
}

export function parametersOf({ parameters }: Member): Parameter[] {
  return parameters.filter(({ name }) => name !== "this");
}

export function returnTypeOf(member: Member): string | undefined {
  return member.returnType && codeOf(member.part.file, member.returnType).replace(/\s+/g, "");
}

/** Why the hook must be implemented, or undefined if it is optional. */
export function whyRequired({ declarations }: Hook): string | undefined {
  for (const declaration of declarations) {
    const { kind, tags, isOptional, accessibility } = declaration;
    const returnType = returnTypeOf(declaration) ?? "void";
    if (kind !== "method") return kind === "constructor" ? "it is a constructor" : "it is an accessor";
    if (tags.has("required")) return "it is tagged @required";
    if (accessibility && accessibility !== "private") return `it is ${accessibility}`;
    if (!isOptional && returnType !== "void" && returnType !== "Promise<void>") return `it returns ${returnType}`;
  }
  return undefined;
}

/**
 * Whether a hook returns a promise. JavaScript has no return types, so there `async` on the declaration says it, or its
 * doc comment.
 */
export function returnsPromise({ declarations }: Hook): boolean {
  return declarations.every((member) =>
    member.returnType
      ? returnTypeOf(member) === "Promise<void>"
      : member.isAsync || /@returns?\s*\{Promise<void>\}/.test(docOf(member)),
  );
}

/** Whether every declaration is written `*name()`, so that callers iterate over the result. */
export function isGenerator({ declarations }: Hook): boolean {
  return declarations.every(({ part, start, key }) => /\*\s*$/.test(codeOf(part.file, { start, end: key!.start })));
}

function docOf({ part: { file, members, body }, index, start }: Member): string {
  const comments = within(file.comments, { start: members[index - 1]?.end ?? body.start, end: start });
  return comments.map((comment) => textOf(file, comment)).join("");
}

export function isFree(hook: Hook): boolean {
  return hook.implementations.length === 0;
}

/** Whether a part may still implement the hook: it is free, or has only a `@fallback`. */
export function isImplementable({ implementations }: Hook): boolean {
  return implementations.every(({ tags }) => tags.has("fallback"));
}
