// Keeps the `.name` of a class that goes by another name in the home. JavaScript has a simple way. In TypeScript the new
// name has to be a type as well, and decorators have to see the old one.
//
//     JavaScript              let Row$1 = class Row {};
//     TypeScript              class Row$1 { static { Object.defineProperty(this, "name", { value: "Row" }); } }
//     with decorators         let Row$1 = (() => { @entity class Row {} return Row; })(); type Row$1 = …;
import { textOf } from "../../../model/spans";
import { DEFAULT_BINDING, type Part, type Statement } from "../../../model/summary";
import { HOLE } from "../../../plan/edits";
import type { StatementItem } from "../../../plan/layout";
import { namedExpression } from "../../../plan/renames";
import { at } from "../mapped-text";
import type { Emission } from "./emission";
import { hasLineBreak, indentInside } from "./lines";

function classPartsOf({ statement, type }: StatementItem): Part[] {
  return type?.type.parts ?? (statement.part?.kind === "class" ? [statement.part] : []);
}

/** Restores the names of the classes that are simply renamed, and returns their statements. */
export function patchClassNames({ layout, out }: Emission): Set<Statement> {
  const renamed = new Set<Statement>();
  for (const item of layout.body) {
    if (item.kind !== "statement" || !item.variable || !item.statement.file.isTypeScript) continue;
    const parts = classPartsOf(item);
    const members = parts.flatMap((part) => part.members);
    const isDecorated = [...parts, ...members].some(({ decorators }) => decorators.length > 0);
    if (parts.length === 0 || isDecorated) continue;
    for (const part of parts) renamed.add(part.statement!);
    if (members.some(({ name, isStatic, body }) => name === "name" && isStatic && body)) continue;

    const { file, body, name } = parts[0]!;
    const brace = { start: body.start, end: body.start + 1 };
    const block = `static { ${layout.names.builtIn("Object")}.defineProperty(this, "name", { value: ${JSON.stringify(name)} }); }`;
    const write = (): void => {
      out.verbatim(file, brace);
      const isOneLine = parts.length === 1 && !hasLineBreak(file, body);
      out.scaffold(isOneLine ? ` ${block}` : `\n${indentInside(file, body)}${block}`);
    };
    out.patch(file, { ...brace, write });
  }
  return renamed;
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
