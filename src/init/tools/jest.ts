// Jest, with babel-jest, ts-jest or @swc/jest.
import type { Config } from "../config/config";
import { Code, type Data } from "../config/style";
import { CannotEdit, expect, itemsOf, stringOf, type Container, type Entry } from "../config/values";
import { PACKAGE } from "../packages";
import { MANIFEST, type Setup } from "../setup";
import { readTsconfig, TSCONFIG } from "../tsconfigs";

const TRANSFORMER = `${PACKAGE}/jest`;
const WRAPPED = ["ts-jest", "@swc/jest"];

const ADVICE = `With babel-jest:
preset: "${PACKAGE}"
With a preset of your own, or another transformer:
transform: { "\\\\.[cm]?[jt]sx?$": ["${TRANSFORMER}", { transformer: "ts-jest" }] }`;

export function setUpJest(setup: Setup): void {
  const names = setup.configsOf(/^jest\.config\.(?:json|[cm]?[jt]s)$/, "jest");
  const isUsed = setup.commands("jest").length > 0 || setup.declares("jest");
  if ("jest" in setup.manifest || (isUsed && !names.some((name) => name.startsWith("jest.config."))))
    names.push(MANIFEST);

  for (const place of names) {
    setup.need({ tool: "Jest", place, harm: "fails", advice: ADVICE, requires: "babel-jest" }, () => {
      if (!setup.mentions(place, "jest", PACKAGE) || namesPlainTransformer(setup, place))
        setup.editObjects(place, "jest", setUpObject);
    });
  }
  const wrapsTsJest = (name: string): boolean =>
    [TRANSFORMER, "ts-jest"].every((text) => setup.mentions(name, "jest", text));
  if (names.some(wrapsTsJest)) isolateModules(setup);
}

/** Whether a `transform` names another transformer, beside which the preset alone is not enough. */
function namesPlainTransformer(setup: Setup, name: string): boolean {
  const mentions = (text: string): boolean => setup.mentions(name, "jest", text);
  return !mentions(TRANSFORMER) && [...WRAPPED, "babel-jest"].some(mentions);
}

function setUpObject(config: Config, object: Container): void {
  if (config.text.includes("next/jest")) throw new CannotEdit("`next/jest` sets a transformer of its own");
  const projects = config.get(object, "projects");
  if (projects) {
    for (const project of itemsOf(projects)) setUpObject(config, expect("object", project, "one of its `projects`"));
    return;
  }

  const preset = config.get(object, "preset");
  const transform = config.get(object, "transform");
  const entries = transform ? expect("object", transform, "`transform`").entries : [];
  const isWrapped = entries.map((entry) => wrapEntry(config, entry)).includes(true);
  const inherited = inheritedEntry(config, stringOf(preset), entries);
  // Jest takes the first pattern that matches.
  if (inherited && !isWrapped && transform)
    config.add(transform as Container, inherited.pattern, inherited.use, "first");
  else if (inherited && !isWrapped) config.set(object, ["transform", inherited.pattern], inherited.use);
  else if (!isWrapped && (preset || entries.some(mayTakeSources)))
    throw new CannotEdit("its transformer is not a known one");
  // The preset also lets `--watch` get from a part to the tests of its class.
  if (!preset) config.set(object, ["preset"], PACKAGE);
}

/** Puts this package's transformer in the place of one that it can stand for, and returns whether it did. */
function wrapEntry(config: Config, { key, value }: Entry): boolean {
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
  entries: Entry[],
): { pattern: string; use: Data } | undefined {
  const isSpread = entries.some(({ key }) => key === undefined) && config.text.includes("createDefaultPreset()");
  if (!isSpread && !/^ts-jest(?:\/presets\/(?:default|js-with-ts)(?:-esm)?)?$/.test(preset ?? "")) return undefined;
  const transformer = preset?.endsWith("-esm") ? ["ts-jest", { useESM: true }] : "ts-jest";
  const pattern = preset?.includes("js-with-ts") ? String.raw`\.[jt]sx?$` : String.raw`\.tsx?$`;
  return { pattern, use: [TRANSFORMER, { transformer }] };
}

function mayTakeSources({ key }: Entry): boolean {
  return key === undefined || /[jt]s|[jt][\])]s/.test(key);
}

/** Turns on `isolatedModules`. Otherwise ts-jest checks types against the files on the disk. */
function isolateModules(setup: Setup): void {
  const need = {
    tool: "ts-jest",
    place: TSCONFIG,
    harm: "fails",
    advice: '"compilerOptions": { "isolatedModules": true }',
    note: "ts-jest cannot check the types of parts. Run `partial-classes check` for that.",
  } as const;
  setup.need(need, () => {
    // The reader takes `verbatimModuleSyntax` to imply it, and ts-jest does not.
    const { isolatedModules, verbatimModuleSyntax } = readTsconfig(setup, TSCONFIG).compilerOptions ?? {};
    if (isolatedModules && !verbatimModuleSyntax) return;
    setup.editJson(TSCONFIG, (config) => config.set(config.root, ["compilerOptions", "isolatedModules"], true));
  });
}
