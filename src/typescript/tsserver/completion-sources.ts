// Where a name may be typed, the compiler lists what is in scope and what rests on types, such as the members of
// `this`. Each service knows one of the two lists, and is spared working out the other, which is most of the cost.
import type * as ts from "typescript";

const THIS_MEMBER_SOURCE = "ThisProperty/";
const FROM_TYPES = new Set([THIS_MEMBER_SOURCE, "SwitchCases/"]);
/** The compiler's rank for the names that the file itself declares or imports. */
const DECLARED_IN_FILE = "11";

/** The answer of a service whose checker finds nothing in scope, and whether it looked there. */
export function withoutScope<Answer>(
  service: ts.LanguageService,
  ask: () => Answer,
): { answer: Answer; lacksScope: boolean } {
  let lacksScope = false;
  const getSymbolsInScope = (): ts.Symbol[] => {
    lacksScope = true;
    return [];
  };
  const answer = overriding(service, { getSymbolsInScope }, ask);
  return { answer, lacksScope };
}

export function withoutMembersOfThis<Answer>(service: ts.LanguageService, ask: () => Answer): Answer {
  return overriding(service, { tryGetThisTypeAt: () => undefined }, ask);
}

/** The checker calls none of its own methods through this object, so no type that it remembers is affected. */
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

export function isFromTypes({ source = "", kind }: ts.CompletionEntry): boolean {
  return FROM_TYPES.has(source) || kind === "string";
}

/** As in the compiler's own list, a name in scope hides the member of `this` that has the same one. */
export function joinLists(scope: ts.CompletionInfo, fromTypes: ts.CompletionEntry[]): ts.CompletionInfo {
  const names = scope.entries.filter((entry) => !isFromTypes(entry));
  const declared = new Set(names.filter(({ sortText }) => sortText === DECLARED_IN_FILE).map(({ name }) => name));
  const isHidden = ({ name, source }: ts.CompletionEntry): boolean =>
    source === THIS_MEMBER_SOURCE && declared.has(name);
  return { ...scope, entries: [...names, ...fromTypes.filter((entry) => !isHidden(entry))] };
}
