// Emits a project that has been checked, without checking it again.
//
//   a file with no part     from the program that was checked, whose types are worked out already
//   a group's JavaScript    from a second program, which holds the code that runs
//   a group's declarations  from the checker's texts, where a replacement has the types that it keeps
import path from "node:path";
import { emitCode, type MergedCode } from "../../emit/text/run/code";
import { withHomeExtension } from "../../merger/home-extension";
import type { Layout } from "../../plan/layout";
import { isOwnSource } from "../../project/joining";
import { checkerTextsOf } from "../check/checker-texts";
import type { Compilation } from "../check/compilation";
import type { Emitted, EmitResult } from "../check/compiler";
import { finishDeclarations } from "../check/declarations";
import { asWritten } from "../check/problems";
import { redirectMap } from "../check/source-maps";

/** The value of the option `jsx` with which `.tsx` compiles to `.jsx`. */
const PRESERVE_JSX = 1;
const INLINE_MAP = /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*(?![^]))/m;

/** Emits every output of a project into memory. */
export function emitProject(compilation: Compilation): EmitResult {
  const { program, texts, config } = compilation;
  const sources = program.paths.filter((file) => isOwnSource(file) && !program.isFromPackage(file));
  const merged = sources.filter((file) => texts.mapped.has(file));
  const plain = program.emit(program.paths.filter((file) => !texts.mapped.has(file)));
  const results = [{ files: plain.files, problems: asWritten(plain.problems, texts, { keepsAll: true }) }];
  if (merged.length > 0 && compilation.hasDeclarations) results.push(emitDeclarations(compilation, merged));
  if (merged.length > 0 && !config.options.emitDeclarationOnly)
    results.push(emitJavaScript(compilation, merged, sources));
  return { files: results.flatMap(({ files }) => files), problems: results.flatMap(({ problems }) => problems) };
}

function emitDeclarations(compilation: Compilation, merged: string[]): EmitResult {
  const texts = checkerTextsOf(compilation.survey, { forDeclarations: true });
  const isAsChecked = merged.every((file) => texts.texts.get(file) === compilation.texts.texts.get(file));
  const program = isAsChecked ? compilation.program : compilation.programOf(texts.texts, { noCheck: true });
  const { files, problems } = program.emit(merged, "declarations");
  return {
    files: files.map((file) => finishDeclarations(file, texts)),
    problems: asWritten(problems, texts, { keepsAll: true }),
  };
}

function emitJavaScript(compilation: Compilation, merged: string[], sources: string[]): EmitResult {
  const { composite, rootDir, jsx } = compilation.config.options;
  const texts = new Map(compilation.texts.texts);
  const outputs = new Map<string, { layout: Layout; output: MergedCode }>();
  for (const source of merged) {
    const { text, group } = compilation.texts.mapped.get(source)!;
    const { layout } = group;
    const output = emitCode(layout, text.file);
    outputs.set(source, { layout, output });
    const keepsJsx = jsx === PRESERVE_JSX && layout.linked.home.path.endsWith("x");
    texts.set(source, keepsJsx ? withHomeExtension(output.code, source, layout, ".jsx") : output.code);
  }

  const overrides = {
    noCheck: true,
    composite: false,
    declaration: false,
    declarationMap: false,
    rootDir: rootDir ?? (composite ? path.dirname(compilation.tsconfig) : undefined),
  };
  // With no `rootDir`, the layout of the output follows from the set of sources, so this program gets them all.
  const { files } = compilation.programOf(texts, overrides, sources).emit(merged);
  const toParts = (file: Emitted): Emitted => {
    const { layout, output } = outputs.get(file.source)!;
    return withNewMap(file, (json) => redirectMap(json, file.source, layout, output.mapThrough));
  };
  return { files: files.map(toParts), problems: [] };
}

/** Changes a file's source map, whether that is inline or a file of its own. */
function withNewMap(file: Emitted, change: (json: string) => string): Emitted {
  if (file.map !== undefined) return { ...file, map: change(file.map) };
  const changeEncoded = (encoded: string): string =>
    Buffer.from(change(Buffer.from(encoded, "base64").toString())).toString("base64");
  return { ...file, text: file.text.replace(INLINE_MAP, changeEncoded) };
}
