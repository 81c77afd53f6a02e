// Metro takes each module to have one source, so a home's positions are in its merged text. They are led on to the
// parts on their way out: in a bundle's source map, and in a stack that the server symbolicates.
import path from "node:path";
import type { SourceMap } from "../../merger/api";
import type { Output } from "../../merger/output";
import { writtenAt } from "../../merger/written-at";
import type { Frame, TransformOptions } from "./internals";

interface Module {
  path: string;
  getSource(): Buffer;
}

interface MapOptions {
  excludeSource?: boolean;
  getSourceUrl?: ((module: Module) => string) | null;
}

interface Serializer {
  sourceMapString(modules: Module[], options: MapOptions): string;
  sourceMapStringNonBlocking(modules: Module[], options: MapOptions): Promise<string>;
}

type Platform = TransformOptions["platform"];

/** The output that Metro was last handed for each file and platform, with the latest at the end. */
const outputs = new Map<string, Map<Platform, Output | undefined>>();

export function rememberOutput(file: string, platform: Platform, output: Output | undefined): void {
  const byPlatform = outputs.get(file) ?? (output && new Map<Platform, Output | undefined>());
  if (!byPlatform) return;
  byPlatform.delete(platform);
  outputs.set(file, byPlatform.set(platform, output));
}

function outputsOf(file: string): (Output | undefined)[] {
  return [...(outputs.get(file)?.values() ?? [])];
}

/** Wraps the functions that write a bundle's source map. `load` is Metro's own `require`. */
export function leadMapsToParts(load: NodeJS.Require): void {
  const serializer = load("./DeltaBundler/Serializers/sourceMapString") as Serializer;
  const { sourceMapString, sourceMapStringNonBlocking } = serializer;
  serializer.sourceMapString = (...call) => mapToParts(sourceMapString(...call), ...call);
  serializer.sourceMapStringNonBlocking = async (...call) =>
    mapToParts(await sourceMapStringNonBlocking(...call), ...call);
}

/** Leads a bundle's map, which has a section for each module, to the parts. */
function mapToParts(json: string, modules: Module[], { excludeSource, getSourceUrl }: MapOptions): string {
  const merged = modules.filter(outputBehind);
  if (merged.length === 0) return json;
  const nameOf = (module: Module): string => getSourceUrl?.(module) ?? module.path;
  const byName = new Map(merged.map((module) => [nameOf(module), module]));

  const whole = JSON.parse(json) as { sections?: { map: Partial<SourceMap> }[] };
  for (const section of whole.sections ?? []) {
    const module = byName.get(section.map.sources![0]!);
    if (!module) continue;
    const output = outputBehind(module)!;
    const map = output.mapThrough(section.map as SourceMap);
    // A facade has no mappings, and must not hide the text that the home's section has for the same file.
    const sources = output.home === module.path ? map.sources : [];
    section.map = {
      ...map,
      sources: sources.map((file) =>
        path.isAbsolute(file) ? nameOf({ ...module, path: path.normalize(file) }) : file,
      ),
      sourcesContent: excludeSource ? undefined : map.sourcesContent.slice(0, sources.length),
    };
  }
  return JSON.stringify(whole);
}

/** Finds the output that a module was compiled from. Options that differ by platform give a file several. */
function outputBehind(module: Module): Output | undefined {
  return outputsOf(module.path).findLast((output) => output?.code === module.getSource().toString());
}

/** Moves a frame of merged code to where it was written. A frame does not say which platform it is from. */
export function frameInPart(frame: Frame): Frame {
  const { file, lineNumber, column } = frame;
  const output = file && outputsOf(file).at(-1);
  const written = output && lineNumber && writtenAt(output, lineNumber, column ?? 0);
  return written ? { ...frame, file: written.file, lineNumber: written.line, column: written.column } : frame;
}
