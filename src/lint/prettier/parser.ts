import type { Parser, ParserOptions, Plugin } from "prettier";
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import type { ParseError } from "../../syntax/babel";
import { anchorOf, walk, type HostNode } from "../standard-text/host-tree";
import { mayHaveKeywordOnLine, readMarkedFile, type MarkedFile } from "../standard-text/marked-file";
import { fitTree, removeBody, standardTexts } from "../standard-text/standard-text";
import { keepKeyword } from "./printer";

/** Wraps one of Prettier's parsers. `ownParsers` tells this plugin from the others in the user's list. */
export function wrapParser(name: string, builtIn: Parser, ownParsers: object): Parser {
  /** Uses the parser of the plugin before this one, since Prettier runs only the last plugin's. */
  function withInner<T>({ plugins }: ParserOptions, use: (parser: Parser) => T | Promise<T>): T | Promise<T> {
    const offered = (plugins as Plugin[]).map((plugin) => plugin.parsers).filter((parsers) => parsers?.[name]);
    // The first is Prettier's own.
    const earlier = offered.slice(1, offered.indexOf(ownParsers as Plugin["parsers"])).at(-1)?.[name];
    const run = (parser = builtIn): T | Promise<T> => use(parser.astFormat === builtIn.astFormat ? parser : builtIn);
    // No promise unless it is needed, since older versions of Prettier do not await `preprocess`.
    return typeof earlier === "function" ? Promise.resolve((earlier as () => Parser)()).then(run) : run(earlier);
  }

  const paths = name === "typescript" || name === "babel-ts" ? ["part.ts", "part.tsx"] : ["part.js"];

  return {
    ...builtIn,

    // Another plugin that rewrites the text would not know the markers.
    preprocess: (text, options) =>
      withInner(options, (parser) =>
        parser.preprocess && !readMarkedFile(text, paths).file ? parser.preprocess(text, options) : text,
      ),

    async parse(text, options) {
      const parser = await withInner(options, (inner) => inner);
      // The parser `babel` changes this option when it meets Flow, and would not look for Flow again.
      const parse = (source: string): Promise<HostNode> =>
        parser.parse(source, Object.assign(options, { parser: name }));
      try {
        return await parse(text);
      } catch (refusal) {
        const { file, error } = readMarkedFile(text, paths);
        if (file) return parsePart(file, parse);
        const line = (refusal as { loc?: { start?: { line: number } } }).loc?.start?.line;
        throw error && mayHaveKeywordOnLine(text, line) ? located(error, text) : refusal;
      }
    },
  };
}

async function parsePart(file: MarkedFile, parse: (text: string) => Promise<HostNode>): Promise<HostNode> {
  let refusal: unknown;
  for (const standard of standardTexts(file)) {
    let root: HostNode;
    try {
      root = await parse(standard.text);
    } catch (error) {
      refusal = error;
      continue;
    }
    fitTree(root, standard).forEach(removeBody);
    markKeywords(root, file);
    return root;
  }
  throw refusal;
}

function markKeywords(root: HostNode, { markers }: MarkedFile): void {
  const anchors = new Set(Array.from(markers).flatMap(([node, { keyword }]) => (keyword ? [anchorOf(node)] : [])));
  walk(root, (node) => {
    if (anchors.delete(anchorOf(node))) keepKeyword(node);
  });
  if (anchors.size > 0) throw new Error("A `partial` marks something that cannot be partial. Remove it.");
}

/** Gives an error the shape from which Prettier draws a code frame. */
function located(error: ParseError, text: string): SyntaxError {
  const { line, column } = lineAndColumn(lineStarts(text), error.pos ?? 0);
  const message = error.message.replace(/\(\d+:\d+\)$/, `(${line}:${column + 1})`);
  return Object.assign(new SyntaxError(message, { cause: error }), { loc: { start: { line, column: column + 1 } } });
}
