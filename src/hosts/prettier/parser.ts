import type { Parser, ParserOptions, Plugin } from "prettier";
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import type { ParseError } from "../../syntax/babel";
import { mayHaveMarker } from "../../syntax/parse";
import { anchorOf, walk, type HostNode } from "../standard-text/host-tree";
import { mayHaveKeywordOnLine, readMarkedFile, type MarkedFile } from "../standard-text/marked-file";
import { fitTree, removeBody, standardTexts } from "../standard-text/standard-text";
import { keepKeyword } from "./printer";

/** `ownParsers` tells this plugin from the others in the user's list. */
export function wrapParser(name: string, builtIn: Parser, ownParsers: object): Parser {
  /** Prettier runs only the last plugin's parser, so this one runs that of the plugin before it. */
  async function inner({ plugins }: ParserOptions): Promise<Parser> {
    const listed = plugins as Plugin[];
    const earlier = listed.slice(
      0,
      listed.findIndex((plugin) => plugin.parsers === ownParsers),
    );
    const found = earlier.findLast((plugin) => plugin.parsers?.[name])?.parsers![name];
    const parser: Parser | undefined = typeof found === "function" ? await (found as () => Promise<Parser>)() : found;
    return parser?.astFormat === builtIn.astFormat ? parser : builtIn;
  }

  const paths = name === "typescript" || name === "babel-ts" ? ["part.ts", "part.tsx"] : ["part.js"];

  return {
    ...builtIn,

    async preprocess(text, options) {
      const parser = await inner(options);
      // Another plugin that rewrites the text would not know the markers.
      if (!parser.preprocess || (mayHaveMarker(text) && readMarkedFile(text, paths).file)) return text;
      return parser.preprocess(text, options);
    },

    async parse(text, options) {
      const parser = await inner(options);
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

/** In the shape from which Prettier draws a code frame. */
function located(error: ParseError, text: string): SyntaxError {
  const { line, column } = lineAndColumn(lineStarts(text), error.pos ?? 0);
  const message = error.message.replace(/\(\d+:\d+\)$/, `(${line}:${column + 1})`);
  return Object.assign(new SyntaxError(message, { cause: error }), { loc: { start: { line, column: column + 1 } } });
}
