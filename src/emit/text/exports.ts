// The export lists of a home or a facade. Each name leads back to the export that the file wrote.
import path from "node:path";
import type { Span } from "../../diagnostics/diagnostic";
import { DEFAULT_BINDING, type Export, type FileSummary } from "../../model/summary";
import type { ExportClause, Layout, ModuleSource } from "../../plan/layout";
import { specifierFrom, withExtension, withoutExtension } from "../../project/specifiers";
import { nameText, sourceText } from "../module-text";
import { at, type Written } from "./mapped-text";
import { writeSpecifier } from "./patches";
import { tokenAt, tokensIn } from "./tokens";
import type { Writer } from "./writer";

type Entry = Extract<ExportClause, { kind: "named" }>["entries"][number];

/** A list whose names have more characters than this gets a line for each. */
const WIDEST_LIST = 80;

/** The specifier by which TypeScript finds a file of the group. The compiled extension suits every `moduleResolution`. */
export function specifierOfFile(target: FileSummary, importer: FileSummary, { linked }: Layout): string {
  const relative = specifierFrom(path.dirname(importer.path), target.path);
  const hasNamesake = linked.files.some(
    (file) => file !== target && withoutExtension(file.path) === withoutExtension(target.path),
  );
  return hasNamesake && relative.endsWith("x")
    ? `${withoutExtension(relative)}.jsx`
    : withExtension(relative, "compiled");
}

export function writeExports(out: Writer, clauses: ExportClause[], file: FileSummary): void {
  const written = new Map(file.exports.map((exported) => [exported.name, exported]));

  function writeSource(from: ModuleSource | undefined): void {
    if (!from) return out.scaffold(";");
    const request = file.requests.find(({ specifier }) => specifier === from.specifier);
    out.scaffold(" from ");
    if (!request || from.attributes.length > 0) return out.scaffold(`${sourceText(from)};`);
    writeSpecifier(out, from.specifier, file, request.specifierSpan);
    out.scaffold(";");
  }

  function writeName(name: string, source: Written | undefined, isTheUsers: boolean): void {
    if (!source) out.scaffold(nameText(name));
    else if (isTheUsers) out.name(nameText(name), source);
    else out.synthesize(nameText(name), source);
  }

  function writeEntry({ local, exported }: Entry, from: ModuleSource | undefined): void {
    const own = written.get(exported);
    const spans = own && spansOf(own, file);
    if (local !== exported) {
      writeName(local, spans && at(file, spans.local), !own?.inline && (!from || Boolean(own?.from)));
      out.scaffold(" as ");
    }
    writeName(exported, spans && at(file, spans.exported ?? spans.local), spans?.exported !== undefined);
  }

  function writeList(entries: Entry[], isTypeOnly: boolean, from: ModuleSource | undefined): void {
    out.newLine();
    const width = entries.reduce((sum, { local, exported }) => sum + local.length + exported.length, 0);
    const gap = width > WIDEST_LIST ? "\n  " : " ";
    out.scaffold(isTypeOnly ? "export type {" : "export {");
    for (const [index, entry] of entries.entries()) {
      out.scaffold(`${index > 0 ? "," : ""}${gap}`);
      writeEntry(entry, from);
    }
    out.scaffold(gap === " " ? " }" : ",\n}");
    writeSource(from);
  }

  for (const clause of clauses) {
    out.newLine();
    if (clause.kind === "star") {
      const request = file.starExports.find(({ specifier }) => specifier === clause.from.specifier);
      const star = `export ${clause.isTypeOnly ? "type " : ""}*`;
      if (request) out.synthesize(star, at(file, request.statement));
      else out.scaffold(star);
      if (clause.exported !== undefined) {
        const own = written.get(clause.exported);
        out.scaffold(" as ");
        writeName(clause.exported, own && at(file, spansOf(own, file).exported ?? own.span), true);
      }
      writeSource(clause.from);
      continue;
    }
    // Types get a list of their own, which every tool erases without loading its module.
    for (const isTypeOnly of [false, true]) {
      const entries = clause.entries.filter((entry) => entry.isTypeOnly === isTypeOnly);
      if (entries.length > 0) writeList(entries, isTypeOnly, clause.from);
    }
  }
}

/** Where the file wrote the two names of an export. Nobody writes the `default` of `export default` as a name. */
function spansOf(
  { name, span, binding, inline, from }: Export,
  file: FileSummary,
): {
  local: Span;
  exported?: Span;
} {
  if (from) {
    const tokens = tokensIn(file, span);
    return { local: tokens.at(tokens.length > 2 ? -3 : -1)!, exported: tokens.at(-1)! };
  }
  if (inline) {
    const local =
      binding!.name === DEFAULT_BINDING ? tokenAt(file, inline.start) : (inline.part?.nameSpan ?? binding!.span);
    return { local, exported: name === "default" ? undefined : local };
  }
  const next = tokenAt(file, span.end);
  return {
    local: span,
    exported: next.text === "as" ? tokenAt(file, next.end) : name === "default" ? undefined : span,
  };
}
