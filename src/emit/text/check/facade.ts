// Writes a facade for the checker.
import type { FileSummary } from "../../../model/summary";
import type { ExportClause, Layout } from "../../../plan/layout";
import { specifierOfFile, writeExports } from "../exports";
import type { MappedText } from "../mapped-text";
import { Writer } from "../writer";
import { commonJsTypesText } from "./commonjs";
import { forwardTypedefs } from "./jsdoc";

export function writeFacade(file: FileSummary, layout: Layout): MappedText {
  const out = new Writer(file);
  const facade = layout.facadeOf(file);
  const home = specifierOfFile(layout.linked.home, file, layout);
  if (facade.commonJs) out.scaffold(commonJsTypesText(file, home, layout));
  else {
    const clauses = facade.exports.map((clause) =>
      clause.from?.specifier === facade.home ? { ...clause, from: { ...clause.from, specifier: home } } : clause,
    );
    // It brings the home into a program that only includes this file.
    out.scaffold(`import ${JSON.stringify(home)};`);
    writeExports(out, withAmbientValues(clauses, file, layout), file);
  }
  if (!file.isTypeScript) forwardTypedefs(file, home, out);
  out.newLine();
  return out.finish();
}

/** Exports each `declare const` as a value. It has none in the output, and yet it is one to the checker. */
export function withAmbientValues(clauses: ExportClause[], file: FileSummary, { linked }: Layout): ExportClause[] {
  const written = new Map(file.exports.map((exported) => [exported.name, exported]));
  const bindings = linked.files.flatMap(({ exports }) => exports.flatMap(({ binding }) => binding ?? []));
  const ambient = new Set(bindings.filter(({ isAmbient, isValue }) => isAmbient && isValue).map(({ name }) => name));
  return clauses.map((clause) => {
    if (clause.kind === "star") return clause;
    const entries = clause.entries.map((entry) => {
      const own = written.get(entry.exported);
      const isValue = own ? !own.isTypeOnly && own.binding?.isAmbient && own.binding.isValue : ambient.has(entry.local);
      return isValue ? { ...entry, isTypeOnly: false } : entry;
    });
    return { ...clause, entries };
  });
}
