import type { types as t } from "@babel/core";
import { noticesOf } from "../../model/notices";
import { textOf } from "../../model/spans";
import type { FileSummary } from "../../model/summary";
import type { Facade, Layout } from "../../plan/layout";
import type { Babel } from "../../syntax/babel";
import { facadeText } from "../module-text";
import { putAtTop } from "./comments";
import { Snippets } from "./snippets";

/** Puts the file's facade in `ast`. The file's own tree is not needed. */
export function emitFacade(babel: Babel, file: FileSummary, facade: Facade, layout: Layout, ast: t.File): void {
  replaceProgram(babel, ast, facadeText(facade, layout));
  const notices = noticesOf(file).map((span): t.Comment => {
    const text = textOf(file, span);
    return text.startsWith("/*")
      ? { type: "CommentBlock", value: text.slice(2, -2) }
      : { type: "CommentLine", value: text.slice(2) };
  });
  putAtTop(ast.program, notices);
}

export function replaceProgram(babel: Babel, ast: t.File, code: string): void {
  const { body, directives, interpreter } = new Snippets(babel).program(code);
  Object.assign(ast.program, { body, directives, interpreter, innerComments: null });
  ast.comments = [];
}
