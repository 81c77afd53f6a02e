import type { types as t } from "@babel/core";
import type { Facade, Layout } from "../../plan/layout";
import type { Babel } from "../../syntax/babel";
import { facadeText } from "../module-text";
import { headerComments, putAtTop } from "./comments";
import { Snippets } from "./snippets";

/** Turns the file's own tree into its facade. */
export function emitFacade(babel: Babel, facade: Facade, layout: Layout, ast: t.File): void {
  const header = headerComments(ast.program);
  replaceProgram(babel, ast, facadeText(facade, layout));
  putAtTop(ast.program, header);
}

export function replaceProgram(babel: Babel, ast: t.File, code: string): void {
  const { body, directives, interpreter } = new Snippets(babel).program(code);
  Object.assign(ast.program, { body, directives, interpreter, innerComments: null });
  ast.comments = [];
}
