// Runs the Babel plugin's compiler, and nothing else, on one file. Types, JSX and decorators are left to the host.
import type * as BabelCore from "@babel/core";
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import { PartialClassesError } from "../../diagnostics/print";
import type { SourceMap } from "../../emit/concatenation";
import { planGroup } from "../../plan/plan";
import { hasParts } from "../../project/group";
import { markedNamesIn } from "../../project/source";
import { looksMisdecoded } from "../../syntax/decode";
import { extensionFor } from "../../merger/callers";
import { compile } from "../babel/compile";
import { revealParts, unparsedInput } from "../babel/input";
import { PLUGIN_NAME } from "../babel/listed";
import { print } from "../babel/printing";
import { treeToCompile } from "../babel/stand-in";
import type { Dependencies } from "../../merger/dependencies";
import { idOf } from "./ids";

export interface Transformed {
  code: string;
  map: SourceMap;
}

/** Nothing if the file turns out to have no part. */
export function transform({ compilation, group }: Dependencies): Transformed | undefined {
  const { project, path, code, caller } = compilation;
  const { files } = project;
  const source = (looksMisdecoded(code) && files.source(path)) || files.withText(path, code);
  // A broken file that only mentions a marker is the host's to report.
  if (!source.summary() && markedNamesIn(source.text).length === 0) return undefined;
  if (group ? !hasParts(group) : source.summary()?.hasMarker === false && !files.isUnmarked(path)) return undefined;
  const errors = group ? planGroup(group, extensionFor(caller)).diagnostics : [source.problem ?? []].flat();
  if (errors.length > 0) throw new PartialClassesError(errors, files.settings);

  const input = unparsedInput(project, source.summary()!, () => files.settings.parser.parse(source));
  // No other plugin has to see the result, so Babel is spared walking through it.
  const post = (file: BabelCore.BabelFile): void => {
    if (input.parsed) revealParts(input.parsed);
    compile(file, input, group, caller);
  };
  const result = (require("@babel/core") as typeof BabelCore).transformFromAstSync(treeToCompile(input), source.text, {
    filename: path,
    caller: { name: caller! },
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    cloneInputAst: false,
    compact: false,
    sourceMaps: true,
    sourceFileName: idOf(path),
    plugins: [{ name: PLUGIN_NAME, post, generatorOverride: print, visitor: {} } as BabelCore.PluginObj],
  })!;
  return { code: result.code!, map: result.map as SourceMap };
}

/** Hosts blame the module that they asked for, unless the error has a place. */
export function withPlace(error: PartialClassesError): Error {
  const [at] = error.diagnostics.flatMap(({ places }) => places);
  if (!at) return error;
  const id = idOf(at.file.path);
  const loc = { file: id, ...lineAndColumn(lineStarts(at.file.text), at.start) };
  // The message has the frames. Without one here, Vite would cut its own from the wrong file.
  return Object.assign(error, { id, loc, frame: " ", stack: `${error.name}: ${error.message}` });
}
