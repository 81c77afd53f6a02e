// Keeps the `.name` of a class that goes by another name in the home. JavaScript has a simple way. In TypeScript the new
// name has to be a type as well, and decorators have to see the old one.
//
//     JavaScript              let Row$1 = class Row {};
//     TypeScript              class Row$1 { static { Object.defineProperty(this, "name", { value: "Row" }); } }
//     with decorators         let Row$1 = (() => { @entity class Row {} return Row; })(); type Row$1 = …;
import type { Span } from "../../../diagnostics/diagnostic";
import { textOf } from "../../../model/spans";
import { DEFAULT_BINDING, type Part, type Statement } from "../../../model/summary";
import { HOLE } from "../../../plan/edits";
import type { Item, StatementItem } from "../../../plan/layout";
import { namedExpression } from "../../../plan/renames";
import { at, type Written } from "../mapped-text";
import { openingBraceOf, tokenAt } from "../tokens";
import type { Emission } from "./emission";
import { hasLineBreak, indentInside } from "./lines";

function classPartsOf({ statement, type }: StatementItem): Part[] {
  return type?.type.parts ?? (statement.part?.kind === "class" ? [statement.part] : []);
}

/** Lists the statements among the items, with those of merged namespaces. */
function statementsIn(items: Item[]): StatementItem[] {
  return items.flatMap((item) =>
    item.kind === "code" ? [] : item.namespace ? statementsIn(item.namespace.items) : item,
  );
}

/** Restores the names of the classes that are simply renamed, and returns their statements. */
export function patchClassNames(emission: Emission): Set<Statement> {
  const renamed = new Set<Statement>();
  for (const item of statementsIn(emission.layout.body)) {
    if (!item.statement.file.isTypeScript || !isClassInVariable(item)) continue;
    const { statement } = item;
    const parts = classPartsOf(item);
    const members = parts.flatMap((part) => part.members);
    const body = parts[0]?.body ?? bodyIfAbstract(statement);
    if (!body || [...parts, ...members].some(({ decorators }) => decorators.length > 0)) continue;
    for (const each of [statement, ...parts.map((part) => part.statement!)]) renamed.add(each);
    if (!members.some((member) => member.name === "name" && member.isStatic && member.body))
      addNameBlock(at(statement.file, body), parts[0]?.name ?? "default", parts.length > 1, emission);
  }
  return renamed;
}

function addNameBlock(body: Written, name: string, isMerged: boolean, { layout, out }: Emission): void {
  const { file } = body;
  const brace = openingBraceOf(body);
  const object = layout.names.builtIn("Object");
  const block = `static { ${object}.defineProperty(this, "name", { value: ${JSON.stringify(name)} }); }`;
  const write = (): void => {
    out.verbatim(file, brace);
    out.scaffold(isMerged || hasLineBreak(file, body) ? `\n${indentInside(file, body)}${block}` : ` ${block}`);
  };
  out.patch(file, { ...brace, write });
}

/** The body of an abstract class with no name, which cannot become an expression. */
function bodyIfAbstract({ file, declaration }: Statement): Span | undefined {
  let token = tokenAt(file, declaration.start);
  if (token.text !== "abstract") return undefined;
  for (let depth = 0; depth > 0 || token.text !== "{"; token = tokenAt(file, token.end)) {
    if (token.end >= declaration.end) return undefined;
    const isArrow = file.text[token.start - 1] === "=";
    depth += "([<".includes(token.text) ? 1 : ")]".includes(token.text) || (token.text === ">" && !isArrow) ? -1 : 0;
  }
  return { start: token.start, end: declaration.end };
}

export function isClassInVariable(item: StatementItem): boolean {
  const isAnonymous = item.statement.declares.some(({ name, kind }) => name === DEFAULT_BINDING && kind === "class");
  return item.variable !== undefined && (isAnonymous || classPartsOf(item).length > 0);
}

/** Puts the class that `writeClass` writes in the item's variable. */
export function writeClassInVariable(item: StatementItem, writeClass: () => void, { out }: Emission): void {
  const { statement, variable } = item;
  const { file } = statement;
  const [part] = classPartsOf(item);
  const wrapper = !part
    ? namedExpression("default", file)
    : file.isTypeScript
      ? `(() => {\n${HOLE}\nreturn ${part.name};\n})()`
      : HOLE;
  const [before, after] = wrapper.split(HOLE);
  out.synthesize(`let ${variable} = ${before}`, at(file, statement));
  writeClass();
  out.scaffold(`${after};`);
  if (!file.isTypeScript) return;

  const parameters = part?.typeParameters ?? [];
  if (parameters.length === 0) return out.scaffold(`\ntype ${variable} = (typeof ${variable})["prototype"];`);
  out.scaffold(`\ntype ${variable}<`);
  const start = parameters[0]!.start + (/^const\s+/.exec(textOf(file, parameters[0]!))?.[0].length ?? 0);
  out.repeating(() => out.copy(file, { start, end: parameters.at(-1)!.end }));
  out.scaffold(`> = InstanceType<typeof ${variable}<${parameters.map(({ name }) => name).join(", ")}>>;`);
}
