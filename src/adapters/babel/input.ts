// What Babel was handed: its text, and its tree with the markers found.
import type { ParserOptions, types as t } from "@babel/core";
import { PartialClassesError } from "../../diagnostics/print";
import type { Merger } from "../../merger/merger";
import type { FileSummary } from "../../model/summary";
import { describeParseFailure, markedNamesIn } from "../../project/source";
import type { Babel, ParseError } from "../../syntax/babel";
import { looksMisdecoded } from "../../syntax/decode";
import { hasPlugin } from "../../syntax/dialect";
import { isValueDeclaration, marksFile } from "../../syntax/markers";
import { isTypeDeclaration } from "../../syntax/nodes";
import { parseSource, type ParsedSource } from "../../syntax/parse";

/** Stands for the path of code that has no file name. */
export const NO_FILE = "unknown";

export interface Input {
  merger: Merger;
  path: string;
  text: string;
  sourceType: t.Program["sourceType"];
  /**
   * The tree. If another compilation has summarised the text, there is none until `parse` is called: a facade needs no
   * more.
   */
  parsed?: ParsedSource;
  parse(): ParsedSource;
}

/** Makes the input of a text that is known to parse. */
function unparsedInput(merger: Merger, { path, text, isScript }: FileSummary, parse: () => ParsedSource): Input {
  const sourceType = isScript ? "script" : "module";
  const input: Input = { merger, path, text, sourceType, parse: () => (input.parsed ??= parse()) };
  return input;
}

function parsedInput(merger: Merger, path: string, text: string, parsed: ParsedSource): Input {
  return { merger, path, text, sourceType: parsed.ast.program.sourceType, parsed, parse: () => parsed };
}

/** Reads the code that Babel was handed. Returns undefined if it is no business of this plugin's. */
export function readInput(merger: Merger, path: string, code: string, options: ParserOptions): Input | undefined {
  const { project } = merger;
  const { parser } = project.files.settings;
  const isMisdecoded = looksMisdecoded(code) && path !== NO_FILE;
  if (isMisdecoded) project.files.startRound();
  const saved = isMisdecoded ? project.files.source(path) : undefined;
  const raw = saved?.text ?? code;
  const known = project.lastSummaryOf(path, raw);
  if (known && (known.hasMarker || project.mayHoldPart(path, raw)) && isSureToParse(known, options))
    return unparsedInput(merger, known, () => parseSource(parser.babel, known.text, options));
  if (!project.mayHoldPart(path, raw)) return undefined;
  if (saved?.problem) throw new PartialClassesError([saved.problem], project.files.settings);

  const text = parser.clean(raw);
  try {
    const parsed = parseSource(parser.babel, text, options);
    const mayJoin = marksFile(parsed.markers) || project.files.isOpen(path, text);
    const isOurs = (mayJoin || saved) && !(path !== NO_FILE && merger.isOutput(path, raw));
    return isOurs ? parsedInput(merger, path, text, parsed) : undefined;
  } catch (error) {
    // Babel says which plugin is missing, and words the errors of files that only mention a marker.
    if ((error as ParseError).missingPlugin) throw error;
    if (markedNamesIn(text).length === 0 && !saved) return undefined;
    throw new PartialClassesError([describeParseFailure({ path, text }, error as ParseError)], project.files.settings);
  }
}

/**
 * Whether the host's parser is sure to take the file. The summary may come from a more lenient one, and the host's
 * errors must not be lost.
 */
function isSureToParse(
  { isScript, hasJsx, hasDecorators, isTypeScript }: FileSummary,
  options: ParserOptions,
): boolean {
  const isModule = options.sourceType === "module" && !isScript;
  return (
    isModule &&
    !hasDecorators &&
    (!hasJsx || hasPlugin(options, "jsx")) &&
    (!isTypeScript || hasPlugin(options, "typescript"))
  );
}

const CLASH_SUFFIX = /\$partial\$\d+$/;

/**
 * Gives clashing parts other names until the plugin runs, since Babel refuses two declarations of one name before that.
 */
export function suffixClashingParts({ ast, markers, deferredErrors }: ParsedSource): void {
  const mayClash = deferredErrors.some(({ reasonCode }) => reasonCode === "VarRedeclaration");
  const imported = ast.program.body.flatMap((node) => (node.type === "ImportDeclaration" ? node.specifiers : []));
  const declared = new Set(imported.map(({ local }) => local.name));
  for (const [index, id] of partNames(markers).entries()) {
    if (mayClash || declared.has(id.name)) id.name += `$partial$${index}`;
    declared.add(id.name);
  }
}

export function restorePartNames({ markers }: ParsedSource): void {
  for (const id of partNames(markers)) id.name = id.name.replace(CLASH_SUFFIX, "");
}

function partNames(markers: ParsedSource["markers"]): t.Identifier[] {
  return Array.from(markers).flatMap(([node, { tags }]) => {
    const id = isValueDeclaration(node) || tags.has("partial") ? declaredId(node) : undefined;
    return id ?? [];
  });
}

function declaredId(node: t.Node): t.Identifier | undefined {
  const declaration = node.type === "VariableDeclaration" ? node.declarations[0]! : node;
  const id = (isTypeDeclaration(node) || isValueDeclaration(node)) && "id" in declaration ? declaration.id : undefined;
  return id?.type === "Identifier" ? id : undefined;
}

/** Marks the keywords in the tree itself, where they survive being cloned and printed by `printInput`. */
export function recordKeywords({ markers }: ParsedSource): void {
  for (const [node, { keyword }] of markers) {
    if (keyword) node.extra = { ...node.extra, partial: true };
  }
}

/** The text of a tree that `transformFromAst` was given, in standard syntax. Returns undefined if it has no marker. */
export function printInput(babel: Babel, ast: t.File, isPart: boolean): string | undefined {
  const { types } = babel;
  let isMarked = isPart;
  types.traverseFast(ast, (node) => {
    isMarked ||= node.leadingComments?.some(({ value }) => /@(?:partial|replace)/.test(value)) ?? false;
    const id = declaredId(node);
    if (id) id.name = id.name.replace(CLASH_SUFFIX, "");
    if (!node.extra?.partial) return;
    isMarked = true;
    types.addComment(node, "leading", "* @partial ");
  });
  return isMarked ? babel.print(ast, { retainLines: true }) : undefined;
}
