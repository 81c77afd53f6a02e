// A plan's errors, as hosts get them.
import { lineAndColumn, lineStarts } from "../diagnostics/lines";
import { PartialClassesError } from "../diagnostics/print";
import type { Layout } from "../plan/layout";
import type { Plan } from "../plan/plan";

/** The line counts from 1, and the column from 0. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

/** Returns the layout of a plan that may be emitted, and throws the errors of any other. */
export function layoutOf({ group, diagnostics, layout }: Plan, loadsSources: boolean): Layout {
  const { checkSymlinks } = require("../rules/symlinks") as typeof import("../rules/symlinks");
  const errors = layout && loadsSources ? [...diagnostics, ...checkSymlinks(layout.linked)] : diagnostics;
  if (!layout || errors.length > 0) throw new PartialClassesError(errors, group.view.files.settings);
  return layout;
}

/** The first place of one of this package's errors. Without it, a host blames the module that it asked for. */
export function locationOf(error: unknown): Location | undefined {
  const [at] = error instanceof PartialClassesError ? error.diagnostics.flatMap(({ places }) => places) : [];
  return at && { file: at.file.path, ...lineAndColumn(lineStarts(at.file.text), at.start) };
}
