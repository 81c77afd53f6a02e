// Turns a file's plan into its output, or throws its errors. A build with no parts never loads this.
import { PartialClassesError } from "../diagnostics/print";
import { emitCode, emitExcluded, type MergedCode } from "../emit/text/run/code";
import type { Layout } from "../plan/layout";
import type { Project } from "../project/project";
import { markedNamesIn, type Source } from "../project/source";
import { looksMisdecoded } from "../syntax/decode";
import type { Merged } from "./api";
import type { Dependencies } from "./dependencies";
import { layoutOf } from "./errors";

/** What `merge` returns, with the means for this package's own adapters to map a compiler's positions. */
export type Output = Merged & Pick<MergedCode, "mapThrough" | "text">;

interface Host {
  project: Project;
  loadsSources: boolean;
}

/** Emits a file's output. Returns undefined if the file turns out to have no part. */
export function outputOf(dependencies: Dependencies, { project, loadsSources }: Host): Output | undefined {
  const { file, code, group, plan } = dependencies;
  const { files } = project;
  // With no group, the file is excluded, or this throws because the options are invalid.
  if (group ? !plan : !project.mayHoldPart(file, code)) return undefined;

  const source = (looksMisdecoded(code) && files.source(file)) || files.withText(file, code);
  // A broken file that only mentions a marker is the host's to report.
  if (!source.summary() && markedNamesIn(source.text).length === 0) return undefined;
  return plan ? ofGroup(dependencies, layoutOf(plan, loadsSources)) : excluded(dependencies, source, project);
}

function ofGroup(dependencies: Dependencies, layout: Layout): Output {
  const { definitions, home } = layout.linked;
  const emitted = emitCode(layout, definitions.fileAt(dependencies.file)!);
  return resultOf(dependencies, emitted, home.path);
}

function excluded(dependencies: Dependencies, source: Source, { files }: Project): Output | undefined {
  const diagnostics = [...files.packageOf(source.path).diagnostics, source.problem ?? []].flat();
  if (diagnostics.length > 0) throw new PartialClassesError(diagnostics, files.settings);
  const summary = source.summary()!;
  if (!summary.hasMarker && !files.isOpen(source.path, source.text)) return undefined;
  return resultOf(dependencies, emitExcluded(summary), source.path);
}

/** Makes the result of `merge`. The map and the key take time and few hosts read them, so they are getters. */
function resultOf(dependencies: Dependencies, emitted: MergedCode, home: string): Output {
  const merged: Merged = {
    code: emitted.code,
    get map() {
      return emitted.map;
    },
    get files() {
      return dependencies.files;
    },
    folders: dependencies.folders,
    get key() {
      return dependencies.key;
    },
    home,
    warnings: dependencies.warnings,
  };
  // They are no part of the public result, so they are not enumerable.
  return Object.defineProperties(merged as Output, {
    mapThrough: { value: emitted.mapThrough },
    text: { value: emitted.text },
  });
}
