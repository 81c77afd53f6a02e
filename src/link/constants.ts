// Reads the constants that a computed key or an enum member names.
import type { Span } from "../diagnostics/diagnostic";
import { codeOf } from "../model/spans";
import type { FileSummary } from "../model/summary";
import type { Definitions } from "./definitions";

/** The text of an expression, or if it only names a constant of the group, that of the constant's initialiser. */
export function textBehind(definitions: Definitions, file: FileSummary, span: Span): string {
  const [use] = definitions.usesIn(file, span);
  const isWhole = use?.start === span.start && use.end === span.end;
  const [binding] = isWhole && use.definition.kind === "local" ? use.definition.bindings : [];
  return binding?.initializer && !binding.isReassigned
    ? codeOf(binding.statements[0]!.file, binding.initializer)
    : codeOf(file, span);
}

/** The value of a plain string or number. */
export function literalIn(text: string): string | number | undefined {
  return (
    /^(["'`])([^\\$]*)\1$/.exec(text)?.[2] ??
    (/^-?\d/.test(text) && !Number.isNaN(Number(text)) ? Number(text) : undefined)
  );
}
