// Where a member may start in a part, each free hook is offered as its whole implementation.
import type * as ts from "typescript";
import { contains } from "../../diagnostics/diagnostic";
import { indentAt, newLineOf } from "../../diagnostics/lines";
import { docCommentIn, headOf, triviaOfMember } from "../../emit/text/tokens";
import { isFree, returnsPromise, type Hook } from "../../link/hooks";
import { textOf, within } from "../../model/spans";
import type { Member, Part } from "../../model/summary";
import { withoutTags } from "../../syntax/tags";
import type { Context } from "./context";
import { addImports, importOf } from "./edits/imports";
import { nodesAround } from "./syntax";

/** The compiler's rank for what is nearest at hand. */
const FIRST = "10";

const MODIFIER = "partial|public|protected|private|static|override|async|get|set";
const TYPED_HEAD = new RegExp(String.raw`(?<=^|[\s{};/])((?:(?:${MODIFIER})[ \t]+)*)(#?[\p{ID_Continue}$]*)$`, "u");

export interface HookCompletion {
  name: string;
  /** Tells apart hooks of one name: a getter from its setter, and a static one from the others. */
  variant: string;
  sortText: string;
  signature: string;
  documentation: string;
  /** The whole implementation, in place of `span`. */
  insertText: string;
  span: ts.TextSpan;
  /** Edits that import what the signature names. */
  imports: ts.TextChange[];
}

interface Site {
  part: Part;
  hooks: Hook[];
  /** The modifiers that are typed already. */
  words: string[];
  name: ts.TextSpan;
  text: string;
}

export function hookCompletions(
  context: Context,
  fileName: string,
  position: number,
  isSnippet = false,
): HookCompletion[] {
  // No member can start inside a method.
  const site = context.splice() ? undefined : siteAt(context, fileName, position);
  if (!site) return [];

  return site.hooks.map((hook) => {
    const { declaration, signature, imports } = implementationHead(context, hook, site.part, site.words);
    const newLine = newLineOf(site.text);
    // An editor indents a snippet by itself.
    const insertText = isSnippet
      ? `${signature.replace(/[$\\}]/g, "\\$&")} {${newLine}\t$0${newLine}}`
      : `${signature} {${newLine}${indentAt(site, position)}}`;
    return {
      name: hook.name,
      variant: (declaration.kind === "method" ? "" : declaration.kind) + (hook.isStatic ? "static" : ""),
      sortText: FIRST,
      signature,
      documentation: documentationOf(declaration),
      insertText,
      span: site.name,
      imports,
    };
  });
}

/** Gives the signature that implements a hook in a part, less the `words` that are typed already, and its imports. */
export function implementationHead(
  context: Context,
  hook: Hook,
  part: Part,
  words: string[] = [],
): { declaration: Member; signature: string; imports: ts.TextChange[] } {
  // No one signature serves all overloads; the longest is the best start.
  const declaration = hook.declarations.reduce((a, b) => (b.parameters.length >= a.parameters.length ? b : a));
  const signature = signatureOf(hook, declaration, part, words);
  return { declaration, signature, imports: importsFor(context, declaration, part) };
}

function siteAt({ syntax, documents }: Context, fileName: string, position: number): Site | undefined {
  const document = documents.get(fileName);
  const revision = documents.revisionOf(fileName);
  if (!document?.merged || !revision) return undefined;
  const { written: text, tree } = revision;
  const head = TYPED_HEAD.exec(text.slice(text.lastIndexOf("\n", position - 1) + 1, position));
  const end = position + /^[\p{ID_Continue}$]*/u.exec(text.slice(position))![0].length;
  if (!head || !/^[ \t]*(?:[\r\n}]|$)/.test(text.slice(end))) return undefined;

  const start = position - head[0].length;
  const around = nodesAround(tree, start).filter((node) => node.getStart() < start);
  const trivia = text.slice(nodesAround(tree, start)[0]?.pos, start);
  const isInComment = /\/\/.*$|\/\*(?:(?!\*\/)[^])*$/.test(trivia.slice(trivia.lastIndexOf("}") + 1));
  if (!around[0] || !syntax.isClassLike(around[0]) || start < around[0].members.pos || isInComment) return undefined;

  const { typeOf } = document.merged.layout.linked;
  const bodyStart = around[0].members.pos - 1;
  const part = [...typeOf.keys()].find((each) => each?.file.path === document.path && each.body.start === bodyStart);
  if (!part) return undefined;

  const words = head[1]!.split(/\s+/).filter(Boolean);
  if (/@partial\b(?:(?!\*\/)[^])*\*\/\s*$/.test(text.slice(Math.max(0, start - 500), start))) words.push("partial");
  const fits = (hook: Hook): boolean =>
    words.every(
      (word) => word === "partial" || word === "async" || headOf(hook.declarations[0]).modifiers.includes(word),
    );
  // What is being typed may already count as the hook's implementation.
  const isOpen = (hook: Hook): boolean =>
    isFree(hook) ||
    hook.implementations.every(
      (member) => member.tags.has("fallback") || (member.part === part && contains(member, position - 1)),
    );
  const hooks = typeOf.get(part)!.hooks.filter((hook) => isOpen(hook) && fits(hook));
  const nameStart = position - head[2]!.length;
  return { part, hooks, words, name: { start: nameStart, length: end - nameStart }, text };
}

/** Writes an implementation's signature, in the spelling of the part that it goes into. */
function signatureOf(hook: Hook, declaration: Member, part: Part, words: string[]): string {
  const { file } = declaration.part;
  const { modifiers, key, rest } = headOf(declaration);
  const stated = (...some: string[]): string[] => some.filter((word) => modifiers.includes(word));
  const isTagged = !part.keyword && !part.owner?.keyword && words.length === 0;
  const isAsync = declaration.kind === "method" && (returnsPromise(hook) || modifiers.includes("async"));
  const head = [
    ...(isTagged ? ["/** @partial */"] : []),
    ...stated("public", "protected", "private", "static", "override"),
    ...(isTagged ? [] : ["partial"]),
    ...(isAsync ? ["async"] : []),
    ...stated("get", "set", "*"),
  ].filter((word) => !words.includes(word));
  return [...head, textOf(file, key) + textOf(file, rest).trim()].join(" ");
}

function importsFor(context: Context, declaration: Member, { file }: Part): ts.TextChange[] {
  const from = declaration.part.file;
  const imports = within(from.references, headOf(declaration).rest).flatMap(({ binding, name }) =>
    binding && from.top.bindings.get(name) === binding ? (importOf(context, binding, from, file) ?? []) : [],
  );
  return addImports(context, imports, file);
}

function documentationOf(declaration: Member): string {
  const { file } = declaration.part;
  const comment = docCommentIn(file, triviaOfMember(declaration).before);
  const prose = comment && withoutTags(textOf(file, comment).slice(2, -2), ["partial", "required"]);
  return prose?.replace(/^\s*\*+ ?/gm, "").trim() ?? "";
}
