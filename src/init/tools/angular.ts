// Angular, which has a compiler of its own, and so is pointed at a merged copy of the sources. Its `sourceRoot` stays,
// since `ng generate` writes there, and so does its tsconfig, which the editor reads.
import path from "node:path";
import { SOURCE_FILE } from "../../syntax/dialect";
import { hasFlag, hasLeadIn, type ScriptCommand } from "../commands";
import type { JsonConfig } from "../config/json";
import { printJsonFile } from "../config/style";
import { CannotEdit, expect, stringOf, stringsIn, unlessBlocked, type ConfigValue } from "../config/values";
import { placeOf, type Setup } from "../setup";
import { readTsconfig } from "../tsconfigs";
import { followsMerge, IN_SOURCES, MERGE } from "./merged-copy";
import { runSideBySide } from "./side-by-side";

const CONFIG = "angular.json";
const MERGED_TSCONFIG = "tsconfig.merged.json";

const ADVICE = `Run this before Angular, and with --watch beside \`ng serve\`:
${MERGE}
In ${CONFIG}, and in the tsconfig that it names, have the paths of the code lead to merged/ in place of src/.`;

export function setUpAngular(setup: Setup): void {
  if (!setup.files.has(CONFIG)) return;
  const need = { tool: "Angular", harm: "skips", advice: ADVICE } as const;
  const note = "Start Angular through the scripts: `ng build` by itself compiles the last merged copy.";
  setup.need({ ...need, place: CONFIG, note }, () => {
    if (!namesCopy(setup, "build")) compileCopy(setup);
  });
  if (!namesCopy(setup, "build")) return;

  for (const command of setup.commands("ng")) {
    const action = command.args[0]?.text ?? "";
    if (action === "test" && !namesCopy(setup, action)) setup.leaveToUser({ ...need, place: placeOf(command) });
    else if (["build", "serve", "test"].includes(action))
      setup.need({ ...need, place: placeOf(command), harm: "stale" }, () => mergeFirst(setup, command));
  }
}

/** Whether a target of each project names the merged copy, and no code in src/. */
function namesCopy(setup: Setup, target: string): boolean {
  const targets = unlessBlocked(() => targetsOf(setup.json(CONFIG), target)) ?? [];
  const isInCopy = (each: ConfigValue): boolean =>
    codeIn(each).length === 0 && stringsIn(each).some(({ value }) => String(value).includes("merged"));
  return targets.length > 0 && targets.every((each) => !each || isInCopy(each));
}

/** Lists a target of each project, with undefined for a project that lacks it. */
function targetsOf(config: JsonConfig, target: string): (ConfigValue | undefined)[] {
  const projects = config.get(config.root, "projects");
  return (projects ? expect("object", projects, "`projects`").entries : []).map(({ value }) => {
    const project = expect("object", value, "a project");
    return config.get(project, "architect", target) ?? config.get(project, "targets", target);
  });
}

/** Lists the paths of code in src/. The assets are left out: they are copied, and not compiled. */
function codeIn(target: ConfigValue): ConfigValue[] {
  return stringsIn(target, "assets").filter(
    ({ value }) => IN_SOURCES.test(String(value)) && SOURCE_FILE.test(String(value)),
  );
}

function compileCopy(setup: Setup): void {
  if (setup.files.has("merged") || setup.files.has(MERGED_TSCONFIG)) throw new CannotEdit("the name `merged` is taken");
  setup.editJson(CONFIG, (config) => {
    const [target, ...others] = targetsOf(config, "build");
    if (!target || others.length > 0) throw new CannotEdit("it has no single project to build");
    const tsconfigs = stringsIn(target, "assets").filter((value) => /tsconfig.*\.json$/.test(stringOf(value)!));
    const code = codeIn(target);
    if (tsconfigs.length !== 1 || code.length === 0) throw new CannotEdit("its build has no single tsconfig for src/");
    writeTsconfig(setup, stringOf(tsconfigs[0])!);
    config.replace(tsconfigs[0]!, MERGED_TSCONFIG);
    for (const value of code) config.replace(value, inCopy(stringOf(value)!));
  });
  if (!/^\/?merged\/?\s*$/m.test(setup.peek(".gitignore"))) setup.addLines(".gitignore", ["/merged/"]);
}

function writeTsconfig(setup: Setup, base: string): void {
  const { compilerOptions: { paths, baseUrl, rootDir } = {}, files, include, exclude } = readTsconfig(setup, base);
  // An import through either would reach the sources that are not merged.
  if (paths || baseUrl) throw new CannotEdit(`${base} has \`${paths ? "paths" : "baseUrl"}\``);
  if (base.includes("/") && !/^\.\/[^/]+$/.test(base)) throw new CannotEdit(`${base} is in another folder`);
  const tsconfig = {
    extends: `./${path.posix.basename(base)}`,
    ...(rootDir && { compilerOptions: { rootDir: inCopy(rootDir) } }),
    files: (files ?? []).map(inCopy),
    include: (include ?? (files ? [] : ["src"])).map(inCopy),
    exclude: (exclude ?? []).map(inCopy),
  };
  setup.files.write(MERGED_TSCONFIG, printJsonFile(tsconfig));
}

function inCopy(name: string): string {
  return name.replace(IN_SOURCES, "$1merged");
}

function mergeFirst(setup: Setup, command: ScriptCommand): void {
  const watches = command.args[0]!.text === "serve" || hasFlag(command, "--watch");
  if (followsMerge(setup, command)) {
    const isKeptFresh = setup
      .commands("partial-classes")
      .some((each) => each.args[0]?.text === "merge" && hasFlag(each, "-w", "--watch"));
    if (watches && !isKeptFresh) throw new CannotEdit("no script runs `merge --watch` beside it");
    return;
  }
  if (hasLeadIn(command)) throw new CannotEdit("what stands before `ng` would not reach it");
  if (watches || command.args[0]!.text === "test") runSideBySide(setup, command, MERGE, command.text);
  else setup.rewrite(command, command, `${MERGE} && ${command.text}`);
}
