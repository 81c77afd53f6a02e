// babel-jest and @babel/register look in their cache before any plugin learns which file is wanted. All that a plugin
// can do is add to the key of every file, so this key stands for all the parts in the project.
import path from "node:path";
import type { Options } from "../project/options";
import type { Project } from "../project/project";
import { sourceFilesIn } from "../project/scan";
import type { Source } from "../project/source";
import { ALWAYS_CHECKED, SWEEP_SPACING } from "../project/sweeps";
import { installedBabel, type Babel } from "../syntax/babel";
import { STANDARD_DIALECT } from "../syntax/dialect";
import { mayHaveLink, mentionsIn } from "../syntax/mentions";
import { mayHaveMarker } from "../syntax/parse";
import { digestOf, digestOfText } from "./keys";
import { sharedProject } from "./pool";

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

/** Makes a key that changes whenever any part in the current package, or what joins parts, does. */
export function keyOfProject(settings?: EntrySettings): string {
  if (adapterCalls > 0) return "";
  const started = performance.now();
  if (latest && started < latest.expires) return latest.key;

  const { babel = installedBabel(), options = {} } = settings ?? {};
  const project = sharedProject({ babel, dialect: STANDARD_DIALECT, cwd: process.cwd(), options });
  project.files.disk.suspectChange();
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

/** Calls a host's own key function with this key left out, for an adapter that has a key for the one file. */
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

/** The files that the latest key stands for. Returns undefined if no host has asked for a key. */
export function filesOfProjectKey(): ReadonlySet<string> | undefined {
  return latest?.sources;
}

function rootOf({ files }: Project): string {
  files.startRound();
  return files.packageOver(process.cwd()).root;
}

/**
 * Yields all that the key stands for. It goes by the text alone, since parsing every part would cost each process more
 * than the cache saves it.
 */
function* inputsOf({ files }: Project, root: string, sources: Source[]): Generator<string> {
  const names = new Set(sources.flatMap((source) => (traitsOf(source).isMarked ? [...source.typeNames] : [])));
  const replaced = [...new Set(sources.flatMap((source) => source.replacedNames))];
  const mayBeReplaced = (source: Source): boolean =>
    replaced.length > 0 && files.isOpen(source.path, source.text) && replaced.some((name) => source.mentions(name));
  for (const source of sources) {
    const traits = traitsOf(source);
    const mayBePart = traits.isMarked || [...source.typeNames].some((name) => names.has(name));
    if (mayBePart || mayBeReplaced(source)) yield* [source.path, digestOfText(source)];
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
