// ESLint's own JavaScript language, wrapped. Unlike a parser, a language is handed the parser that the user chose.
import path from "node:path";
import type { Linter, SourceCode } from "eslint";
import { requireInstalledVersion } from "../../diagnostics/versions";
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import { withoutPosition } from "../../project/source";
import type { HostNode, HostToken } from "../standard-text/host-tree";
import { mayHaveKeywordOnLine, readMarkedFile, type MarkedFile } from "../standard-text/marked-file";
import { fitTokens, fitTree, removeBody, standardTexts } from "../standard-text/standard-text";
import { LintedFile } from "./linted-file";
import { LintedGroup } from "./linted-group";
import type { ParserServices } from "./typed-services";

interface File {
  path: string;
  body: string;
}

interface Context {
  languageOptions: Linter.LanguageOptions;
}

interface Parsed {
  ok: true;
  ast: HostNode;
  visitorKeys: Record<string, string[]>;
  scopeManager?: unknown;
  parserServices?: ParserServices;
  marked?: { file: MarkedFile; bodyless: HostNode[] };
}

type ParseResult = Parsed | { ok: false; errors: { message: string; line?: number; column?: number }[] };

interface Language {
  parse(file: File, context: Context): ParseResult;
  createSourceCode(file: File, parsed: Parsed, context: Context): SourceCode;
}

/** Wraps ESLint's language. `onMarkedFile` is called for each file with a marker, before its rules run. */
export function createLanguage(onMarkedFile: (path: string, file: LintedFile) => void): Language {
  requireInstalledVersion("eslint");
  const javascript = builtInLanguage();

  return {
    ...javascript,

    parse(file, context) {
      const { file: marked, error } = readMarkedFile(file.body, [file.path]);
      if (marked) return parsePart(marked, (body) => javascript.parse({ ...file, body }, fromMemory(context)));
      const result = javascript.parse(file, context);
      if (result.ok || !error || !mayHaveKeywordOnLine(file.body, result.errors[0]?.line)) return result;
      const { line, column } = lineAndColumn(lineStarts(file.body), error.pos ?? 0);
      return { ok: false, errors: [{ message: withoutPosition(error.message), line, column: column + 1 }] };
    },

    createSourceCode(file, parsed, context) {
      const sourceCode = javascript.createSourceCode(file, withTypesOfAllParts(file, parsed), context);
      if (parsed.marked) {
        // Only now, since the scope analysis needs a function to put the parameters in.
        parsed.marked.bodyless.forEach(removeBody);
        onMarkedFile(file.path, new LintedFile(parsed.marked.file, sourceCode, new LintedGroup(file.path, file.body)));
      }
      return sourceCode;
    },
  };
}

/** Loads ESLint's own language, which has no entry point. */
function builtInLanguage(): Language {
  const manifest = require.resolve("eslint/package.json");
  try {
    return require(path.join(manifest, "../lib/languages/js")) as Language;
  } catch (cause) {
    const { version } = require(manifest) as { version: string };
    throw new Error(`babel-plugin-partial-classes does not work with ESLint ${version}. Use 9.15 to 10.`, { cause });
  }
}

function parsePart(file: MarkedFile, parse: (text: string) => ParseResult): ParseResult {
  let result!: ParseResult;
  for (const standard of standardTexts(file)) {
    result = parse(standard.text);
    if (!result.ok) continue;
    result.ast.tokens = fitTokens(result.ast.tokens as HostToken[], standard);
    return {
      ...result,
      marked: { file, bodyless: fitTree(result.ast, standard) },
      visitorKeys: { TSEmptyBodyFunctionExpression: ["params"], ...result.visitorKeys },
      // Scopes that the parser worked out would hold the masked names.
      scopeManager: standard.names.length > 0 ? undefined : result.scopeManager,
    };
  }
  return result;
}

/** Gives typed rules the merged types. Every file needs them, since an ordinary one may import a partial type. */
function withTypesOfAllParts(file: File, parsed: Parsed): Parsed {
  if (!parsed.parserServices?.program || !path.isAbsolute(file.path)) return parsed;
  const { withMergedTypes } = require("./typed-services") as typeof import("./typed-services");
  return { ...parsed, parserServices: withMergedTypes(parsed.parserServices, parsed.ast, file.path, file.body) };
}

/**
 * Has typescript-eslint take the text that it is given. In a single run with `project`, it would read the file from
 * disk.
 */
function fromMemory({ languageOptions }: Context): Context {
  const parserOptions = { ...languageOptions.parserOptions, disallowAutomaticSingleRunInference: true };
  return { languageOptions: { ...languageOptions, parserOptions } };
}
