// Text that is being typed rarely parses, and without a parse there is no plan. So the plan is made from a text of
// the same length in which each broken piece has a stand-in, and the compiler is then shown what was typed.
//
//     typed      const total = round(this.
//     planned    !             round     ;
import type * as ts from "typescript";
import type { Span } from "../../diagnostics/diagnostic";
import type { Parser } from "../../project/source";
import type { ParseError } from "../../syntax/babel";
import { findCandidates } from "../../syntax/keywords";
import type { ParsedSource } from "../../syntax/parse";
import { withPairedBraces } from "./braces";
import { overwrite, withoutKeywords } from "./own-text";
import { standInsAt, type StandIn } from "./stand-ins";
import { codeOnly, parseAlone, syntaxErrorsOf, type TypeScript } from "./typescript";

const MOST_STAND_INS = 30;

export interface Mended {
  /** What the plan is made from. */
  text: string;
  /** Nothing if no stand-ins would do. */
  parsed?: ParsedSource;
  /** The text as typed, with its braces paired and its keywords hidden. */
  typed: string;
  standIns: Span[];
  keywords: Span[];
  /** The compiler's tree of the text as written, if one was needed. */
  tree?: ts.SourceFile;
}

interface Attempt {
  parsed?: ParsedSource;
  errorAt: number;
}

/** A text that `isBeingTyped` is likely to be broken, which the compiler's parser finds out at less cost. */
export function mend(
  typescript: TypeScript,
  parser: Parser,
  path: string,
  written: string,
  isBeingTyped = false,
): Mended {
  const candidates = findCandidates(written, false);
  const likely = candidates.filter((candidate) => candidate.likely);
  const treeOf = (text: string): ts.SourceFile => {
    const remaining = likely.filter(({ start }) => text.startsWith("partial", start));
    return parseAlone(typescript, path, withoutKeywords(text, remaining, " ".repeat("partial".length)));
  };
  let tree = isBeingTyped && likely.length === candidates.length ? treeOf(written) : undefined;
  const fault = tree && syntaxErrorsOf(tree)[0];
  let attempt: Attempt = fault ? { errorAt: fault.start } : tryParse(parser, path, written);
  if (attempt.parsed) {
    const { parsed } = attempt;
    return { text: written, parsed, typed: written, standIns: [], keywords: keywordsIn(parsed), tree };
  }

  tree ??= treeOf(written);
  const code = codeOnly(typescript, tree);
  const guessed = likely.filter(({ next }) => code[next] !== " ");
  let text = withPairedBraces(written, code);
  const typed = withoutKeywords(text, guessed);
  const standIns: Span[] = [];
  if (text !== written) attempt = tryParse(parser, path, text);

  while (!attempt.parsed && standIns.length < MOST_STAND_INS) {
    let best: { standIn: StandIn; attempt: Attempt } | undefined;
    for (const standIn of standInsAt(typescript, text === written ? tree : treeOf(text), attempt.errorAt)) {
      if (text.startsWith(standIn.code, standIn.start)) continue;
      const next = { standIn, attempt: tryParse(parser, path, overwrite(text, standIn.start, standIn.code)) };
      best ??= next;
      if (next.attempt.errorAt <= Math.max(attempt.errorAt, standIn.end)) continue;
      best = next;
      break;
    }
    if (!best) break;
    standIns.push(best.standIn);
    text = overwrite(text, best.standIn.start, best.standIn.code);
    attempt = best.attempt;
  }
  const { parsed } = attempt;
  if (!parsed) return { text: written, typed, standIns: [], keywords: guessed, tree };
  const keywords = new Map([...guessed, ...keywordsIn(parsed)].map((keyword) => [keyword.start, keyword]));
  return { text, parsed, typed, standIns, keywords: [...keywords.values()], tree };
}

function tryParse(parser: Parser, path: string, text: string): Attempt {
  try {
    return { parsed: parser.parse({ path, text }), errorAt: Infinity };
  } catch (error) {
    return { errorAt: (error as ParseError).pos ?? 0 };
  }
}

function keywordsIn({ markers }: ParsedSource): Span[] {
  return Array.from(markers.values(), ({ keyword }) => keyword ?? []).flat();
}
