// Jest, with babel-jest, ts-jest or @swc/jest.
import path from "node:path";
import { isTypeScriptFile } from "../../syntax/dialect";
import type { Config } from "../config/config";
import { Code, type Data } from "../config/style";
import { CannotEdit, expect, itemsOf, stringOf, type Container, type ConfigEntry } from "../config/values";
import { ownSourcesOf } from "../own-code";
import { PACKAGE } from "../packages";
import { PACKAGE_JSON, type Setup } from "../setup";
import { readTsconfig, TSCONFIG } from "../tsconfigs";
import { configsOfProjects } from "./test-projects";
import { checksNoTypes } from "./tsc";

const CONFIG = /^jest\.config\.(?:json|[cm]?[jt]s)$/;
const TRANSFORMER = `${PACKAGE}/jest`;
const WRAPPED = ["ts-jest", "@swc/jest"];

const ADVICE = String.raw`With babel-jest and no preset:
preset: "${PACKAGE}"
With babel-jest and a preset of your own:
transform: { "\\.[cm]?[jt]sx?$": "${TRANSFORMER}" }
With another transformer, such as ts-jest:
transform: { "\\.[cm]?[jt]sx?$": ["${TRANSFORMER}", { transformer: "ts-jest" }] }`;

/** The pattern is that of Next's own entry, so that this one takes its place. */
const NEXT_ADVICE = String.raw`In the object that is passed to createJestConfig:
transform: { "^.+\\.(js|jsx|ts|tsx|mjs)$": ["${TRANSFORMER}", { presets: ["next/babel"] }] }`;

export function setUpJest(setup: Setup): void {
  const names = new Set(setup.configsOf(CONFIG, "jest"));
  const isUsed =
    setup.commands("jest").length > 0 ? setup.withDefaultConfig("jest").length > 0 : setup.declares("jest");
  if ("jest" in setup.packageJson || (isUsed && setup.files.named(CONFIG).length === 0)) names.add(PACKAGE_JSON);
  const configIn = (folder: string): string => setup.files.named(CONFIG, folder)[0] ?? `${folder}/jest.config.json`;

  for (const place of names) {
    const advice = setup.mentions(place, "jest", "next/jest") ? NEXT_ADVICE : ADVICE;
    setup.need({ tool: "Jest", place, harm: "fails", advice, requires: "babel-jest" }, () => {
      for (const name of configsOfProjects(setup, place, setUpConfig(setup, place), configIn)) names.add(name);
    });
  }
  const withTsJest = [...names].filter((name) =>
    [TRANSFORMER, "ts-jest"].every((text) => setup.mentions(name, "jest", text)),
  );
  for (const tsconfig of new Set(withTsJest.flatMap((name) => tsconfigsOf(setup, name))))
    isolateModules(setup, tsconfig);
}

/** Sets up one config, and returns the globs among its `projects`. */
function setUpConfig(setup: Setup, name: string): string[] {
  const samples = sampleSources(setup, name);
  const globs: string[] = [];
  function setUpObject(config: Config, object: Container): void {
    const projects = config.get(object, "projects");
    if (!projects) return setUpTransform(config, object, samples);
    for (const project of itemsOf(projects)) {
      const glob = stringOf(project)?.replace("<rootDir>", ".");
      if (glob === undefined) setUpObject(config, expect("object", project, "one of its `projects`"));
      else if (/^\.\/?$/.test(glob)) setUpTransform(config, object, samples);
      else globs.push(glob);
    }
  }

  try {
    setup.editObjects(name, "jest", undefined, setUpObject);
  } catch (error) {
    if (!(error instanceof CannotEdit && isSetUpByHand(setup, name))) throw error;
  }
  return globs;
}

