// Builds the program of a facade, and the empty one of an excluded file.
import type { types as t } from "@babel/core";
import { noticesOf } from "../../model/notices";
import { textOf } from "../../model/spans";
import type { FileSummary } from "../../model/summary";
import { isErased } from "../../plan/exports";
import type { Facade, Layout } from "../../plan/layout";
import type { Babel } from "../../syntax/babel";
import { commonJsFacadeText, headerText, loadsHome } from "../module-text";
import { putAtTop } from "./comments";
import { exportList, exportNodes, importNode } from "./module-nodes";
import { Snippets } from "./snippets";

type Header = Pick<t.Program, "directives" | "interpreter">;

/**
 * Puts the file's facade in `ast`. The file's own tree is not needed.
 * Loading a facade always loads the home, where the file's statements are.
 */
export function emitFacade(babel: Babel, file: FileSummary, facade: Facade, layout: Layout, ast: t.File): void {
  const snippets = new Snippets(babel);
  const { shebang, exports, commonJs, home } = facade;
  const header = headerText(shebang, layout);
  const body = commonJs
    ? [...exportNodes(exports), ...snippets.statements(commonJsFacadeText(commonJs, home))]
    : moduleStatements(facade);
  replaceProgram(ast, body, header ? snippets.program(header) : undefined);
  const notices = noticesOf(file).map((span): t.Comment => {
    const text = textOf(file, span);
    return text.startsWith("/*")
      ? { type: "CommentBlock", value: text.slice(2, -2) }
      : { type: "CommentLine", value: text.slice(2) };
  });
  putAtTop(ast.program, notices);
}

export function emitNothing(ast: t.File, isModule: boolean): void {
  replaceProgram(ast, isModule ? [exportList([])] : []);
}

function replaceProgram(ast: t.File, body: t.Statement[], header?: Header): void {
  const { directives = [], interpreter = null } = header ?? {};
  Object.assign(ast.program, { body, directives, interpreter, innerComments: null });
  ast.comments = [];
}

function moduleStatements(facade: Facade): t.Statement[] {
  const { imports, exports, home } = facade;
  const statements = [...imports.map((from) => importNode(from)), ...exportNodes(exports)];
  if (!loadsHome(facade)) statements.push(importNode({ specifier: home, attributes: [] }));
  // With its types erased, it still has to be marked as an ES module when it is compiled to CommonJS.
  return exports.length > 0 && exports.every(isErased) ? [...statements, exportList([])] : statements;
}
