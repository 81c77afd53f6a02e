// Lets another tool's parser read a part: it is given standard syntax, and its tree is then fitted to the real text.
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import { hideCandidates, keywordBefore, SIGNATURE_SHIFT, writtenPosition, type Candidate } from "../../syntax/keywords";
import { endOfTokenBefore } from "../../syntax/positions";
import { skipTrivia } from "../../syntax/signature";
import { functionOf, walk, type HostNode, type HostToken } from "./host-tree";
import type { MarkedFile } from "./marked-file";
import { applyMasks, modifierMasks, nameMasks, type Mask } from "./masks";

export interface StandardText {
  file: MarkedFile;
  /** As long as the file's text, and with the same lines. */
  text: string;
  keywords: Candidate[];
  modifiers: Mask[];
  names: Mask[];
}

/** The texts to offer a parser in turn. Each hides more than the one before. */
export function* standardTexts(file: MarkedFile): Generator<StandardText> {
  const keywords = Array.from(file.markers.values(), ({ keyword }) => keyword ?? []).flat();
  keywords.sort((a, b) => a.start - b.start);
  const hiding = (modifiers: Mask[], names: Mask[]): StandardText => {
    const text = hideCandidates(applyMasks(file.text, modifiers, names), keywords);
    return { file, text, keywords, modifiers, names };
  };

  yield hiding([], []);
  const modifiers = modifierMasks(file);
  if (modifiers.length > 0) yield hiding(modifiers, []);
  const names = nameMasks(file);
  if (names.length > 0) yield hiding(modifiers, names);
}

const SIGNATURE_OWNER = /^(?:MethodDefinition|Class(?:Private)?Method)$/;

/**
 * Gives every node and comment its real place and name, and widens nodes over the words that were hidden.
 * Returns the methods that were written with no body; each still has an empty one.
 */
export function fitTree(root: HostNode, standard: StandardText): HostNode[] {
  const { file, keywords, modifiers } = standard;
  const { moveTo, moveBack } = positionsIn(standard);
  const names = new Map(standard.names.map((name) => [name.start, name]));
  const signatureEnds = new Set(keywords.map((keyword) => keyword.signatureEnd));
  const wordBefore = new Map(hiddenWords(standard).map((word) => [skipTrivia(file.text, word.end), word]));
  const bodyless: HostNode[] = [];

  // Shorthand properties and specifiers may hold one node twice.
  const seen = new Set<HostNode>();
  walk(root, (node, parent, field) => {
    if (seen.has(node)) return;
    seen.add(node);
    moveBack(node);
    let [start, end] = node.range;
    const name = node.type === "Identifier" && names.get(start);
    if (name) restoreName(node, parent!, name.word);

    // A name or a decorator can start where its declaration does, but the hidden word is not part of it.
    if (!["key", "id", "decorators", "expression", "callee"].includes(field)) {
      for (let word; (word = wordBefore.get(start));) start = word.start;
    }
    if (SIGNATURE_OWNER.test(node.type) && signatureEnds.has(end)) {
      bodyless.push(node);
      const next = skipTrivia(file.text, end);
      if (file.text[next] === ";") end = next + 1;
      moveTo(functionOf(node), functionOf(node).range[0], end);
    }
    moveTo(node, start, end);
    restoreModifiers(node, modifiers);
  });

  for (const comment of (root.comments ?? []) as HostToken[]) moveBack(comment);
  return bodyless;
}

/** The tokens of the text as it was written, given those of the standard text. */
export function fitTokens(parsed: HostToken[], standard: StandardText): HostToken[] {
  const { moveTo, moveBack } = positionsIn(standard);
  const names = new Map(standard.names.map((name) => [name.start, name.word]));
  const tokens = parsed.filter((token) => !isInserted(token, standard.keywords));
  for (const token of tokens) {
    moveBack(token);
    const word = names.get(token.range[0]);
    if (word) Object.assign(token, { type: tokenType(word), value: word.replace("#", "") });
  }
  for (const { word, start, end } of hiddenWords(standard)) {
    const token = { type: tokenType(word), value: word, range: [-1, -1] as [number, number], loc: {} };
    moveTo(token, start, end);
    tokens.push(token);
  }
  return tokens.sort((a, b) => a.range[0] - b.range[0]);
}

function hiddenWords({ keywords, modifiers }: StandardText): Mask[] {
  return [...keywords.map(({ start, end }) => ({ start, end, word: "partial" })), ...modifiers];
}

type Placed = Pick<HostNode, "range"> & { start?: number; end?: number };

function positionsIn({ file, keywords }: StandardText): {
  moveTo(item: Placed, start: number, end: number): void;
  moveBack(item: Placed): void;
} {
  const starts = lineStarts(file.text);

  function moveTo(item: Placed, start: number, end: number): void {
    if (item.range[0] === start && item.range[1] === end) return;
    item.range = [start, end];
    if ("start" in item) Object.assign(item, { start, end });
    if ("loc" in item) item.loc = { start: lineAndColumn(starts, start), end: lineAndColumn(starts, end) };
  }

  function written(position: number): number {
    const keyword = keywordBefore(keywords, position);
    if (!keyword) return position;
    const endsWithSeparator = keyword.separates && position === keyword.start + 1;
    if (endsWithSeparator) return endOfTokenBefore(file.text, file.ast.comments ?? [], keyword.start);
    return writtenPosition(keyword, position);
  }

  function moveBack(item: Placed): void {
    // Babel's nodes come with only `start` and `end`.
    item.range ??= [item.start!, item.end!];
    moveTo(item, written(item.range[0]), written(item.range[1]));
  }

  return { moveTo, moveBack };
}

/** Whether the token is a `;` or one of the `{}` that the author did not write. */
function isInserted({ range: [start, end] }: HostToken, keywords: Candidate[]): boolean {
  const keyword = keywordBefore(keywords, end);
  if (!keyword) return false;
  const { signatureEnd = -1 } = keyword;
  return start === keyword.start || (signatureEnd - SIGNATURE_SHIFT <= start && start < signatureEnd);
}

function tokenType(word: string): string {
  if (word.startsWith("#")) return "PrivateIdentifier";
  return word === "super" || word === "default" ? "Keyword" : "Identifier";
}

function restoreName(node: HostNode, parent: HostNode, word: string): void {
  node.name = word.replace("#", "");
  if (word.startsWith("#")) node.type = "PrivateIdentifier";
  if (word === "super") node.type = "Super";
  if (word === "constructor" && !parent.static) parent.kind = "constructor";
}

function restoreModifiers(node: HostNode, modifiers: Mask[]): void {
  const head = node.type === "ExportNamedDeclaration" ? (node.declaration as HostNode | null)?.id : node.key;
  for (const { word, start } of head ? modifiers : []) {
    if (start < node.range[0] || start > head!.range[0]) continue;
    if (word === "default") node.type = "ExportDefaultDeclaration";
    else if (word === "abstract" && /Definition$|^AccessorProperty$/.test(node.type))
      node.type = `TSAbstract${node.type}`;
    else node[word] = true;
  }
}

/** Turns a method that `fitTree` returned into the node that TypeScript's parsers make of a signature. */
export function removeBody(method: HostNode): void {
  const owner = functionOf(method);
  owner.type = owner === method ? "TSDeclareMethod" : "TSEmptyBodyFunctionExpression";
  owner.body = null;
}
