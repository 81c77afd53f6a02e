// Finds folders that a generator seems to write, and lets the classes in them be extended.
import path from "node:path";
import { isStamped } from "../generate/stamp";
import { groupBy } from "../model/multimap";
import { Globs } from "../project/globs";
import { markedNamesIn } from "../project/source";
import { CannotEdit } from "./config/values";
import { PACKAGE_JSON, type Setup } from "./setup";
import { ownSourcesOf } from "./own-code";

const GENERATED_NAME = /^(?:_*generated_*|gen|codegen)$/i;
const GENERATED_HEADER =
  /^\s*(?:\/[/*]|\*).*(?:@generated|auto-?\s?generated|generated (?:by|via|from)|do not (?:edit|modify))/im;
const HEADER_LENGTH = 1000;

/** Lists the topmost such folders that `unmarked` does not cover. What this package's templates write is marked already. */
export function generatedFolders(setup: Setup): string[] {
  const unmarked = new Globs(setup.root, [setup.packageJson.partialClasses?.unmarked ?? []].flat().map(String));
  const sources = ownSourcesOf(setup);
  const headerOf = (name: string): string => setup.peek(name).slice(0, HEADER_LENGTH);
  const withHeader = new Set(sources.filter((name) => GENERATED_HEADER.test(headerOf(name))));
  const byFolder = groupBy(
    sources.flatMap((name) => foldersOf(name).map((folder) => ({ folder, name }))),
    ({ folder }) => folder,
  );

  const found: string[] = [];
  for (const [folder, files] of byFolder) {
    const names = files.map(({ name }) => name);
    // A generator may leave the header off a barrel.
    const hasHeaders =
      names.some((name) => withHeader.has(name)) &&
      names.every((name) => withHeader.has(name) || /\/index\.\w+$/.test(name));
    if (folder === "src" || !(hasHeaders || GENERATED_NAME.test(path.posix.basename(folder)))) continue;
    const isHandled = (name: string): boolean =>
      unmarked.matches(setup.files.pathOf(name)) || isStamped(headerOf(name));
    if (!names.some(isHandled) && !found.some((above) => folder.startsWith(`${above}/`))) found.push(folder);
  }
  return found;
}

/** Makes the folders `unmarked`, and puts them in one namespace with `src`, where the hand-written parts will be. */
export function extendGenerated(setup: Setup, folders: string[]): void {
  const unmarked = folders.map((folder) => `${folder}/**`);
  const namespace = [...new Set(["src/**", ...unmarked.filter((glob) => !glob.startsWith("src/"))])];
  const options = { namespaces: [namespace], unmarked };
  const advice = `"partialClasses": ${JSON.stringify(options).replace(/[:,](?=["[])/g, "$& ")}`;
  const note = `A part anywhere in src/ now extends the class of its name in ${folders.join(" or ")}.`;

  setup.need({ tool: "Generated code", place: PACKAGE_JSON, advice, note }, () => {
    const stated = setup.packageJson.partialClasses ?? {};
    if (stated.namespaces || stated.unmarked) throw new CannotEdit("it has `namespaces` or `unmarked` already");
    const namesake = partInTwoFolders(setup);
    if (namesake) throw new CannotEdit(`one namespace would join the parts called \`${namesake}\` in two folders`);
    if (!setup.packageJson.partialClasses) return setup.setInPackageJson(["partialClasses"], options);
    for (const [key, globs] of Object.entries(options)) setup.setInPackageJson(["partialClasses", key], globs);
  });
}

/** Lists the folders that hold a file, from the top down. */
function foldersOf(name: string): string[] {
  return Array.from(name.matchAll(/\//g), ({ index }) => name.slice(0, index));
}

function partInTwoFolders(setup: Setup): string | undefined {
  const parts = ownSourcesOf(setup).flatMap((file) =>
    markedNamesIn(setup.peek(file)).map((name) => ({ name, folder: path.posix.dirname(file) })),
  );
  const byName = [...groupBy(parts, ({ name }) => name)];
  return byName.find(([, same]) => same.some(({ folder }) => folder !== same[0]!.folder))?.[0];
}
