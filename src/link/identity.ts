// Whether code in two files means the same thing: by what its names lead to, not by how they are spelled.
import type { Span } from "../diagnostics/diagnostic";
import { textOf, within } from "../model/spans";
import type { FileSummary, ModuleRequest } from "../model/summary";
import type { Definition, Definitions } from "./definitions";
import { followQualifiedName } from "./qualified-names";

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\[^]|[^`\\])*`|\/\*[^]*?\*\/|\/\/.*|[\w$]+|\S/g;

export interface IdentityOptions {
  /** Also follow re-exports outside the group. It reads those modules, so it is the second thing to try. */
  traces?: boolean;
  /** Names that stand for something else here, such as a parameter for its position. */
  aliases?: ReadonlyMap<string, string>;
}

export function identityOf(
  definitions: Definitions,
  file: FileSummary,
  span: Span,
  options: IdentityOptions = {},
): string {
  const tokens: string[] = [];
  let position = span.start;
  const addTextUpTo = (end: number): void => {
    for (const [token] of textOf(file, { start: position, end }).matchAll(TOKEN)) {
      if (!/^\/[/*]/.test(token)) tokens.push(/^["']/.test(token) ? `"${token.slice(1, -1)}"` : token);
    }
  };

  for (const reference of within(file.references, span)) {
    const named = definitions.useOf(reference, file);
    const use = named && followQualifiedName(named, definitions);
    addTextUpTo(reference.start);
    position = use?.end ?? reference.end;
    const imported = use && importOf(use.definition);
    if (!imported) {
      tokens.push(use?.definition.id ?? options.aliases?.get(reference.name) ?? reference.name);
      continue;
    }
    const member = imported.name === "*" ? reference.member : undefined;
    position = member?.end ?? position;
    const name = member?.name ?? imported.name;
    tokens.push(
      (options.traces && originOf(definitions, imported.request, name)) ||
        `${definitions.moduleId(imported.request)}#${name}`,
    );
  }
  addTextUpTo(span.end);
  return tokens
    .join(" ")
    .replaceAll(" ;", " ,")
    .replace(/ , (?=[)\]}>])/g, " ");
}

/** Whether all of these mean the same. */
export function areSame(definitions: Definitions, code: { file: FileSummary; span: Span }[]): boolean {
  const agree = (traces: boolean): boolean =>
    new Set(code.map(({ file, span }) => identityOf(definitions, file, span, { traces }))).size <= 1;
  return code.length <= 1 || agree(false) || agree(true);
}

function importOf(definition: Definition): { request: ModuleRequest; name: string } | undefined {
  if (definition.kind === "external") return definition;
  return definition.kind === "local" && definition.bindings[0]!.kind !== "class"
    ? definition.bindings[0]!.imported
    : undefined;
}

/** The id of the declaration that an import leads to, through any number of barrels. */
export function originOf(definitions: Definitions, request: ModuleRequest, name: string): string | undefined {
  const trace = definitions.trace(request, name);
  if (trace?.beyond) return `${definitions.moduleId(trace.beyond.request)}#${trace.beyond.name}`;
  const module = trace?.modules.at(-1);
  if (!module || !trace?.binding) return module && `${module.path}#${name}`;
  return definitions.fileAt(module.path)
    ? definitions.of(trace.binding)!.id
    : `${module.path}@${trace.binding.span.start}`;
}
