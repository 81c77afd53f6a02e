// Jest decides for each file whether to measure it. A home holds the code of several, so each is asked about.
import type { ShouldInstrumentOptions, TransformOptions } from "@jest/transform";
import type { Dependencies } from "../../merger/dependencies";
import { dependencyOfJest } from "./babel-jest";

/** Says whether to instrument a file's output, and which files of its group to leave out of that. */
export function coverageOf(
  { group, isHome }: Dependencies,
  options: TransformOptions<unknown> & Partial<ShouldInstrumentOptions>,
): { instrument: boolean; unmeasured: string[] } {
  const { instrument, config } = options;
  // For a file that no test loaded, Jest passes none of these.
  const settings = {
    collectCoverage: instrument,
    collectCoverageFrom: [],
    coverageProvider: "babel" as const,
    ...options,
  };
  const isMergedHome = isHome && group!.files.length > 1;
  if (!isMergedHome || !settings.collectCoverage || settings.coverageProvider !== "babel")
    return { instrument, unmeasured: [] };

  const { shouldInstrument } = dependencyOfJest("@jest/transform") as typeof import("@jest/transform");
  const files = group!.files.map((file) => file.path);
  const unmeasured = files.filter((file) => !shouldInstrument(file, settings, config));
  return { instrument: unmeasured.length < files.length, unmeasured };
}
