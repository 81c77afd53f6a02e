// Every decision about a group is made here, once. Emitters and hosts only apply it.
import type { Diagnostic } from "../diagnostics/diagnostic";
import { applyLevels } from "../diagnostics/levels";
import type { Definition } from "../link/definitions";
import { linkGroup, type LinkedGroup } from "../link/link";
import type { Group } from "../project/group";
import type { ImportExtension } from "../project/options";
import { checkGroup } from "../rules/rules";
import { findWarnings } from "../rules/warnings";
import { commonJsFacade, dropDirectRequires, planCommonJs } from "./commonjs";
import { Draft } from "./draft";
import { Exports } from "./exports";
import { orderFiles } from "./file-order";
import { planHookCalls } from "./hook-calls";
import { planImports, planNamespaceObjects } from "./imports";
import type { Layout } from "./layout";
import { planLocations } from "./locations";
import { checkMetadataOrder } from "./metadata-order";
import { planRenames, restoreFunctionNames } from "./renames";
import { StatementPlanner } from "./statements";
import { nameExtendedObjects } from "./values";

export interface Plan {
  group: Group;
  /** With any of these, no code may be emitted. An editor can still use the layout. */
  diagnostics: Diagnostic[];
  /** Those that the `diagnostics` option and the ignore comments leave. One raised to an error is in `diagnostics`. */
  warnings: Diagnostic[];
  /** What to emit, or undefined if a file of the group could not be read or parsed. */
  layout?: Layout;
}

const plans = new WeakMap<Group, Map<ImportExtension, Plan>>();

/** Plans a group, once. `hostExtension` is what the host can resolve; the `importExtension` option overrides it. */
export function planGroup(group: Group, hostExtension: ImportExtension = "compiled"): Plan {
  if (!plans.has(group)) plans.set(group, new Map());
  const known = plans.get(group)!;
  if (!known.has(hostExtension)) {
    const plan = makePlan(group, hostExtension);
    known.set(hostExtension, {
      ...plan,
      diagnostics: plan.diagnostics.map((each) => group.view.files.withOrigins(each)),
      warnings: plan.warnings.map((each) => group.view.files.withOrigins(each)),
    });
  }
  return known.get(hostExtension)!;
}

function makePlan(group: Group, hostExtension: ImportExtension): Plan {
  const { home, failures } = group;
  // With a part unknown, anything else that is reported could be false.
  if (!home || failures.length > 0) return { group, diagnostics: [...failures, ...group.diagnostics], warnings: [] };

  const linked = linkGroup(group, home);
  const { options } = group.view.packageOf(home.path);
  const draft = new Draft(linked, options.importExtension ?? hostExtension);
  const layout = layOut(linked, draft);
  const diagnostics = [...group.diagnostics, ...checkGroup(linked), ...draft.diagnostics];
  const suspicions = [...findWarnings(linked), ...checkMetadataOrder(layout), ...draft.warnings];
  const { errors, warnings } = applyLevels(suspicions, options.diagnostics);
  return { group, diagnostics: [...diagnostics, ...errors], warnings, layout };
}

function layOut(linked: LinkedGroup, draft: Draft): Layout {
  const { files, home, format } = linked;
  const fileOrder = orderFiles(linked);
  const exports = new Exports(draft);

  planRenames(draft);
  planHookCalls(draft);
  planLocations(draft);
  if (format === "commonjs") planCommonJs(draft);

  const statements = new StatementPlanner(draft);
  const body = statements.planTop(fileOrder, dropDirectRequires(draft), exports.inline);
  statements.planLocalBlocks();

  const namespaceObjects = planNamespaceObjects(exports.needed, draft);
  const isExportedInPlace = (definition: Definition): boolean =>
    definition.kind === "local" && definition.statements.some((statement) => exports.inline.has(statement));

  return {
    linked,
    names: draft.names,
    shebang: (home.shebang ?? files.find((file) => file.shebang)?.shebang)?.value,
    directives: [...new Set(files.flatMap((file) => file.directives.map(({ value }) => value)))],
    imports: planImports([...fileOrder.keys()], exports.needed, draft),
    body: [
      ...draft.prologue,
      ...namespaceObjects,
      ...restoreFunctionNames(draft, isExportedInPlace),
      ...body,
      ...exports.epilogue,
    ],
    exports: exports.ofHome(),
    edits: draft.edits,
    objectVariables: nameExtendedObjects(draft),
    facadeOf: (file) => ({
      shebang: file.shebang?.value,
      ...exports.ofFacade(file),
      commonJs: format === "commonjs" ? commonJsFacade(file) : undefined,
    }),
  };
}
