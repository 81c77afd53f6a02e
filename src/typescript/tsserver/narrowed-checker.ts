// Each service knows one of the two lists that a completion joins, and is spared working out the other, which is most
// of the cost.
import type * as ts from "typescript";

/** The answer of a service whose checker finds only `globalThis` in scope, and whether it looked there. */
export function withoutScope<Answer>(
  service: ts.LanguageService,
  ask: () => Answer,
): { answer: Answer; lacksScope: boolean } {
  let lacksScope = false;
  // With an empty list, the compiler would add the members of `this` to its one shared empty array, in a JSX tag.
  const getSymbolsInScope = (_location: ts.Node, meaning: ts.SymbolFlags): ts.Symbol[] => {
    lacksScope = true;
    return [service.getProgram()!.getTypeChecker().resolveName("globalThis", undefined, meaning, false)!];
  };
  const answer = overriding(service, { getSymbolsInScope }, ask);
  return { answer, lacksScope };
}

export function withoutMembersOfThis<Answer>(service: ts.LanguageService, ask: () => Answer): Answer {
  return overriding(service, { tryGetThisTypeAt: () => undefined }, ask);
}

/**
 * Overrides methods of the checker for one question. It calls none of its own through this object, so no type that it
 * remembers is affected.
 */
function overriding<Answer>(service: ts.LanguageService, methods: object, ask: () => Answer): Answer {
  const checker = service.getProgram()!.getTypeChecker();
  const originals = Object.keys(methods).map((name) => [name, checker[name as keyof ts.TypeChecker]]);
  Object.assign(checker, methods);
  try {
    return ask();
  } finally {
    Object.assign(checker, Object.fromEntries(originals));
  }
}
