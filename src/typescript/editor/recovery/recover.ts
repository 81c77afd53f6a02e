// Text that is being typed rarely parses, and without a parse there is no plan. So the plan is made from a text of
// the same length in which each broken piece has a placeholder, and the compiler is then shown what was typed.
//
//     typed      const total = round(this.
//     planned    !             round     ;
import type * as ts from "typescript";
import type { Span } from "../../../diagnostics/diagnostic";
import type { Parser } from "../../../project/source";
import type { ParseError } from "../../../syntax/babel";
import { findCandidates } from "../../../syntax/keywords";
import type { ParsedSource } from "../../../syntax/parse";
import { overwrite, withoutKeywords } from "../own-text";
import { codeOnly, type Syntax } from "../syntax";
import { withPairedBraces } from "./braces";
import { placeholdersAt, type Placeholder } from "./placeholders";

const MOST_PLACEHOLDERS = 30;

export interface Recovered {
  /** What the plan is made from. */
  text: string;
  /** The parse of `text`, or undefined if no placeholders would do. */
  parsed?: ParsedSource;
  /** The text as typed, with its braces paired and its keywords hidden. */
  typed: string;
  placeholders: Span[];
  keywords: Span[];
  /** The compiler's tree of the text as written, if one was needed. */
  tree?: ts.SourceFile;
}

interface Attempt {
  parsed?: ParsedSource;
  errorAt: number;
}

/**
 * Parses a text, with placeholders if it is broken. One that `isBeingTyped` likely is, which the compiler's parser
 * finds out at less cost.
 */
export function recover(
  syntax: Syntax,
  parser: Parser,
  path: string,
  written: string,
  isBeingTyped = false,
): Recovered {
  const candidates = findCandidates(written, false);
  const likely = candidates.filter((candidate) => candidate.likely);
  const treeOf = (text: string): ts.SourceFile => {
    const remaining = likely.filter(({ start }) => text.startsWith("partial", start));
    return syntax.parse(path, withoutKeywords(text, remaining, " ".repeat("partial".length)));
  };
  let tree = isBeingTyped && likely.length === candidates.length ? treeOf(written) : undefined;
  const fault = tree && syntax.errorsOf(tree)[0];
  let attempt: Attempt = fault ? { errorAt: fault.start } : tryParse(parser, path, written);
  if (attempt.parsed) {
    const { parsed } = attempt;
    return { text: written, parsed, typed: written, placeholders: [], keywords: keywordsIn(parsed), tree };
  }

  tree ??= treeOf(written);
  const code = codeOnly(syntax, tree);
  const guessed = likely.filter(({ next }) => code[next] !== " ");
  let text = withPairedBraces(written, code);
  const typed = withoutKeywords(text, guessed);
  const placeholders: Span[] = [];
  if (text !== written) attempt = tryParse(parser, path, text);

  while (!attempt.parsed && placeholders.length < MOST_PLACEHOLDERS) {
    let best: { placeholder: Placeholder; attempt: Attempt } | undefined;
    for (const placeholder of placeholdersAt(syntax, text === written ? tree : treeOf(text), attempt.errorAt)) {
      if (text.startsWith(placeholder.code, placeholder.start)) continue;
      const next = {
        placeholder,
        attempt: tryParse(parser, path, overwrite(text, placeholder.start, placeholder.code)),
      };
      best ??= next;
      if (next.attempt.errorAt <= Math.max(attempt.errorAt, placeholder.end)) continue;
      best = next;
      break;
    }
    if (!best) break;
    placeholders.push(best.placeholder);
    text = overwrite(text, best.placeholder.start, best.placeholder.code);
    attempt = best.attempt;
  }
  const { parsed } = attempt;
  if (!parsed) return { text: written, typed, placeholders: [], keywords: guessed, tree };
  const keywords = new Map([...guessed, ...keywordsIn(parsed)].map((keyword) => [keyword.start, keyword]));
  return { text, parsed, typed, placeholders, keywords: [...keywords.values()], tree };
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
