// Shows a group's warnings, and says when the tool that calls Babel needs an adapter. Babel has no channel for
// warnings, so without an adapter they go to the console.
import type { TransformOptions } from "@babel/core";
import { place, type Diagnostic } from "../../diagnostics/diagnostic";
import { applyLevels } from "../../diagnostics/levels";
import { consoleTextOf, PartialClassesError, printWarning, type Warning } from "../../diagnostics/print";
import { needsAdapter } from "../../diagnostics/warning-catalogue";
import type { FileSummary } from "../../model/summary";
import type { Layout } from "../../plan/layout";
import { adapterKeyOf, isRequireHook } from "./callers";
import { hasNextAdapter } from "./next-adapter";
import { projectKey } from "./tracker";

const wrapConfigIn = (entry: string): string =>
  `Wrap the config in \`withPartialClasses\`, from "babel-plugin-partial-classes/${entry}".`;

/** The callers that keep a file's output for as long as its own text is the same, with the fix for each. */
const STALE_CALLERS: Record<string, () => string | undefined> = {
  metro: () => wrapConfigIn("metro"),
  // In the first build with the adapter, Turbopack may run the steps in its cache once more, and then drop them.
  "next-babel-turbo-loader": () => (hasNextAdapter() ? undefined : wrapConfigIn("next")),
  "@rollup/plugin-babel": () => process.env.ROLLUP_WATCH && 'Add the plugin "babel-plugin-partial-classes/vite".',
};

const shownLayouts = new WeakSet<Layout>();
let hasAskedForAdapter = false;

/** Prints the group's warnings, once for each plan, and returns them with any about the caller. */
export function showWarnings(layout: Layout, ofGroup: Warning[], options: TransformOptions): Warning[] {
  if (adapterKeyOf(options) !== undefined) return ofGroup;
  const { home, group } = layout.linked;
  const { settings } = group.view.files;
  const found = adapterNeededFor(layout, options.caller?.name ?? "");
  const { errors, warnings } = applyLevels(found ? [found] : [], group.view.packageOf(home.path).options.diagnostics);
  if (errors.length > 0) throw new PartialClassesError(errors, settings);

  const ofCaller = warnings.map((warning) => printWarning(warning, settings));
  const unseen = [...(shownLayouts.has(layout) ? [] : ofGroup), ...(hasAskedForAdapter ? [] : ofCaller)];
  for (const { message } of unseen) console.warn(consoleTextOf(message));
  shownLayouts.add(layout);
  hasAskedForAdapter ||= ofCaller.length > 0;
  return ofCaller.length > 0 ? [...ofGroup, ...ofCaller] : ofGroup;
}

function adapterNeededFor({ linked: { files } }: Layout, caller: string): Diagnostic | undefined {
  const report = (file: FileSummary, fix: string): Diagnostic =>
    needsAdapter(place(file, file.parts[0]?.nameSpan ?? { start: 0, end: 0 }), caller, fix);

  const fix = Object.hasOwn(STALE_CALLERS, caller) && STALE_CALLERS[caller]!();
  if (fix) return report(files.at(-1)!, fix);

  // These two share one key for the whole package, which a part outside it, or a Babel preset, does not reach.
  const isJest = caller === "babel-jest" && process.env.JEST_WORKER_ID !== undefined;
  if (files.length === 1 || !(isJest || isRequireHook(caller))) return undefined;
  const covered = projectKey().filesOfProjectKey();
  const uncovered = isJest || covered ? files.find((file) => !covered?.has(file.path)) : undefined;
  const jestFix = 'Add `preset: "babel-plugin-partial-classes"` to the Jest config.';
  return uncovered && report(uncovered, isJest ? jestFix : "Pass it `cache: false`.");
}
