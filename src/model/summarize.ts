import type { types as t } from "@babel/core";
import type { FileText, Span } from "../diagnostics/diagnostic";
import type { Babel } from "../syntax/babel";
import { isTypeScriptFile } from "../syntax/dialect";
import { marksFile } from "../syntax/markers";
import { spanOf } from "../syntax/nodes";
import type { ParsedSource } from "../syntax/parse";
import { Collector, OTHER_RECEIVER, type Visitors } from "./collector";
import { Scope } from "./scope";
import { byStart, spanAt } from "./spans";
import { MODULE_LOAD, type Binding, type Directive, type FileSummary, type Reference } from "./summary";
import { replaceTagsIn } from "./values";
import { classVisitors } from "./visit-classes";
import { expressionVisitors } from "./visit-expressions";
import { moduleVisitors, noteCommonJs } from "./visit-modules";
import { namespaceVisitors } from "./visit-namespaces";
import { statementVisitors } from "./visit-statements";
import { typeVisitors } from "./visit-types";

const VISITORS: Visitors = {
  ...statementVisitors,
  ...expressionVisitors,
  ...classVisitors,
  ...typeVisitors,
  ...namespaceVisitors,
  ...moduleVisitors,
};
const PRAGMA = /^\s*(?:\*\s*)?@(jsx|jsxFrag|jsxRuntime|jsxImportSource)\s+(\S+)\s*$/gm;

/** Collects all that the later phases need in one walk, so that the tree can be let go. */
export function summarize(
  babel: Babel,
  { path, text }: FileText,
  { ast, markers, deferredErrors }: ParsedSource,
): FileSummary {
  const { program } = ast;
  const comments = ast.comments ?? [];
  const file: FileSummary = {
    path,
    text,
    isTypeScript: isTypeScriptFile(path),
    hasModuleSyntax: false,
    isScript: program.sourceType === "script",
    hasJsx: false,
    hasDecorators: false,
    hasMarker: marksFile(markers),
    shebang: program.interpreter ? { ...spanOf(program.interpreter), value: program.interpreter.value } : undefined,
    directives: program.directives.map((directive) => ({ ...spanOf(directive), value: directive.value.value })),
    pragmas: pragmasIn(comments),
    comments: comments.map(spanOf),
    top: { start: program.start!, end: program.end!, statements: [], bindings: new Map() },
    localBlocks: [],
    namespaces: [],
    parts: [],
    requests: [],
    exports: [],
    starExports: [],
    commonJsExports: [],
    references: [],
    accesses: [],
    anchors: [],
    globals: new Set(),
    innerNames: new Set(),
    afterNoSemicolon: new Set(),
    strayMarkers: [],
    replaceTags: replaceTagsIn(program, markers),
    deferredErrors: deferredErrors.map(({ reasonCode, message, pos }) => ({
      reason: reasonCode!,
      message,
      position: pos!,
    })),
  };

  const collector = new Collector(babel, file, markers, VISITORS);
  const runner = { start: MODULE_LOAD, exits: 0 };
  collector.visit(program, {
    scope: new Scope(),
    runner,
    conditions: 0,
    thisOwner: "module",
    enclosingClass: undefined,
    statement: undefined,
  });
  collector.resolve();
  file.references = withoutPlainLocals(file).sort(byStart);
  file.accesses.sort(byStart);

  for (const binding of file.top.bindings.values()) if (binding.isAmbient) file.globals.add(binding.name);
  for (const statement of file.top.statements) noteCommonJs(program.body[statement.index]!, statement, collector);
  file.exports.sort((a, b) => byStart(a.span, b.span));
  return file;
}

/**
 * Drops the references to plain locals. A merge has no use for them, and a summary lives for as long as its file is
 * unchanged.
 */
function withoutPlainLocals({ references, accesses, localBlocks, parts, top }: FileSummary): Reference[] {
  for (const access of accesses) {
    const { binding } = access.receiver.kind === "name" ? access.receiver.reference : {};
    if (binding && isLocal(binding) && !binding.aliasOf && !binding.nestedPart) access.receiver = OTHER_RECEIVER;
  }
  if (localBlocks.length > 0) return references;
  const near = parts.flatMap((part): Span[] =>
    part.kind === "class" ? part.members.filter(({ tags, kind }) => tags.size > 0 || kind === "constructor") : [part],
  );
  const shadowsClass = ({ name, role }: Reference): boolean =>
    role === "declaration" && top.bindings.get(name)?.kind === "class";
  return references.filter(
    (each) => !each.binding || !isLocal(each.binding) || shadowsClass(each) || spanAt(near, each.start),
  );
}

function isLocal(binding: Binding): boolean {
  return binding.statements.length === 0;
}

function pragmasIn(comments: t.Comment[]): Map<string, Directive> {
  const pragmas = new Map<string, Directive>();
  for (const comment of comments) {
    if (!comment.value.includes("@jsx")) continue;
    for (const [, name, value] of comment.value.matchAll(PRAGMA))
      pragmas.set(name!, { ...spanOf(comment), value: value! });
  }
  return pragmas;
}
