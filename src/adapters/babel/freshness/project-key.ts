// babel-jest and @babel/register look in their cache before any plugin learns which file is wanted. All that a plugin
// can do is add to the key of every file, so this key stands for all the parts in the project.
import path from "node:path";
import { displayPath } from "../../../diagnostics/print";
import type { Options } from "../../../project/options";
import type { Project } from "../../../project/project";
import { sourceFilesIn } from "../../../project/scan";
import type { Source } from "../../../project/source";
import { ALWAYS_CHECKED, SWEEP_SPACING } from "../../../project/sweeps";
import { installedBabel, type Babel } from "../../../syntax/babel";
import { STANDARD_DIALECT } from "../../../syntax/dialect";
import { mayHaveLink, mentionsIn } from "../../../syntax/mentions";
import { mayHaveMarker } from "../../../syntax/parse";
import type { Dependencies } from "../../../merger/dependencies";
import { digestOf } from "../../../merger/digest";
import { projectFor } from "../../../merger/projects";

/** What the plugin was started with. babel-jest asks for the key before it starts any. */
export interface EntrySettings {
  babel: Babel;
  options: Options;
}

const MAY_BE_BARREL = /\bexport\s*(?:type\s*)?[*{/]/;
const NAME_LIST = /\b(?:import|export)\s*(?:type\s*|[\w$]+\s*,\s*)?\{[^}]*\}/g;
const LONGEST_CLAUSE = 200;
const ALIAS_FILE = /^[jt]sconfig.*\.json$/;

let latest: { key: string; sources: Set<string>; expires: number } | undefined;
let adapterCalls = 0;
let hasWarned = false;

export function keyOfProject(settings?: EntrySettings): string {
  if (adapterCalls > 0) return "";
  const started = performance.now();
  if (latest && started < latest.expires) return latest.key;

  const project = projectFor(
    settings?.babel ?? installedBabel(),
    STANDARD_DIALECT,
    process.cwd(),
    settings?.options ?? {},
  );
  project.startBuild();
  const root = rootOf(project);
  const sources = sourceFilesIn(project, root).flatMap((file) => project.files.source(file) ?? []);
  const key = digestOf(inputsOf(project, root, sources));
  const ended = performance.now();
  latest = {
    key,
    sources: new Set(sources.map((source) => source.path)),
    expires: sources.length > ALWAYS_CHECKED ? ended + (ended - started) * SWEEP_SPACING : 0,
  };
  return key;
}

/** An adapter has a key for the one file, and calls the host's own key function through this. */
export function withoutProjectKey<Key extends string | Promise<string>>(getKey: () => Key): Key {
  const release = (): void => void adapterCalls--;
  let key: Key | undefined;
  adapterCalls++;
  try {
    return (key = getKey());
  } finally {
    if (typeof key === "object") key.then(release, release);
    else release();
  }
}

/** Says so, once, if the host may be about to cache a part that its key does not stand for. */
export function checkCovered({ group, compilation }: Dependencies): void {
  const uncovered = group!.files.find((file) => !latest?.sources.has(file.path));
  const isJest = compilation.caller === "babel-jest";
  const isCaching = isJest ? process.env.JEST_WORKER_ID !== undefined : latest !== undefined;
  if (!uncovered || !isCaching || hasWarned || group!.files.length === 1) return;
  hasWarned = true;
  const fix = isJest ? 'Add `preset: "babel-plugin-partial-classes"` to the Jest config' : "Pass it `cache: false`";
  const file = displayPath(uncovered.path, process.cwd());
  console.warn(`partial-classes: the cache of ${compilation.caller} will not notice a change to ${file}. ${fix}.`);
}

function rootOf({ files }: Project): string {
  files.startRound();
  return files.packageOver(process.cwd()).root;
}

/** It goes by the text alone, since parsing every part would cost each process more than the cache saves it. */
function* inputsOf({ files }: Project, root: string, sources: Source[]): Generator<string> {
  const names = new Set(sources.flatMap((source) => (traitsOf(source).isMarked ? [...source.typeNames] : [])));
  for (const source of sources) {
    const traits = traitsOf(source);
    const mayBePart = traits.isMarked || [...source.typeNames].some((name) => names.has(name));
    if (mayBePart) yield* [source.path, (traits.digest ??= digestOf([source.text]))];
    else if (traits.links.length > 0) yield* [source.path, ...traits.links];
  }
  for (const folder of new Set([root, ...sources.map((source) => path.dirname(source.path))])) {
    for (const name of files.disk.folder(folder)?.files ?? [])
      if (ALIAS_FILE.test(name)) yield files.source(path.join(folder, name))?.text ?? "";
  }
  for (const { name, options, diagnostics } of new Set(sources.map((source) => files.packageOf(source.path))))
    yield JSON.stringify([name, options, diagnostics.length]);
}

interface Traits {
  isMarked: boolean;
  links: string[];
  digest?: string;
}

const knownTraits = new WeakMap<Source, Traits>();

function traitsOf(source: Source): Traits {
  if (!knownTraits.has(source))
    knownTraits.set(source, { isMarked: mayHaveMarker(source.text), links: joiningLinesIn(source.text) });
  return knownTraits.get(source)!;
}

/** Its links, and what it may pass on: a part can import from its own group through a barrel. */
function joiningLinesIn(text: string): string[] {
  const mayBeBarrel = MAY_BE_BARREL.test(text);
  if (!mayBeBarrel && !mayHaveLink(text)) return [];
  // A minified file is one line, and must not be repeated for each import.
  const lines = mentionsIn(text).map(({ start, end }) => {
    const before = text.slice(Math.max(0, start - LONGEST_CLAUSE), start);
    return before.slice(before.lastIndexOf("\n") + 1) + text.slice(start, end);
  });
  return mayBeBarrel ? [...lines, ...(text.match(NAME_LIST) ?? [])] : lines;
}
