// In CommonJS, a `require` of a file of the group gives what that file has exported by then. This finds which of the
// file's statements that takes.
import type { Definitions, Use } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { mayMention } from "../link/mentions";
import { exportNameAt, isModuleOrExports } from "../model/commonjs";
import { settledAssignment } from "../model/requests";
import { within } from "../model/spans";
import { MODULE_LOAD, type FileSummary, type ModuleRequest, type Statement } from "../model/summary";
import { SOURCE_FILE } from "../syntax/dialect";

/**
 * Finds the statements that make a file's exports, each with whether `request` takes what it makes. With no request, it
 * is not known what is taken.
 */
export function exportingStatements(statements: Statement[], request?: ModuleRequest): Map<Statement, boolean> {
  const taken = request && namesTakenBy(request);
  const isTaken = (name: string | undefined): boolean => name === undefined || !taken || taken.has(name);
  const exporting = new Map<Statement, boolean>();
  for (const statement of statements) {
    const names = exportsTouchedBy(statement);
    if (names.length > 0) exporting.set(statement, names.some(isTaken));
  }
  return exporting;
}

/**
 * Finds the other files of the group that a module outside it may `require`, when `use` calls one of its functions:
 *
 *     const { limit } = require("./config.js");      // exports.limit = () => require("./Order.limits.js").LIMIT;
 *     const size = limit();
 */
export function filesRequiredThrough({ reference: { binding }, file }: Use, definitions: Definitions): FileSummary[] {
  const request = binding?.imported?.request;
  if (request?.kind !== "require" || definitions.files.length === 1 || definitions.targetOf(request)) return [];
  if (!binding!.references.some(({ call, member }) => call ?? member?.isCalled)) return [];
  const path = definitions.view.resolveLink(request.specifier, file.path);
  const source = path && SOURCE_FILE.test(path) ? definitions.view.source(path) : undefined;
  const module = source && mayMention(source, definitions.files) ? source.summary() : undefined;
  return (module?.anchors ?? [])
    .flatMap((anchor) => ("requireCall" in anchor && anchor.requireCall ? anchor.specifier : []))
    .flatMap((specifier) => definitions.fileMeantBy(specifier, module!) ?? [])
    .filter((target) => target !== file);
}

/**
 * Returns the object that can stand for a `require` which takes only literals that are exported together with a merged
 * class. The class may need them, so it cannot wait for that statement:
 *
 *     module.exports = { Order, LIMIT: 5 };      const { LIMIT } = ({ "LIMIT": 5 });
 */
export function literalsTakenBy(request: ModuleRequest, { definitions, typeOf }: LinkedGroup): string | undefined {
  const target = definitions.targetOf(request);
  const isPlain = target && namesTakenBy(request) && request.bindings.every(({ imported }) => imported!.name !== "*");
  if (!isPlain) return undefined;
  const withClass = target.commonJsExports
    .filter(({ value }) => value?.binding?.statements.some(({ part }) => typeOf.has(part)))
    .map(({ start }) => start);
  const taken = request.bindings
    .filter((binding) => !definitions.importedBy(binding))
    .map(({ imported }) => settledAssignment(target, imported!.name));
  if (taken.length === 0 || !taken.every((each) => each?.literal && withClass.includes(each.start))) return undefined;
  return `({ ${taken.map((each) => `${JSON.stringify(each!.name)}: ${each!.literal}`).join(", ")} })`;
}

/** Whether a statement is a plain `exports.name = variable`, which nothing further down in its file can observe. */
export function isUnobservedExport(statement: Statement): boolean {
  const { file, end } = statement;
  const assigned = file.commonJsExports.find(({ start }) => start === statement.start);
  if (!assigned?.value || assigned.name === "*") return false;
  return within(file.references, { start: end, end: file.text.length })
    .filter(isModuleOrExports)
    .every((reference) => (exportNameAt(reference, file) ?? assigned.name) !== assigned.name);
}

/** The names of the exports that a statement sets or reads while loading, with `undefined` for all of them. */
function exportsTouchedBy(statement: Statement): (string | undefined)[] {
  const { file, start } = statement;
  if (file.anchors.some((anchor) => anchor.kind === "export-assignment" && anchor.start === start)) return [undefined];
  return within(file.references, statement)
    .filter((reference) => reference.runner === MODULE_LOAD && isModuleOrExports(reference))
    .map((reference) => exportNameAt(reference, file));
}

/** Lists the names that a `require` takes. Returns undefined if it may take any. */
function namesTakenBy({ bindings, statement }: ModuleRequest): Set<string> | undefined {
  const names = bindings.flatMap(({ imported, references }) =>
    imported!.name === "*"
      ? references.filter(({ role }) => role !== "declaration" && role !== "erased").map(({ member }) => member?.name)
      : imported!.name,
  );
  const isKnown = bindings.length > 0 && bindings.length === statement.declares.length && !names.includes(undefined);
  return isKnown ? new Set(names as string[]) : undefined;
}
