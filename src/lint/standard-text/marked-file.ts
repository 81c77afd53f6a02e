import type { types as t } from "@babel/core";
import { installedBabel, type Babel, type ParseError } from "../../syntax/babel";
import { inDialect, STANDARD_DIALECT, type Dialect } from "../../syntax/dialect";
import { findCandidates } from "../../syntax/keywords";
import { mayHaveMarker, parseSource, type ParsedSource } from "../../syntax/parse";

/** A file with markers as Babel reads it, which tells a linter or a formatter what to hide from its own parser. */
export interface MarkedFile extends ParsedSource {
  babel: Babel;
  text: string;
  /** The partial classes, interfaces and enums, with the classes that partial fields hold. */
  parts: t.Node[];
}

const FLOW_DIALECT: Dialect = { plugins: [], javascriptTypes: "flow" };

/** Parses a text if it has markers. Only the extensions of `paths` matter: the first that parses is used. */
export function readMarkedFile(text: string, paths: string[]): { file?: MarkedFile; error?: ParseError } {
  if (!mayHaveMarker(text)) return {};
  const babel = installedBabel();
  let furthest: ParseError | undefined;
  for (const path of paths) {
    for (const dialect of [STANDARD_DIALECT, FLOW_DIALECT]) {
      try {
        const source = inDialect(babel, dialect, { path, text }, (options) =>
          parseSource(babel, text, { ...options, allowUndeclaredExports: true }),
        );
        return source.markers.size > 0 ? { file: { ...source, babel, text, parts: partsOf(source) } } : {};
      } catch (error) {
        if ((error as ParseError).pos === undefined) throw error;
        if (!furthest || (error as ParseError).pos! > furthest.pos!) furthest = error as ParseError;
      }
    }
  }
  return { error: furthest };
}

function partsOf({ markers }: ParsedSource): t.Node[] {
  return Array.from(markers).flatMap(([node, { tags }]): t.Node[] => {
    if (!tags.has("partial")) return [];
    if (!("key" in node)) return [node];
    return "value" in node && node.value?.type === "ClassExpression" ? [node.value] : [];
  });
}

/** Whether a parser that failed on this line may only have met the keyword, so that its error says nothing. */
export function mayHaveKeywordOnLine(text: string, line: number | undefined): boolean {
  return findCandidates(text.split(/\r\n|[\n\r\u2028\u2029]/)[(line ?? 0) - 1] ?? "", false).length > 0;
}
