// The types of JavaScript files, which stand in doc comments and so are not in the plan.
import { spanAt, textOf } from "../../../model/spans";
import type { FileSummary, Member } from "../../../model/summary";
import { at } from "../mapped-text";
import { docCommentIn, triviaOfMember } from "../tokens";
import type { Writer } from "../writer";

/** A tag, the type in its braces if it has one, and the name after that. */
interface DocTag {
  tag: string;
  type?: string;
  name?: string;
}

/** Has the checker compare the types that the two sides of a hook state. Call it inside the implementation's body. */
export function compareDocTypes(declaration: Member, implementation: Member, out: Writer): void {
  const [declared, implemented] = [declaration, implementation].map(statedTypesOf) as [StatedTypes, StatedTypes];
  const source = at(implementation.part.file, implementation.key!);
  const requireAssignable = (from: string | undefined, to: string | undefined): void => {
    if (!from || !to || from === to) return;
    out.synthesize(` /** @satisfies {${to}} */ (/** @type {${from}} */ (/** @type {any} */ (null)));`, source);
  };
  for (const [index, type] of declared.parameters.entries()) requireAssignable(type, implemented.parameters[index]);
  if (declared.result !== "void") requireAssignable(implemented.result, declared.result);
}

/** Writes a facade's `@typedef`s and `@callback`s, each as an alias of the home's. */
export function forwardTypedefs(file: FileSummary, home: string, out: Writer): void {
  for (const comment of file.comments.filter(({ start }) => !spanAt(file.top.statements, start))) {
    const tags = tagsIn(textOf(file, comment));
    for (const { tag, name } of isGeneric(tags) ? [] : tags) {
      if (name && (tag === "typedef" || tag === "callback"))
        out.scaffold(`\n/** @typedef {import(${JSON.stringify(home)}).${name}} ${name} */;`);
    }
  }
}

interface StatedTypes {
  parameters: (string | undefined)[];
  result?: string;
}

function statedTypesOf(member: Member): StatedTypes {
  const { file } = member.part;
  const doc = docCommentIn(file, triviaOfMember(member).before);
  const written = doc ? tagsIn(textOf(file, doc)) : [];
  const tags = isGeneric(written) ? [] : written;
  // `...T` and `T=` are types only in a `@param`, and `x is T` only in a `@returns`.
  const typeIn = (matches: (tag: DocTag) => boolean): string | undefined => {
    const type = tags.find(matches)?.type;
    return type && !/^\.\.\.|^asserts | is /.test(type) ? type.replace(/=$/, "") : undefined;
  };
  return {
    parameters: member.parameters.map(({ name }) => typeIn((each) => each.tag === "param" && each.name === name)),
    result: typeIn(({ tag }) => tag === "returns" || tag === "return"),
  };
}

function isGeneric(tags: DocTag[]): boolean {
  return tags.some(({ tag }) => tag === "template");
}

function tagsIn(comment: string): DocTag[] {
  const text = comment.startsWith("/**") ? comment.slice(3, -2).replace(/\s*\n\s*\*?/g, " ") : "";
  return Array.from(text.matchAll(/@(\w+)\s*/g), ({ 0: head, 1: tag, index }) => {
    const start = index + head.length;
    const end = endOfBraces(text, start);
    const name = /^\s*\[?([\p{ID_Continue}$]+)(?![.\p{ID_Continue}$])/u.exec(text.slice(end))?.[1];
    return { tag: tag!, type: end > start ? text.slice(start + 1, end - 1).trim() : undefined, name };
  });
}

/** Finds the end of the braces that open at `start`. Returns `start` if no balanced braces begin there. */
function endOfBraces(text: string, start: number): number {
  let depth = 0;
  for (let index = start; index < text.length && (depth > 0 || text[index] === "{"); index++) {
    if (text[index] === "{") depth++;
    else if (text[index] === "}" && --depth === 0) return index + 1;
  }
  return start;
}