/** Whether a config that cannot be edited has the transformer, or has the preset and no transformer that comes first. */
function isSetUpByHand(setup: Setup, name: string): boolean {
  const above = /\bprojects["']?\s*:/.test(setup.peek(name)) ? ["projects"] : [];
  const has = (key: string, module: string): boolean =>
    setup.has(name, "jest", { names: [module], keys: [...above, key] });
  const namesOther = [...WRAPPED, "babel-jest", "next/jest"].some((text) => setup.mentions(name, "jest", text));
  return has("transform", TRANSFORMER) || (has("preset", PACKAGE) && !namesOther);
}

/** Makes up a path for each extension that a part is likely to have. */
function sampleSources(setup: Setup, name: string): string[] {
  const sources = ownSourcesOf(setup).filter((source) => !/\.config\./.test(source));
  const plain = sources.some(isTypeScriptFile) || setup.mentions(name, "jest", "ts-jest") ? ".ts" : ".js";
  const extensions = sources.some((source) => source.endsWith(`${plain}x`)) ? [plain, `${plain}x`] : [plain];
  return extensions.map((extension) => setup.files.pathOf(`src/a${extension}`));
}

function setUpTransform(config: Config, object: Container, samples: string[]): void {
  const preset = config.get(object, "preset");
  const stated = config.get(object, "transform");
  const transform = stated && expect("object", stated, "`transform`");
  const entries = transform?.entries ?? [];
  const merging = entries.filter(
    (entry) => wrapEntry(config, entry) || config.has({ names: [TRANSFORMER], keys: [] }, entry.value),
  );
  // Jest takes the first pattern that matches, and those of the preset come last.
  const takers = samples.map((sample) => entries.find(({ key }) => key === undefined || matches(key, sample)));
  const lacking = takers.filter((entry) => (entry ? !merging.includes(entry) : preset && stringOf(preset) !== PACKAGE));

  if (lacking.length > 0) {
    const inherited = inheritedEntry(config, stringOf(preset), entries);
    if (!inherited || lacking.some((entry) => entry?.key !== undefined))
      throw new CannotEdit("its transformer is not a known one");
    if (transform) config.add(transform, inherited.pattern, inherited.use, "first");
    else config.set(object, ["transform", inherited.pattern], inherited.use);
  }
  // The preset also lets `--watch` get from a part to the tests of its class.
  if (!preset) config.set(object, ["preset"], PACKAGE);
}

function matches(pattern: string, file: string): boolean {
  try {
    return new RegExp(pattern).test(file);
  } catch {
    throw new CannotEdit(`\`${pattern}\` is not a regular expression`);
  }
}

/** Puts this package's transformer in the place of one that it can stand for, and returns whether it did. */
function wrapEntry(config: Config, { key, value }: ConfigEntry): boolean {
  const [first] = itemsOf(value);
  const name = key === undefined ? undefined : stringOf(first);
  if (name === "babel-jest") config.replace(first!, TRANSFORMER);
  else if (WRAPPED.includes(name!))
    config.replace(value, [TRANSFORMER, { transformer: new Code(config.textOf(value)) }]);
  else return false;
  return true;
}

/** Returns the entry that stands for one of ts-jest's presets, which is named, or spread into `transform`. */
function inheritedEntry(
  config: Config,
  preset: string | undefined,
  entries: ConfigEntry[],
): { pattern: string; use: Data } | undefined {
  const isSpread = entries.some(({ key }) => key === undefined) && config.text.includes("createDefaultPreset()");
  if (!isSpread && !/^ts-jest(?:\/presets\/(?:default|js-with-ts)(?:-esm)?)?$/.test(preset ?? "")) return undefined;
  const transformer = preset?.endsWith("-esm") ? ["ts-jest", { useESM: true }] : "ts-jest";
  const pattern = preset?.includes("js-with-ts") ? String.raw`\.[jt]sx?$` : String.raw`\.tsx?$`;
  return { pattern, use: [TRANSFORMER, { transformer }] };
}

/** Lists the tsconfigs that a config has ts-jest read. */
function tsconfigsOf(setup: Setup, name: string): string[] {
  const text = name === PACKAGE_JSON ? JSON.stringify(setup.packageJson.jest) : setup.peek(name);
  const named = Array.from(text.matchAll(/\btsconfig["']?\s*:\s*["']([^"']+)/g), ([, file]) =>
    path.posix.normalize(file!.replace("<rootDir>", path.posix.dirname(name))),
  ).filter((file) => setup.files.has(file));
  return named.length > 0 ? named : [TSCONFIG];
}

/** Turns on `isolatedModules`. Otherwise ts-jest checks types against the files on the disk. */
function isolateModules(setup: Setup, place: string): void {
  const advice = '"compilerOptions": { "isolatedModules": true }';
  setup.need({ tool: "ts-jest", place, harm: "fails", advice, note: checksNoTypes("ts-jest") }, () => {
    // The reader takes `verbatimModuleSyntax` to imply it, and ts-jest does not.
    const { isolatedModules, verbatimModuleSyntax } = readTsconfig(setup, place).compilerOptions ?? {};
    if (isolatedModules && !verbatimModuleSyntax) return;
    setup.editJson(place, (config) => config.set(config.root, ["compilerOptions", "isolatedModules"], true));
  });
}
