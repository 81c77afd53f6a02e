import type { ParserOptions, types as t } from "@babel/core";
import type { Babel, ParsedFile, ParseError } from "./babel";
import { hasPlugin } from "./dialect";
import { findCandidates, hideCandidates, mayNeedSeparator, outermost, type Candidate } from "./keywords";
import { commentAt, findMarkers, type Marker } from "./markers";
import { replacedNamesIn } from "./mentions";
import { restoreError, restorePositions } from "./positions";
import { bodylessSignatureEnd, skipTrivia } from "./signature";

export interface ParsedSource {
  ast: ParsedFile;
  /** Keyed by the type, member, function or variable that is marked. */
  markers: Map<t.Node, Marker>;
  /** Errors that a part may have on its own, and that the other parts may cure. */
  deferredErrors: ParseError[];
}

/** Which candidates are taken for keywords so far. */
interface Guess {
  text: string;
  needsBodies: boolean;
  candidates: Candidate[];
  hidden: Set<Candidate>;
  /** The words on which the parser or the tree has spoken. */
  settled: Set<Candidate>;
}

const CURABLE_ERRORS = new Set([
  "InvalidPrivateFieldResolution",
  "SuperNotAllowed",
  "OverrideNotInSubClass",
  "NonAbstractClassHasAbstractMethod",
  "VarRedeclaration",
  "PrivateNameRedeclaration",
  "DuplicateExport",
  "DuplicateDefaultExport",
  "DuplicateConstructor",
  // Babel 8 refuses a default in a signature, which a hook's declaration may have.
  "UnexpectedParameterInitializer",
]);

/** The word after `namespace` or `module`, where that starts a statement and no body follows. */
const NAMELESS_NAMESPACE = /(?<=(?:^|[{;])\s*(?:(?:export|declare)\s+)*(?:namespace|module)[ \t]+)[a-z]+\b(?!\s*[{.])/m;

/** Whether the text may have a marker. False means certainly not; true means that only parsing can tell. */
export function mayHaveMarker(text: string): boolean {
  return (
    text.includes("@partial") ||
    replacedNamesIn(text).length > 0 ||
    findCandidates(text, false).some(({ likely, next }) => likely || text[next] === "@")
  );
}

/** Parses both spellings. Positions in the tree are those of `text`. Throws the parser's own error. */
export function parseSource(babel: Babel, text: string, options: ParserOptions): ParsedSource {
  const lenient = Object.assign({}, options, { errorRecovery: true });
  const needsBodies = !hasPlugin(options, "typescript");
  const candidates = findCandidates(text, needsBodies);
  const hidden = new Set(candidates.filter((candidate) => candidate.likely));
  const guess: Guess = { text, needsBodies, candidates, hidden, settled: new Set() };
  // A wrong guess stops the parser early, so the error that lies furthest is the author's own.
  let furthest: ParseError | undefined;

  // Each round changes how at least one word is read, and each word changes only a few times.
  for (;;) {
    const keywords = outermost(candidates.filter((candidate) => hidden.has(candidate)));
    const standardText = hideCandidates(text, keywords);
    const { ast, error } = tryParse(babel, standardText, lenient);
    if (!ast || error) {
      const errorAt = error!.pos ?? NaN;
      restoreError(error!, keywords, text);
      if (!furthest || error!.pos! > furthest.pos!) furthest = error;
      if (!reconsider(guess, keywords, errorAt)) throw furthest;
      continue;
    }

    const markers = findMarkers(babel, ast, standardText, keywords);
    const confirmed = new Set(Array.from(markers.values(), (marker) => marker.keyword));
    const mistaken = keywords.filter((word) => !confirmed.has(word) && !restoreInComment(ast, text, word));
    if (mistaken.length === 0) {
      restorePositions(babel, ast, markers, text);
      const deferredErrors = ast.errors?.splice(0) ?? [];
      for (const deferred of deferredErrors) restoreError(deferred, keywords, text);
      return { ast, markers, deferredErrors };
    }
    for (const word of mistaken) {
      if (separate(guess, word)) continue;
      hidden.delete(word);
      // A lookalike may still be a keyword that needs a separator, and then the parser will ask for it.
      if (word.likely) guess.settled.add(word);
    }
  }
}

function tryParse(babel: Babel, text: string, options: ParserOptions): { ast?: ParsedFile; error?: ParseError } {
  try {
    const ast = babel.parse(text, options);
    return { ast, error: ast.errors?.find((error) => !CURABLE_ERRORS.has(error.reasonCode ?? "")) };
  } catch (error) {
    return {
      error: (error as Error).name === "TypeError" ? asSyntaxError(error as Error, text) : (error as ParseError),
    };
  }
}

/** Gives a place to the crash of Babel's parser on a block that starts with, say, `namespace class A {}`. */
function asSyntaxError(crash: Error, text: string): ParseError {
  const pos = text.search(NAMELESS_NAMESPACE);
  return pos === -1 ? crash : missingName(pos);
}

/** Makes the error that Babel's parser fails to give for a namespace with no name. */
export function missingName(pos: number): ParseError {
  return Object.assign(new SyntaxError("Unexpected token, expected a name."), { pos });
}

/** Changes its mind about the word that is likeliest to have caused an error; false if none is left in doubt. */
function reconsider(guess: Guess, keywords: Candidate[], errorAt: number): boolean {
  const { text, candidates, hidden, settled } = guess;
  const suspect = keywords.findLast((keyword) => keyword.start <= errorAt);
  const word = candidates.findLast((candidate) => candidate.start <= errorAt);
  // What looked like a signature may have run on from a comment or a string into the code.
  const isInSignature = suspect?.signatureEnd !== undefined && errorAt <= skipTrivia(text, suspect.signatureEnd);

  if (word && !isInSignature && !hidden.has(word) && !settled.has(word) && errorAt <= word.next) {
    hideWithLookalikes(guess, word);
    settled.add(word);
    return true;
  }
  if (!suspect) return false;
  if (!settled.has(suspect)) return hidden.delete(suspect);
  return separate(guess, suspect);
}

/**
 * Hides a word and those like it. A generator that wrote `partial *items()` once wrote it for every class, and each
 * must not cost a parse.
 */
function hideWithLookalikes({ text, needsBodies, candidates, hidden, settled }: Guess, word: Candidate): void {
  const isAlike = (other: Candidate): boolean => text[other.next] === text[word.next];
  const isFirst = !Array.from(settled).some((other) => !other.likely && isAlike(other));
  const lookalikes = isFirst ? candidates.filter((other) => other.start > word.start && isAlike(other)) : [];
  for (const other of [word, ...lookalikes]) {
    if (settled.has(other) || hidden.has(other)) continue;
    if (needsBodies) other.signatureEnd = bodylessSignatureEnd(text, other.next);
    hidden.add(other);
  }
}

/** Tries a `;` in place of a word that the parser refused as a name. */
function separate({ text, settled }: Guess, word: Candidate): boolean {
  if (!settled.has(word) || !mayNeedSeparator(text, word)) return false;
  word.separates = true;
  return true;
}

/**
 * Restores a word that turns out to be in a comment. Prose often says "partial class", and this saves parsing again.
 */
function restoreInComment(ast: t.File, text: string, word: Candidate): boolean {
  const comment = commentAt(ast.comments ?? [], word.start);
  if (!comment || (word.signatureEnd ?? word.end) > comment.end!) return false;
  const start = comment.start! + "//".length;
  comment.value = text.slice(start, start + comment.value.length);
  return true;
}
