// At run time a CommonJS facade lends its `module` to the home. A checker cannot follow that, so here the file's
// statements fill in a plain object, and the facade takes that object's type from the home.
import type { Span } from "../../../diagnostics/diagnostic";
import { codeOf, within } from "../../../model/spans";
import type { FileSummary } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import { RESERVED_PREFIX, type Emission } from "./emission";
import { at } from "../mapped-text";
import { tokenAt } from "../tokens";

const typeNameOf = (file: FileSummary, { linked }: Layout): string =>
  `${RESERVED_PREFIX}_exports_${linked.files.indexOf(file)}`;

function assignmentIn({ anchors }: FileSummary): Span | undefined {
  return anchors.find(({ kind }) => kind === "export-assignment");
}

export function declareExportsOf(file: FileSummary, emission: Emission): void {
  const { out, layout, isTypeScript } = emission;
  const holder = emission.reserve("", "exports");
  const exports = file.commonJsExports.some(({ name }) => name === "*") ? `${holder}.exports` : holder;
  if (isTypeScript) out.scaffold(`const ${holder}: any = {};\n`);
  else out.scaffold(`const ${holder} = {};\n/** @typedef {typeof ${exports}} ${typeNameOf(file, layout)} */;\n`);

  const spans = file.references.flatMap((reference): Span[] => {
    const { name, binding, member } = reference;
    if (binding) return [];
    return name === "exports" ? [reference] : name === "module" && member?.name === "exports" ? [member] : [];
  });
  for (const { start, end } of [...spans, ...file.anchors.filter(({ kind }) => kind === "module-this")])
    out.patch(file, { start, end, write: () => out.synthesize(exports, at(file, { start, end })) });
  const assignment = assignmentIn(file);
  if (assignment)
    out.patch(file, { ...tokenAt(file, assignment.start), write: () => out.scaffold(`${holder}.exports`) });
}

/**
 * Returns a CommonJS facade for the checker. A TypeScript home with `export =` can export nothing else, so there only
 * its own value gets through.
 */
export function commonJsTypesText(file: FileSummary, homeSpecifier: string, layout: Layout): string {
  const { home, definitions } = layout.linked;
  const specifier = JSON.stringify(homeSpecifier);
  if (!file.isTypeScript) {
    const type = `import(${specifier}).${typeNameOf(file, layout)}`;
    return `module.exports = /** @type {${type}} */ (/** @type {any} */ (null));`;
  }
  const [own, homes] = [file, home].map((each) => {
    const assignment = assignmentIn(each);
    const [name] = assignment ? within(each.references, assignment) : [];
    const isWhole = name && /^export\s*=\s*[\p{ID_Continue}$]+\s*;?$/u.test(codeOf(each, assignment!));
    return isWhole ? definitions.of(name.binding) : undefined;
  });
  return `import home = require(${specifier});\nexport = home${own && own === homes ? "" : " as any"};`;
}
