// In CommonJS a facade lends its own `module` to the home, and that file's statements fill it in there. Whichever
// of the two is required first, each file's exports are just what it wrote, even if they are frozen or no object.
import { contains } from "../diagnostics/diagnostic";
import { isGlobal, namesCommonJsGlobals } from "../model/globals";
import type { Binding, FileSummary, Statement } from "../model/summary";
import type { Draft } from "./draft";
import { spanOnly } from "./edits";
import type { Facade } from "./layout";
import { specifierOf } from "./locations";
import { literalsTakenBy } from "./required-exports";

const purpose = "commonjs";

export const LENT_MODULE = "__partialModule";

export function planCommonJs(draft: Draft): void {
  const { linked, names, edits } = draft;
  const { files, home, definitions } = linked;
  const moduleVariables = new Map([[home, "module"]]);

  for (const file of files.filter((each) => each !== home && usesOwnModule(each))) {
    const [ownModule, ownExports] = [names.fresh("module"), names.fresh("exports")];
    moduleVariables.set(file, ownModule);
    const borrowed = `require(${JSON.stringify(specifierOf(file, home, draft))}).${LENT_MODULE} ?? { exports: {} }`;
    const code = linked.group.isInMemory(file)
      ? `const ${ownModule} = { exports: {} };`
      : `const ${ownModule} = ${borrowed};\ndelete ${ownModule}.exports.${LENT_MODULE};`;
    draft.prologue.push({ kind: "code", purpose, code: `${code}\nlet ${ownExports} = ${ownModule}.exports;` });

    for (const reference of file.references) {
      const name = reference.name === "module" ? ownModule : reference.name === "exports" && ownExports;
      if (name && isGlobal(reference)) edits.add(file, { ...spanOnly(reference), purpose, kind: "rename", name });
    }
    for (const anchor of file.anchors) {
      if (anchor.kind === "module-this")
        edits.add(file, { ...spanOnly(anchor), purpose, kind: "expression", code: ownExports });
      if (anchor.kind === "export-assignment")
        edits.add(file, { ...spanOnly(anchor), purpose, kind: anchor.kind, target: `${ownModule}.exports` });
    }
  }

  for (const file of files) {
    for (const anchor of file.anchors) {
      const target =
        anchor.kind === "specifier" && anchor.requireCall && definitions.fileMeantBy(anchor.specifier, file);
      if (!target) continue;
      const request = file.requests.find(({ specifierSpan }) => contains(anchor.requireCall!, specifierSpan.start));
      const whole = moduleVariables.has(target) ? `${moduleVariables.get(target)}.exports` : "({})";
      const code = (request && literalsTakenBy(request, linked)) ?? whole;
      edits.add(file, { ...anchor.requireCall!, purpose, kind: "expression", code });
    }
  }
}

function usesOwnModule(file: FileSummary): boolean {
  return (
    namesCommonJsGlobals(file) ||
    file.anchors.some(({ kind }) => kind === "module-this" || kind === "export-assignment")
  );
}

export function commonJsFacade(file: FileSummary): Facade["commonJs"] {
  const names = new Set(file.commonJsExports.map(({ name }) => name).filter((name) => /^[\w$]+$/.test(name)));
  return { lendsModule: usesOwnModule(file), names: [...names] };
}

/** Takes out each `require` that has become a direct binding. Returns the statements of which nothing is left. */
export function dropDirectRequires({ linked: { files, definitions, typeOf, values }, edits }: Draft): Set<Statement> {
  const emptied = new Set<Statement>();
  for (const file of files) {
    const isDirect = (binding: Binding): boolean =>
      definitions.importedBy(binding) !== undefined ||
      binding.statements.some(({ part }) => typeOf.has(part)) ||
      values.some(({ definition }) => definition.bindings.includes(binding));
    for (const request of file.requests.filter(({ kind }) => kind === "require")) {
      const { isBare, bindings, specifierSpan } = request;
      const statement = definitions.statementAt(file, specifierSpan.start);
      if (isBare ? definitions.targetOf(request) : bindings.length > 0 && statement.declares.every(isDirect))
        emptied.add(statement);
      else
        for (const binding of bindings.filter(isDirect))
          edits.add(file, { ...binding.imported!.span, purpose, kind: "remove", what: "binding" });
    }
  }
  return emptied;
}
