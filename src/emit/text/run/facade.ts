// Writes a facade as code that runs. Loading it always loads the home, where the file's statements are.
import { noticesOf } from "../../../model/notices";
import type { FileSummary } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import { commonJsFacadeText, headerText, loadsHome, sourceText } from "../../module-text";
import { writeExports } from "../exports";
import type { MappedText } from "../mapped-text";
import { Writer } from "../writer";

export function writeFacade(file: FileSummary, layout: Layout): MappedText {
  const out = new Writer(file);
  const facade = layout.facadeOf(file);
  const { shebang, imports, exports, home } = facade;
  const commonJs = facade.commonJs ?? (isScript(file, layout) ? { lendsModule: false, names: [] } : undefined);
  if (shebang !== undefined) out.scaffold(`#!${shebang}\n`);
  for (const notice of noticesOf(file)) {
    out.verbatim(file, notice);
    out.newLine();
  }
  out.scaffold(headerText(undefined, layout));
  if (!commonJs) for (const from of imports) out.scaffold(`import ${sourceText(from)};\n`);
  writeExports(out, exports, file);
  out.newLine();
  if (commonJs) out.scaffold(`${commonJsFacadeText(commonJs, home)}\n`);
  else if (!loadsHome(facade)) out.scaffold(`import ${JSON.stringify(home)};\n`);
  return out.finish();
}

/** Whether a file of a group that neither imports nor exports is sure not to be an ES module. */
function isScript(file: FileSummary, { linked }: Layout): boolean {
  return (file.isScript || /\.c[jt]s$/.test(file.path)) && !linked.files.some(({ hasModuleSyntax }) => hasModuleSyntax);
}
